import { type Foreign, isAlwaysHtml, namespaceBelow } from "../language/namespaces.ts";
import { type Numbering, parseField } from "./field_parser.ts";
import { BLOCKS, IMPLIED_ENDS, isBuiltIn, SVG_ONLY, TEXT_ONLY, VOID } from "./html_tags.ts";
import { type Attribute, type ElementNode, type Fail, MAX_NESTING, type TextNode, type TreeNode } from "./syntax.ts";

interface Open {
  element: ElementNode;
  numbering: Numbering;
  /** Whether `*_raw` has turned fields off. */
  raw: boolean;
}

const CDATA = "<![CDATA[";
const MAX_TAG_LENGTH = 200;
const TAG_NAME = /[^\s/>]*/y;
const BETWEEN_ATTRIBUTES = /(?:[\s,]|\/(?!>))*/y;
const ATTRIBUTE_NAME = /[^\s=>/,]*/y;
const EQUALS = /\s*=\s*/y;
const UNQUOTED = /[^\s>]*/y;
const PLAIN_TEXT = /[^<{}]+|[^]/y;

/** Is told of each stretch of text in which a field could begin, also where a mistake follows. */
type OnText = (node: TextNode, from: number, to: number) => void;

/** Parses a template into a tree. Unlike a browser, it keeps letter case and positions, and lets any tag close itself. */
export function parseHtml(source: string, fail: Fail, onText?: OnText): TreeNode[] {
  return new HtmlParser(source, fail, onText).parse();
}

const isPlaceholder = ({ tag }: ElementNode): boolean => tag === "template" || tag === "slot";

/** The namespace of the element's children, unless that is HTML. */
function foreignIn({ namespace, tag, attributes }: ElementNode): Foreign | undefined {
  const encoding = attributes.find(({ name }) => name.toLowerCase() === "encoding")?.value;
  return namespace === "html" ? undefined : namespaceBelow(namespace, tag, encoding);
}

function addText({ parts }: TextNode, text: string): void {
  if (typeof parts.at(-1) === "string") parts[parts.length - 1] += text;
  else parts.push(text);
}

class HtmlParser {
  readonly #source: string;
  readonly #fail: Fail;
  readonly #onText?: OnText;
  readonly #open: Open[];
  /** The elements of SVG and MathML that an HTML tag has ended. Their own end tags may still come. */
  readonly #endedEarly: string[] = [];
  #at = 0;

  constructor(source: string, fail: Fail, onText?: OnText) {
    this.#source = source;
    this.#fail = fail;
    this.#onText = onText;
    const element: ElementNode = { type: "element", at: 0, tag: "", namespace: "html", attributes: [], children: [] };
    this.#open = [{ element, numbering: { next: 0 }, raw: false }];
  }

