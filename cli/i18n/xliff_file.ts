/** The XLIFF file of a locale. It is edited in place, so its version and what translators add to it stay. */
import { placeOfLine, UserError } from "../user_error.ts";
import { Xliff1Unit } from "./xliff1_unit.ts";
import { Xliff2Unit } from "./xliff2_unit.ts";
import type { Unit } from "./xliff_unit.ts";
import { below, childrenNamed, type Document, type Element, parseXml, writeXml } from "./xml.ts";

const EMPTY = `<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
  <file original="messages" datatype="plaintext">
    <body/>
  </file>
</xliff>`;

/** What the versions of the format call things. */
const VERSION_1 = {
  Unit: Xliff1Unit,
  unit: "trans-unit",
  holder: "body",
  sourceLanguage: "source-language",
  targetLanguage: "target-language",
  alternative: "<alt-trans>",
  guessState: "needs-translation",
};
const VERSION_2 = {
  Unit: Xliff2Unit,
  unit: "unit",
  holder: "file",
  sourceLanguage: "srcLang",
  targetLanguage: "trgLang",
  alternative: "a <note>",
  guessState: "initial",
};

export class XliffFile {
  readonly units: readonly Unit[];
  readonly version: typeof VERSION_1 | typeof VERSION_2;
  readonly #document: Document;
  /** The element that gets new units. */
  readonly #holder: Element;
  /** The elements that name the languages. */
  readonly #labelled: Element[];

  /** Without `text`, the file is new. */
  constructor(path: string, text = EMPTY) {
    this.#document = parseXml(text, path);
    const root = this.#document.documentElement!, stated = root.getAttribute("version");
    function refuse({ lineNumber, columnNumber }: Element, reason: string): never {
      throw new UserError(reason, placeOfLine(path, text, lineNumber!, columnNumber!));
    }
    if (root.localName !== "xliff") refuse(root, "This is no XLIFF file. Move it away.");
    if (!/^(1\.[012]|2\.[01])$/.test(stated ?? "")) {
      const reason = `This is XLIFF ${stated ?? "with no version"}, and this release reads 1.2, 2.0 and 2.1.`;
      refuse(root, `${reason} Export it as one of those.`);
    }
    const version = this.version = stated!.startsWith("1") ? VERSION_1 : VERSION_2;
    const stray = below(root, (version === VERSION_1 ? VERSION_2 : VERSION_1).unit)
      .find(({ namespaceURI }) => namespaceURI === root.namespaceURI);
    if (stray) refuse(stray, `XLIFF ${stated} has no <${stray.localName}>. Mend the version that the file states.`);
    this.#labelled = version === VERSION_1 ? childrenNamed(root, "file") : [root];
    this.#holder = below(root, version.holder)[0] ??
      refuse(
        root,
        `This file has no <file>${version === VERSION_1 ? " with a <body>" : ""}. Mend it, or restore a copy.`,
      );
    this.units = below(root, version.unit).map((element) => {
      const fault = version.Unit.faultOf(element);
      return fault ? refuse(element, fault) : new version.Unit(element);
    });
  }

  /** The locale that the file says it is for. */
  get locale(): string | undefined {
    return this.#labelled[0]?.getAttribute(this.version.targetLanguage) || undefined;
  }

  setLocales(source: string, target: string | undefined): void {
    const { sourceLanguage, targetLanguage } = this.version;
    for (const element of this.#labelled) {
      element.setAttribute(sourceLanguage, source);
      if (target && !element.getAttribute(targetLanguage)) element.setAttribute(targetLanguage, target);
    }
  }

  addUnit(id: string): Unit {
    return this.version.Unit.addTo(this.#holder, id);
  }

  toString(): string {
    return writeXml(this.#document);
  }
}
