/** Reads and writes XML documents, and keeps all that is in them. */
import { type Document, DOMParser, type Element, type Node, XMLSerializer } from "npm:@xmldom/xmldom@0.9.12";
import { decodeText } from "../text_file.ts";
import { type Place, placeOfLine, UserError } from "../user_error.ts";

export type { Document, Element, Node };

const DECLARATION = /^\s*<\?xml\s[^>]*\?>/;

/** The text of an XML file, which unlike other files may name a legacy encoding. */
export function decodeXml(bytes: Uint8Array, file: string): string {
  try {
    return decodeText(bytes, file);
  } catch (error) {
    const declaration = DECLARATION.exec(new TextDecoder().decode(bytes.subarray(0, 200)))?.[0] ?? "";
    const encoding = /encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(declaration)?.[1];
    if (!encoding) throw error;
    try {
      return decodeText(new TextEncoder().encode(new TextDecoder(encoding, { fatal: true }).decode(bytes)), file);
    } catch {
      throw new UserError(`The file says that it is ${encoding}, and cannot be read as that. Save it as UTF-8.`, {
        file,
      });
    }
  }
}

/** Parses a document. Whatever the parser would pass over is refused, since it would be lost on writing. */
export function parseXml(text: string, file: string): Document {
  let failure: UserError | undefined;
  const parser = new DOMParser({
    normalizeLineEndings: (source) => source,
    onError(_, message, { locator }) {
      const place: Place = locator?.lineNumber && locator.columnNumber
        ? placeOfLine(file, text, locator.lineNumber, locator.columnNumber)
        : { file };
      throw failure ??= new UserError(`This is not valid XML: ${message}. Mend it, or restore a copy.`, place);
    },
  });
  try {
    // The declaration goes, since the file is written as UTF-8. Spaces keep everything else in its place.
    return parser.parseFromString(text.replace(DECLARATION, (found) => found.replace(/[^\n]/g, " ")), "text/xml");
  } catch (error) {
    throw failure ?? error;
  }
}

export function writeXml(document: Document): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(document).trim()}\n`;
}

export function isElement(node: Node): node is Element {
  return node.nodeType === 1;
}

/** The children of that name, with any prefix. */
export function childrenNamed(parent: Element, name: string): Element[] {
  return [...parent.childNodes].filter(isElement).filter((child) => child.localName === name);
}

/** All elements of that name below `parent`. */
export function below(parent: Element, name: string): Element[] {
  return [...parent.getElementsByTagNameNS("*", name)];
}

/** A new element in the namespace of `kin`. */
export function makeElement(kin: Element, name: string, attributes: Record<string, string> = {}, text = ""): Element {
  const made = kin.ownerDocument!.createElementNS(kin.namespaceURI, kin.prefix ? `${kin.prefix}:${name}` : name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  if (text) made.textContent = text;
  return made;
}

/** Puts `child` on a line of its own: after the sibling `after`, or else last. */
export function addLine(parent: Element, child: Element, after?: Element): Element {
  let indent = "\n";
  for (let node = parent.parentNode; node; node = node.parentNode) if (isElement(node)) indent += "  ";
  const space = (text: string): Node => parent.ownerDocument!.createTextNode(text);
  if (!isSpace(parent.lastChild)) parent.appendChild(space(indent));
  const next = after ? after.nextSibling : parent.lastChild;
  parent.insertBefore(space(`${indent}  `), next);
  parent.insertBefore(child, next);
  return child;
}

/** Removes an element with the white space before it. */
export function removeLine(element: Element): void {
  if (isSpace(element.previousSibling)) element.parentNode!.removeChild(element.previousSibling!);
  element.parentNode!.removeChild(element);
}

function isSpace(node: Node | null): boolean {
  return node?.nodeType === 3 && !node.nodeValue!.trim();
}
