/** A message as the content of a `<source>` or `<target>` of XLIFF 1.2. */
import { below, type Element, isElement, makeElement, type Node } from "./xml.ts";

/** The characters that XML cannot hold, or would not give back. */
export const UNWRITABLE = /[^\t\n\x20-\ud7ff\ue000-\ufffc\u{10000}-\u{10ffff}]/u;

const TOKEN = new RegExp(`\\{\\{|\\{[^{}\\s,]+\\}|</?[\\w-]+/?>|${UNWRITABLE.source}`, "gu");

/** Fills `element` with `text`, and with what `codeFor` makes of each placeholder and each unwritable character. */
export function writePieces(
  element: Element,
  text: string,
  placeholders: ReadonlySet<string>,
  codeFor: (token: string, isCharacter: boolean) => Element,
): void {
  let done = 0;
  const addText = (end: number): void => {
    if (end > done) element.appendChild(element.ownerDocument!.createTextNode(text.slice(done, end)));
  };
  element.textContent = "";
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const isCharacter = [...token].length === 1;
    if (!isCharacter && !placeholders.has(token)) continue;
    addText(index);
    done = index + token.length;
    element.appendChild(codeFor(token, isCharacter));
  }
  addText(text.length);
}

/**
 * Fills `element` with `text`. What is among `placeholders` goes into `<ph>`, which translators' tools keep from being
 * edited. A target's placeholders get the ids that they have in its `source`.
 */
export function writeText(element: Element, text: string, placeholders: ReadonlySet<string>, source?: Element): void {
  const inSource = source ? below(source, "ph") : [];
  let lastId = inSource.length;
  writePieces(element, text, placeholders, (token, isCharacter) => {
    const twin = inSource.findIndex((placeholder) => placeholder.textContent === token);
    const id = twin < 0 ? String(++lastId) : inSource.splice(twin, 1)[0].getAttribute("id")!;
    return isCharacter
      ? makeElement(element, "x", { id, ctype: `x-char-${token.charCodeAt(0).toString(16)}` })
      : makeElement(element, "ph", { id }, token);
  });
}

/** The text in `node`. A placeholder that a tool has reduced to its id is looked up in `source`. */
export function readText(node: Node, source?: Element): string {
  return [...node.childNodes].map((child) => {
    if (!isElement(child)) return child.nodeType === 3 || child.nodeType === 4 ? child.nodeValue : "";
    const name = child.localName!, inner = readText(child, source);
    if (/^(g|mrk|sub)$/.test(name)) return inner;
    // A translator with a plain editor writes the message's tags as they are.
    if (!/^(ph|x|bx|ex|bpt|ept|it)$/.test(name)) return inner ? `<${name}>${inner}</${name}>` : `<${name}/>`;
    const code = /^x-char-([\da-f]{1,4})$/.exec(child.getAttribute("ctype") ?? "")?.[1], id = child.getAttribute("id");
    if (code) return String.fromCharCode(parseInt(code, 16));
    const twin = source && below(source, "ph").find((placeholder) => placeholder.getAttribute("id") === id);
    // One that stands for nothing shows up as a placeholder that the source lacks, and so is reported.
    return inner || twin?.textContent || child.getAttribute("equiv-text") || `{${name}_${id}}`;
  }).join("");
}
