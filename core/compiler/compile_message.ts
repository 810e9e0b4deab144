/** Compiles what `i18n` and `i18n-title` mark. */
import { readNote } from "../features/i18n/syntax.ts";
import { HOLE, isRouterAttribute } from "../language/template_names.ts";
import { array, type Code, lambda, literal, run, VIEW } from "./code.ts";
import { compileField, fieldValue } from "./compile_text.ts";
import { BLIND_TO_SPACE, BLOCKS, TEXT_ONLY } from "./html_tags.ts";
import type { Attribute, Expression, TextField } from "./syntax.ts";
import { componentTag, isBlank, type Item, staticValue, type Tag, withElses } from "./tree.ts";
import type { Unit } from "./unit.ts";

const MAX_PLACEHOLDERS = 200;

/** What the command that extracts messages needs to know of one. It rides on the code, and is never printed. */
export interface MarkedText {
  at: number;
  /** In turn HTML text and a placeholder. */
  pieces: string[];
  /** `meaning|description`, as HTML. */
  note: string;
  isAttribute: boolean;
}

export type MarkedCode = Code & { marked?: MarkedText };

/** Compiles the content of a marked element. `compileElements` gets it without its text. */
export function compileMessage(items: Item[], parent: Tag, unit: Unit, compileElements: (items: Item[]) => void): void {
  const message = new MessageWriter(items, parent, unit);
  unit.html += message.spaceBefore;
  compileElements(message.elements);
  // These come in a row, so that nothing else renders between the bounds and the message that takes them.
  for (const marker of message.bounds) unit.add(marker, parent.at, run("messageBound"));
  unit.addPlace(parent.directives.message!.at, message.part());
  unit.html += message.spaceAfter;
}

/** The part for a marked `<textarea>` or `<title>`. */
export function compileTextOnlyMessage(tag: Tag, unit: Unit): Code {
  unit.html += HOLE;
  return run("textOnly", array([new MessageWriter(tag.children, tag, unit).part()]));
}

/** The parts for the marked attributes of an element, each with its position. */
export function compileAttributeMessages({ directives }: Tag, { context }: Unit): [at: number, part: Code][] {
  return (directives.attributeMessages ?? []).map((mark) => {
    const wanted = mark.name.slice("i18n-".length);
    const { name, value } = directives.statics.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ?? {};
    if (!name || !value) {
      return context.fail(
        mark.at,
        `${mark.name} needs ${wanted}="…" on its element. For a bound value, use the t pipe.`,
      );
    }
    if (/^(on.*|srcdoc|style|class|is|slot)$/i.test(name) || isRouterAttribute(name)) {
      context.fail(mark.at, `${name} is not text for people, so it cannot be translated. Remove ${mark.name}.`);
    }
    return [mark.at, marked(run("messageAttribute", literal(name), meaningOf(mark)), mark, [value], true)];
  });
}

function marked(code: Code, { at, value }: Attribute, pieces: string[], isAttribute: boolean): MarkedCode {
  return { ...code, marked: { at, pieces, note: value ?? "", isAttribute } };
}

function meaningOf({ value }: Attribute): Code | undefined {
  const { meaning } = readNote(value ?? "");
  return meaning ? literal(meaning) : undefined;
}

/** Turns the content of a marked element into a message with placeholders. */
class MessageWriter {
  /** The elements without the message's text, each between two places. */
  readonly elements: Item[];
  /** The markers of those places. */
  readonly bounds: number[] = [];
  readonly spaceBefore: string = "";
  readonly spaceAfter: string = "";
  readonly #pieces = [""];
  readonly #fields = new Map<string, { field: TextField; parent: Tag }>();
  readonly #elementNames = new Set<string>();
  /** All the text, in which an element's name must not look like a tag. */
  readonly #text: string;
  readonly #parent: Tag;
  readonly #unit: Unit;

  constructor(items: Item[], parent: Tag, unit: Unit) {
    this.#parent = parent;
    this.#unit = unit;
    this.#text = textIn(items).replace(/&lt;?|&#0*60;?|&#x0*3c;?/gi, "<");
    this.elements = this.#read(items, parent);
    if (/^(pre|textarea)$/.test(parent.tag)) return;
    // How the template is indented must not change the message.
    const pieces = this.#pieces = this.#pieces.map((piece) => piece.replace(/[ \t\n\f]+/g, " "));
    const last = pieces.length - 1;
    if (pieces[0].startsWith(" ")) [this.spaceBefore, pieces[0]] = [" ", pieces[0].slice(1)];
    if (pieces[last].endsWith(" ")) [this.spaceAfter, pieces[last]] = [" ", pieces[last].slice(0, -1)];
  }

