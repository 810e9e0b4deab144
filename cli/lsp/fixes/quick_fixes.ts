/** The edits that mend a finding. */
import { suggest } from "../../../observable/suggest.ts";
import { complete } from "../completion/complete.ts";
import { type Cursor, cursorAt, type OpenFile } from "../open_template.ts";
import type { lsp } from "../protocol.ts";
import { scanMarkup } from "../text/markup_scanner.ts";
import { type FileEdit, rangeIn } from "../text/positions.ts";
import { usesFixes } from "./add_to_uses.ts";

/** One way to mend a finding. */
export interface QuickFix {
  title: string;
  edits: FileEdit[];
}

/** The fixes for a finding, the likeliest first. */
export async function quickFixes(file: OpenFile, diagnostic: lsp.Diagnostic): Promise<QuickFix[]> {
  const cursor = await cursorAt(file, diagnostic.range.start, "places");
  const tag = /^Unknown tag <(.+?)>/.exec(String(diagnostic.message))?.[1];
  const named = tag ? undefined : namedInMessage(file, diagnostic);
  const spelling = named ?? (cursor && await closestOffer(cursor, diagnostic.range));
  return [...tag && cursor ? usesFixes(tag, cursor, file.session.root) : [], ...spelling ? [spelling] : []];
}

/** The word or path that the message offers, if the finding's range has one like it. */
function namedInMessage(
  { path, text }: OpenFile,
  { message, range: { start, end } }: lsp.Diagnostic,
): QuickFix | undefined {
  const meant = /Did you mean ["'](.+?)["']\?/.exec(String(message))?.[1];
  if (!meant || start.line !== end.line) return undefined;
  const marked = text.split("\n")[start.line]?.slice(start.character, end.character) ?? "";
  const words = marked.matchAll(
    meant[0] === "/" ? /\/[^"'`?#;]*/g : meant[0] === "*" ? /\*\w+/g : /[\p{ID_Continue}$-]+/gu,
  );
  const word = [...words].find(([word]) => suggest(word, [meant]));
  if (!word) return undefined;
  const [from, to] = [0, word[0].length].map((more) => ({ ...start, character: start.character + word.index + more }));
  return { title: `Change to "${meant}"`, edits: [{ path, range: { start: from, end: to }, newText: meant }] };
}

/** The closest of what completion offers in place of the marked word. */
async function closestOffer(cursor: Cursor, { start, end }: lsp.Range): Promise<QuickFix | undefined> {
  const { source } = cursor, length = start.line === end.line ? end.character - start.character : 0;
  const found = await complete({ ...cursor, offset: Math.min(cursor.offset + length, source.text.length) });
  if (!found) return undefined;
  const word = source.text.slice(found.at, found.end), labels = found.offers.map(({ label }) => label);
  const meant = word && !labels.includes(word) && suggest(word, labels);
  if (!meant) return undefined;
  const tag = scanMarkup(source.text).find(({ at }) => at === found.at - 1);
  const starts = [found.at, ...tag?.kind === "start" && tag.endTagAt ? [tag.endTagAt + "</".length] : []];
  const edits = starts.map((at) => ({ ...rangeIn(source, at, at + word.length), newText: meant }));
  return { title: `Change to "${meant}"`, edits };
}
