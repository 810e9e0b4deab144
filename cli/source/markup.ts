import { type DefaultTreeAdapterTypes as Html, html, parse, parseFragment } from "npm:parse5@8.1.1";
import type { Edit } from "./syntax.ts";

/** An element that stands in the text, as opposed to one that the parser supplies. */
export type Tag = Html.Element & { sourceCodeLocation: NonNullable<Html.Element["sourceCodeLocation"]> };

/** The attributes that load a file, by tag. */
const FILE_ATTRIBUTES: Record<string, readonly string[] | undefined> = {
  img: ["src", "srcset"],
  source: ["src", "srcset"],
  video: ["src", "poster"],
  audio: ["src"],
  track: ["src"],
  embed: ["src"],
  input: ["src"],
  object: ["data"],
  image: ["href", "xlink:href"],
  use: ["href", "xlink:href"],
  link: ["href"],
};
const FILE_LINKS = /\b(icon|manifest|preload|prefetch|stylesheet)\b/i;

/** The tags of a whole page, and where its doctype ends. */
export function parsePage(text: string): { tags: Tag[]; doctypeEnd: number } {
  const document = parse(text, { sourceCodeLocationInfo: true, scriptingEnabled: false });
  const doctype = document.childNodes.find((node) => node.nodeName === "#documentType");
  return { tags: tagsBelow(document), doctypeEnd: doctype?.sourceCodeLocation?.endOffset ?? 0 };
}

/** The tags of a template. */
export function parseTags(text: string): Tag[] {
  return tagsBelow(parseFragment(text, { sourceCodeLocationInfo: true }));
}

function tagsBelow(parent: Html.ParentNode): Tag[] {
  const children = ("content" in parent ? parent.content : parent).childNodes.filter((node) => "tagName" in node);
  return children.flatMap((child) => [...child.sourceCodeLocation ? [child as Tag] : [], ...tagsBelow(child)]);
}

/** The value of an attribute. */
export function attributeOf(tag: Tag, name: string): string | undefined {
  return tag.attrs.find((found) => (found.prefix ? `${found.prefix}:${found.name}` : found.name) === name)?.value;
}

/** Where an attribute begins, or else its tag. */
export function offsetOf(tag: Tag, name: string): number {
  return (tag.sourceCodeLocation.attrs?.[name] ?? tag.sourceCodeLocation).startOffset;
}

/** An attribute as it is written. */
export function writeAttribute(name: string, value: string): string {
  return `${name}="${value.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
}

/** The edit that gives a tag's attribute another value. */
export function setAttribute(tag: Tag, name: string, value: string): Edit {
  const { startOffset, endOffset } = tag.sourceCodeLocation.attrs![name];
  return { start: startOffset, end: endOffset, text: writeAttribute(name, value) };
}

/** The edit that puts `text` in the place of a whole element. */
export function replaceTag({ sourceCodeLocation: { startOffset, endOffset } }: Tag, text: string): Edit {
  return { start: startOffset, end: endOffset, text };
}

/** What stands between the tags of a script or style element, and where it begins. */
export function contentOf(tag: Tag): { text: string; offset: number } {
  const text = (tag.childNodes[0] as Html.TextNode | undefined)?.value ?? "";
  return { text, offset: tag.sourceCodeLocation.startTag!.endOffset };
}

/** Whether a tag is HTML's. SVG has a `script` and a `style` of its own, which cannot be made to load a file alike. */
export function isHtml(tag: Tag): boolean {
  return tag.namespaceURI === html.NS.HTML;
}

/** Whether a tag is `<link rel="stylesheet">`. */
export function isStylesheetLink(tag: Tag): boolean {
  return tag.tagName === "link" && /\bstylesheet\b/i.test(attributeOf(tag, "rel") ?? "");
}

/** Whether a tag is `<link rel="manifest">`. */
export function isManifestLink(tag: Tag): boolean {
  return /\bmanifest\b/i.test(attributeOf(tag, "rel") ?? "");
}

/** A tag's attributes, without those named and without `integrity`, which no longer fits what is compiled. */
export function otherAttributes(tag: Tag, names: readonly string[]): string {
  const kept = tag.attrs.filter(({ name }) => ![...names, "integrity"].includes(name));
  return kept.map(({ name, value }) => ` ${writeAttribute(name, value)}`).join("");
}

/** Whether the file that a tag loads must stay a file, because a `data:` URL does not work there. */
export function needsFile(tag: Tag): boolean {
  return tag.tagName === "use" || isManifestLink(tag);
}

/** The edits that give each file that the tags load the address that `relocate` finds for it, if it finds one. */
export async function relocateFiles(
  tags: readonly Tag[],
  relocate: (reference: string, offset: number, tag: Tag) => Promise<string | undefined>,
): Promise<Edit[]> {
  const edits: Edit[] = [];
  for (const tag of tags) {
    if (tag.tagName === "link" && !FILE_LINKS.test(attributeOf(tag, "rel") ?? "")) continue;
    for (const name of Object.hasOwn(FILE_ATTRIBUTES, tag.tagName) ? FILE_ATTRIBUTES[tag.tagName]! : []) {
      const value = attributeOf(tag, name);
      if (!value) continue;
      // In a srcset, the odd parts are the addresses: each begins the list or follows a comma.
      const parts = name === "srcset" ? value.split(/(?<=^\s*|,\s*)([^\s,]\S*[^\s,])/) : ["", value];
      for (let index = 1; index < parts.length; index += 2) {
        parts[index] = await relocate(parts[index], offsetOf(tag, name), tag) ?? parts[index];
      }
      if (parts.join("") !== value) edits.push(setAttribute(tag, name, parts.join("")));
    }
  }
  return edits;
}