  part(): Code {
    const mark = this.#parent.directives.message!, unit = this.#unit;
    const fields = [...this.#fields].map(([name, { field, parent: { directives } }]) => {
      const value = fieldValue({ ...field, expression: beforeFormatting(field.expression) }, directives, unit);
      return array([literal(name), compileField(field, directives, unit), lambda([VIEW], value)]);
    });
    const code = run("message", array(this.#pieces.map(literal)), array(fields), meaningOf(mark));
    return marked(code, mark, this.#pieces, false);
  }

  #read(items: Item[], parent: Tag): Item[] {
    return items.flatMap((item) => {
      if (item.type === "element") return this.#element(item);
      for (const part of item.parts) {
        if (typeof part === "string") this.#pieces[this.#pieces.length - 1] += part;
        else this.#pieces.push(`{${this.#field(part, parent)}}`, "");
      }
      return [];
    });
  }

  // Finding a free name takes longer with each one that is taken.
  #checkRoom(at: number): void {
    if (this.#fields.size + this.#elementNames.size < MAX_PLACEHOLDERS) return;
    this.#unit.context.fail(at, `This message has over ${MAX_PLACEHOLDERS} fields and elements. Mark smaller parts.`);
  }

  #field(field: TextField, parent: Tag): string {
    this.#checkRoom(field.at);
    const name = numbered(nameFor(field.expression), (name) => {
      const other = this.#fields.get(name);
      return !other || (field.format !== undefined && other.field.format === field.format && other.parent === parent);
    });
    this.#fields.set(name, { field, parent });
    return name;
  }

  #element(tag: Tag): Item[] {
    this.#checkRoom(tag.at);
    const name = numbered(
      tag.tag.replace(/[^\w-]/g, "_"),
      (name) => !this.#elementNames.has(name) && !new RegExp(`</?${name}\\s*(/|>|&)`).test(this.#text),
    );
    this.#elementNames.add(name);
    const [before, after] = [this.#bound(tag), this.#bound(tag)];
    if (!sharesMessage(tag)) {
      for (const branch of withElses(tag)) this.#checkMarked(branch, tag);
      this.#pieces.push(`<${name}/>`, "");
      return [before, tag, after];
    }
    this.#pieces.push(`<${name}>`, "");
    const children = this.#read(tag.children, tag);
    this.#pieces.push(`</${name}>`, "");
    return [before, { ...tag, children }, after];
  }

  #bound({ at }: Tag): Item {
    const marker = this.#unit.mark();
    this.bounds.push(marker);
    return { type: "text", at, parts: [`<!--${marker}-->`] };
  }

  /** Refuses words that would look as if they belonged to the message, and yet stay untranslated. */
  #checkMarked(tag: Tag, outermost: Tag): void {
    if (tag.directives.message || staticValue(tag, "translate") === "no" || tag.tag === "style") return;
    for (const child of tag.children) {
      if (child.type === "element") withElses(child).forEach((branch) => this.#checkMarked(branch, outermost));
      else if (/\p{L}/u.test(textIn([child]).replace(/&#?\w+;/g, ""))) {
        this.#unit.context.fail(
          tag.at,
          `The message around holds <${outermost.tag}> as a whole, without this text. Add i18n or translate="no" here.`,
        );
      }
    }
  }
}

/** Whether the element is plain inline markup, whose content is part of the message around it. */
function sharesMessage(tag: Tag): boolean {
  const { directives } = tag;
  const structural = [directives.for, directives.if, directives.switch, directives.case, directives.default];
  const standsAlone = directives.message || structural.some((directive) => directive !== undefined) ||
    componentTag(tag) !== undefined || staticValue(tag, "translate") === "no" ||
    /^(template|slot|svg|math|option|td|th|caption)$/.test(tag.tag) ||
    [BLOCKS, BLIND_TO_SPACE, TEXT_ONLY].some((tags) => tags.has(tag.tag));
  return !standsAlone && !tag.children.every(isBlank);
}

function textIn(items: Item[]): string {
  return items.map((item) =>
    item.type === "text" ? item.parts.filter((part) => typeof part === "string").join(" ") : textIn(item.children)
  ).join(" ");
}

/** `name`, or else the first of `name2`, `name3`… that is free. */
function numbered(name: string, isFree: (name: string) => boolean): string {
  let candidate = name;
  for (let number = 2; !isFree(candidate); number++) candidate = name + (/\d$/.test(name) ? "_" : "") + number;
  return candidate;
}

/** What translators know a field as: `{user_.name_ | upper}` is `{name}`. */
function nameFor(expression: Expression): string {
  if (expression.type === "pipe") return nameFor(expression.input);
  if (expression.type === "call") return nameFor(expression.callee);
  if (expression.type === "group") return nameFor(expression.value);
  const key = expression.type === "member" && expression.key.type === "literal" && expression.key.value;
  const name = expression.type === "name" ? expression.name : key;
  return typeof name === "string" && /^[\p{ID_Continue}$]+$/u.test(name) ? name.replace(/(?<=.)_$/, "") : "value";
}

/** A translation chooses and formats by the value, not by the text that a pipe makes of it. */
function beforeFormatting(expression: Expression): Expression {
  return expression.type === "pipe" && /^(number|currency|percent|date)$/.test(expression.name)
    ? expression.input
    : expression;
}
