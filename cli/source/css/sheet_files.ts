import { UserError } from "../../user_error.ts";
import { MissingAsset } from "../assets.ts";
import type { Output } from "../sheets.ts";
import { resolveAsset, withNeighbours } from "../package_files.ts";
import { blaming } from "../script.ts";
import type { StaticText } from "../static_text.ts";
import { applyEdits, type Edit } from "../syntax.ts";

const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`;
const COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
const URL_CONTENT = String.raw`\(\s*(${STRING}|(?:[^"'()\s\\]|\\[^])+)\s*\)`;
/** Comments and strings are matched too, so that nothing inside them is taken for an address. */
const URLS = new RegExp(String.raw`${COMMENT}|\\[^]|${STRING}|@import\s+url|\burl${URL_CONTENT}`, "gi");
const IMPORTS = new RegExp(String.raw`${COMMENT}|${STRING}|@(import|reference)\s*(${STRING})`, "gi");
const NOT_CODE = new RegExp(`${COMMENT}|${STRING}`, "g");

/** Publishes the files that one sheet names, with all that it imports. */
export class SheetFiles {
  /** Preprocessors hand these on, and they must not be taken for references again. */
  readonly #addresses = new Set<string>();

  constructor(readonly output: Output) {}

  /** The address for a reference in the sheet at `holder`. */
  async address(reference: string, holder: string): Promise<string> {
    const { project, publish } = this.output;
    const asset = this.#addresses.has(reference) ? undefined : await resolveAsset(project, reference, holder);
    if (!asset) return reference;
    const [address] = await Promise.all((await withNeighbours(project, asset)).map((each) => publish(each)));
    this.#addresses.add(address);
    return address;
  }

  /**
   * The text with an address in each `url()`. `holdersAt` gives the sheets that a reference may be relative to, and
   * `onMissing` takes the place of an error.
   */
  async publishIn(
    sheet: StaticText,
    { holdersAt = () => [sheet.url], onMissing }: {
      holdersAt?(offset: number): string[];
      onMissing?(problem: UserError): void;
    } = {},
  ): Promise<string> {
    const edits: Edit[] = [];
    for (const { 0: whole, 1: written, index } of sheet.text.matchAll(URLS)) {
      if (!written) continue;
      const reference = unquote(written), place = () => sheet.placeAt(index);
      const address = await blaming(place, async () => {
        try {
          return await this.#firstAddress(reference, holdersAt(index));
        } catch (error) {
          if (!onMissing || !(error instanceof MissingAsset)) throw error;
          onMissing(new UserError(error.message, place()));
          return reference;
        }
      });
      if (address === reference) continue;
      edits.push({ start: index, end: index + whole.length, text: `url(${JSON.stringify(address)})` });
    }
    return applyEdits(sheet.text, edits);
  }

  #firstAddress(reference: string, [holder, ...others]: string[]): Promise<string> {
    return this.address(reference, holder).catch((error) => {
      if (others.length === 0 || !(error instanceof MissingAsset)) throw error;
      return this.#firstAddress(reference, others);
    });
  }
}

/** The strings after `@import` and Tailwind's `@reference`. */
export function importsIn(css: string): { rule: string; reference: string; offset: number }[] {
  return [...css.matchAll(IMPORTS)].filter((match) => match[1])
    .map(({ 1: rule, 2: written, index }) => ({ rule, reference: unquote(written), offset: index }));
}

/** The text with blanks for its comments and strings, so that offsets hold. */
export function codeOnly(css: string): string {
  return css.replace(NOT_CODE, (text) => " ".repeat(text.length));
}

function unquote(written: string): string {
  return written.replace(/^(["'])([^]*)\1$/, "$2").replace(
    /\\(?:([\da-f]{1,5})\s?|([^]))/gi,
    (_, hex, character) => hex ? String.fromCodePoint(parseInt(hex, 16)) : character,
  );
}
