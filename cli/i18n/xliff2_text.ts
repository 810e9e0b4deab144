/** A message as the content of a `<source>` or `<target>` of XLIFF 2. */
import { writePieces } from "./xliff_text.ts";
import { below, childrenNamed, type Element, isElement, makeElement, type Node } from "./xml.ts";

/** The text in `node`, which is part of `unit`. */
export function readText(node: Node, unit: Element): string {
  return [...node.childNodes].map((child) => {
    if (!isElement(child)) return child.nodeType === 3 || child.nodeType === 4 ? child.nodeValue : "";
    const name = child.localName!, inner = readText(child, unit), hex = child.getAttribute("hex") ?? "";
    if (/^(mrk|sm|em)$/.test(name) && (name === "mrk" || child.attributes.length)) return inner;
    if (name === "cp" && /^(10|0*[\da-f]?)[\da-f]{1,4}$/i.test(hex)) return String.fromCodePoint(parseInt(hex, 16));
    if (name === "pc") return codeOf(child, unit, "Start") + inner + codeOf(child, unit, "End");
    if (/^(ph|sc|ec)$/.test(name)) return codeOf(child, unit, "");
    // A translator with a plain editor writes the message's tags as they are.
    return inner ? `<${name}>${inner}</${name}>` : `<${name}/>`;
  }).join("");
}

/** The placeholder that an inline code stands for. One that a tool has reduced to its id is looked up in the source. */
function codeOf(code: Element, unit: Element, side: "" | "Start" | "End"): string {
  const idOf = (element: Element) => element.getAttribute("id") ?? element.getAttribute("startRef");
  const id = code.getAttribute("copyOf") ?? idOf(code);
  const twins = below(unit, "source").flatMap((source) => below(source, code.localName!));
  for (const one of [code, ...twins.filter((twin) => idOf(twin) === id)]) {
    const data = below(unit, "data").find((held) => held.getAttribute("id") === one.getAttribute(`dataRef${side}`));
    const text = data?.textContent || one.getAttribute(`equiv${side}`) || one.getAttribute(`disp${side}`);
    if (text) return text;
  }
  // One that stands for nothing shows up as a placeholder that the source lacks, and so is reported.
  return `{${code.localName}_${id}}`;
}

/** Fills `element`, the source or the target of a segment. A target's placeholders get the ids of its source's. */
export function writeText(element: Element, text: string, placeholders: ReadonlySet<string>, unit: Element): void {
  element.textContent = "";
  const [source] = childrenNamed(element.parentNode as Element, "source"), inSource = below(source, "ph");
  const taken = new Set(below(unit, "*").map((one) => one.getAttribute("id")));
  let lastId = 0;
  const freeId = (): string => taken.has(String(++lastId)) ? freeId() : String(lastId);
  writePieces(element, text, placeholders, (token, isCharacter) => {
    if (isCharacter) {
      return makeElement(element, "cp", { hex: token.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0") });
    }
    const twin = inSource.findIndex((placeholder) => codeOf(placeholder, unit, "") === token);
    if (twin >= 0) return inSource.splice(twin, 1)[0].cloneNode(false) as Element;
    return makeElement(element, "ph", { id: freeId(), equiv: token, disp: token });
  });
}