  get #current(): Open {
    return this.#open[this.#open.length - 1];
  }

  parse(): TreeNode[] {
    while (this.#at < this.#source.length) {
      const { tag, namespace } = this.#current.element;
      const ahead = this.#source.slice(this.#at, this.#at + 3);
      if (ahead[0] !== "<") this.#text();
      else if (namespace !== "html" && this.#source.startsWith(CDATA, this.#at)) this.#cdata();
      else if (TEXT_ONLY.has(tag) && (namespace === "html" || tag === "style") && !this.#isEndOf(tag)) this.#text();
      else if (this.#source.startsWith("<!--", this.#at)) {
        this.#skipPast("-->", "This comment never ends. Close it with -->.");
      } else if (/^<[!?]/.test(ahead)) this.#skipPast(">", "This declaration never ends. Close it with >.");
      else if (/^<\/[a-z]/i.test(ahead)) this.#endTag();
      else if (/^<[a-z]/i.test(ahead)) this.#startTag();
      else this.#text();
    }
    return this.#open[0].element.children;
  }

  #take(pattern: RegExp): string {
    pattern.lastIndex = this.#at;
    const text = pattern.exec(this.#source)?.[0] ?? "";
    this.#at += text.length;
    return text;
  }

  #isEndOf(tag: string): boolean {
    return this.#source.slice(this.#at, this.#at + tag.length + 2).toLowerCase() === `</${tag}`;
  }

  #skipPast(end: string, reason: string, from = this.#at): void {
    const index = this.#source.indexOf(end, this.#at);
    if (index < 0) this.#fail(from, reason);
    this.#at = index + end.length;
  }

  /** The text node that text at the current position goes to. */
  #textNode(): TextNode {
    const { children } = this.#current.element;
    if (children.at(-1)?.type !== "text") children.push({ type: "text", at: this.#at, parts: [] });
    return children.at(-1) as TextNode;
  }

  /** In SVG and MathML this is text as it stands, with no tags, entities or fields. */
  #cdata(): void {
    const node = this.#textNode(), from = this.#at + CDATA.length;
    this.#skipPast("]]>", "This CDATA section never ends. Close it with ]]>.");
    addText(node, this.#source.slice(from, this.#at - 3).replaceAll("&", "&amp;").replaceAll("<", "&lt;"));
  }

  #text(): void {
    const { numbering, raw } = this.#current;
    const node = this.#textNode(), from = this.#at;
    const character = this.#source[this.#at], doubled = this.#source[this.#at + 1] === character;
    if (character === "{" && !raw && !doubled) {
      this.#onText?.(node, from, from + 1);
      const { field, end } = parseField(this.#source, this.#at, numbering, this.#fail);
      node.parts.push(field);
      this.#at = end;
      return;
    }
    if (!raw && doubled && (character === "{" || character === "}")) this.#at++;
    const text = this.#take(PLAIN_TEXT).replace("<", "&lt;");
    if (!raw) this.#onText?.(node, from, this.#at);
    addText(node, text);
  }

  #startTag(): void {
    const at = this.#at++, written = this.#take(TAG_NAME), lower = written.toLowerCase();
    if (written.length > MAX_TAG_LENGTH) {
      this.#fail(at, `A tag's name is over ${MAX_TAG_LENGTH} characters long here. For a < in text, write &lt;.`);
    }
    const attributes: Attribute[] = [];
    for (this.#take(BETWEEN_ATTRIBUTES); !/^\/?>/.test(this.#source.slice(this.#at, this.#at + 2));) {
      if (this.#at >= this.#source.length) {
        this.#fail(at, `The tag <${written.slice(0, 40)}> never ends. Close it with >.`);
      }
      attributes.push(this.#attribute());
      this.#take(BETWEEN_ATTRIBUTES);
    }
    const closesItself = this.#take(/\/?>/y) === "/>";

    const isHtml = isAlwaysHtml(lower) ||
      (lower === "font" && attributes.some(({ name }) => /^(color|face|size)$/i.test(name)));
    if (isHtml) this.#endForeign();
    const namespace = isHtml ? "html" : this.#namespaceOf(lower);
    if (namespace === "html") this.#endImplied(lower);
    const tag = namespace === "svg" && !/^(template|slot)$/.test(lower) ? written : lower;
    const element: ElementNode = { type: "element", at, tag, namespace, attributes, children: [] };
    const parent = this.#current;
    parent.element.children.push(element);
    if (closesItself || VOID.has(tag)) return;
    if (this.#open.length > MAX_NESTING) {
      this.#fail(at, `Elements nest over ${MAX_NESTING} deep here. Close those that are open, or split the component.`);
    }
    const raw = parent.raw || tag === "style" || tag === "script" || attributes.some(({ name }) => name === "*_raw");
    this.#open.push({ element, numbering: { next: 0 }, raw });
    // HTML drops a line break that starts these. Doing it here makes every DOM agree.
    if ((tag === "pre" || tag === "textarea") && this.#source[this.#at] === "\n") this.#at++;
  }

  #namespaceOf(tag: string): ElementNode["namespace"] {
    const parent = this.#open.findLast(({ element }) => !isPlaceholder(element))!.element, within = foreignIn(parent);
    if (within) return tag === "svg" && parent.tag === "annotation-xml" ? tag : within;
    if (tag === "svg" || tag === "math") return tag;
    if (parent.namespace === "math" && /^(mglyph|malignmark)$/.test(tag)) return "math";
    // A template that starts with such a tag is for a host in SVG.
    return parent.tag === "" && SVG_ONLY.has(tag) ? "svg" : "html";
  }

  /** Ends the open elements of SVG and MathML, as far as one that may hold HTML. */
  #endForeign(): void {
    while (!isPlaceholder(this.#current.element) && foreignIn(this.#current.element)) {
      this.#endedEarly.push(this.#open.pop()!.element.tag.toLowerCase());
    }
  }

  #endImplied(tag: string): void {
    const implied = IMPLIED_ENDS.get(tag);
    for (let depth = this.#open.length - 1; depth > 0; depth--) {
      const open = this.#open[depth].element.tag;
      // These are templates of their own, which the browser parses apart.
      if (open === "template" || open === "slot" || !isBuiltIn(open) || implied?.within.has(open)) return;
      if (implied?.ends.has(open) || (open === "p" && BLOCKS.has(tag))) this.#open.length = depth;
      else if (!implied && /^(button|td|th|caption|object|table|svg|math)$/.test(open)) return;
    }
  }

  #endTag(): void {
    const at = this.#at;
    this.#at += 2;
    const tag = this.#take(TAG_NAME).toLowerCase();
    this.#skipPast(">", `The tag </${tag.slice(0, 40)}> never ends. Close it with >.`, at);
    const isHeading = (name: string): boolean => /^h[1-6]$/.test(name);
    const depth = this.#open.findLastIndex(({ element }) =>
      element.tag.toLowerCase() === tag || (isHeading(tag) && isHeading(element.tag))
    );
    if (depth > 0) this.#open.length = depth;
    else if (this.#endedEarly.includes(tag)) this.#endedEarly.splice(this.#endedEarly.indexOf(tag), 1);
    else if (!VOID.has(tag)) {
      const remedy = tag === "p"
        ? "A block such as <div> or <ul> ends a paragraph: use <div> around it."
        : "Remove it.";
      this.#fail(at, `</${tag.slice(0, 40)}> has no open <${tag.slice(0, 40)}>. ${remedy}`);
    }
  }

  #attribute(): Attribute {
    const at = this.#at;
    if (this.#source[at] === "[") this.#skipBrackets();
    this.#take(ATTRIBUTE_NAME);
    const name = this.#source.slice(at, this.#at);
    if (!name || /^[^[]*["'<]/.test(name)) {
      this.#fail(at, "An attribute's name belongs here. Check the quotes and the > of what comes before.");
    }
    if (!this.#take(EQUALS)) return { at, name, value: undefined, valueAt: this.#at };

    const quote = this.#source[this.#at];
    if (quote === '"' || quote === "'") {
      const valueAt = ++this.#at;
      this.#skipPast(quote, `This value never ends. Close it with ${quote}.`, valueAt - 1);
      return { at, name, value: this.#source.slice(valueAt, this.#at - 1), valueAt };
    }
    const valueAt = this.#at;
    let value = this.#take(UNQUOTED);
    // No expression ends in a slash or a comma, so those belong to the tag.
    if (/^[[({*$]/.test(name) && /[/,]$/.test(value)) {
      value = value.slice(0, -1);
      this.#at--;
    }
    return { at, name, value, valueAt };
  }

  // A name in brackets may be an expression, with spaces and brackets of its own.
  #skipBrackets(): void {
    const at = this.#at;
    let depth = 0;
    do {
      const character = this.#source[this.#at++];
      if (character === undefined || (character === "=" && /["']/.test(this.#source[this.#at]))) {
        this.#fail(at, "This [ is never closed. Close it with ].");
      }
      if (character === "[") depth++;
      if (character === "]") depth--;
    } while (depth > 0);
  }
}
