/** The syntax of messages and their translations. It needs no DOM, so the command uses it too. */
import { DEV } from "../../../observable/dev.ts";
import { type FormatOptions, formatOptions, KNOWN_STYLES } from "./formats.ts";

/** `{name}` or `{name:spec}`. */
export interface FieldPart {
  type: "field";
  name: string;
  spec: string | undefined;
}

/** `#`: the number of the plural around it. */
export interface CountPart {
  type: "count";
  name: string;
  offset: number;
}

/** `{name, number}`, `{name, date, short}` and their kin. */
export interface FormatPart {
  type: "number" | "date" | "time";
  name: string;
  options: FormatOptions;
}

/** `<name>…</name>`, or `<name/>`, which has no parts. */
export interface ElementPart<Inner = MessagePart> {
  type: "element";
  name: string;
  parts: Inner[];
}

/** `{name, plural, one {…} other {…}}` and its kin. */
export interface ChoicePart {
  type: "plural" | "selectordinal" | "select";
  name: string;
  /** What is taken from the number before a plural form is chosen. The cases such as `=1` see it whole. */
  offset: number;
  cases: Map<string, MessagePart[]>;
}

export type MessagePart = string | FieldPart | CountPart | FormatPart | ElementPart | ChoicePart;

/** The elements of a message by name, and whether each holds a part of the message. */
export type Elements = ReadonlyMap<string, boolean>;

const HEAD = /\{\s*([\p{ID_Continue}$]+)\s*(?:(?::([^{}]*))?\}|,\s*(plural|selectordinal|select)\s*,)/uy;
const FORMAT = /\{\s*([\p{ID_Continue}$]+)\s*,\s*(number|date|time)\s*(?:,([^{}]*))?\}/uy;
const OFFSET = /\s*offset:\s*(\d+(?:\.\d+)?)/y;
const CASE = /\s*([^\s{}]+)\s*\{/y;
const CHOICE_END = /\s*\}/y;
const TAG = /<(\/?)([\w-]+)\s*(\/?)>/y;
const PLURAL_CASE = /^(zero|one|two|few|many|other|=-?\d+(\.\d+)?)$/;
const MAX_DEPTH = 200;

/** Parses a message, or throws a `SyntaxError`. A tag that is not among `elements` is only text. */
export function parseMessage(text: string, elements?: Elements): MessagePart[] {
  let at = 0, depth = 0;

  function fail(reason: string | false): never {
    throw new SyntaxError(reason || "Bad syntax.");
  }

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  }

  /** Reads up to and past `end`: a case's brace, an end tag, or "" for the end of the text. */
  function readParts(end: string, inCase: boolean, counted?: CountPart): MessagePart[] {
    if (++depth > MAX_DEPTH) fail(DEV && `It nests over ${MAX_DEPTH} deep.`);
    const parts: MessagePart[] = [];
    let found = "";
    while (at < text.length && !found) {
      const start = at, character = text[at], tag = take(TAG);
      const isDoubled = text[at + 1] === character;
      if (tag && elements?.has(tag[2])) {
        if (tag[1]) found = `</${tag[2]}>`;
        else parts.push(readElement(tag[2], !tag[3], inCase, counted));
        continue;
      }
      at = start;
      if (character === "{" && !isDoubled) {
        parts.push(readField(counted));
        continue;
      }
      at++;
      if (character === "}" && inCase) found = "}";
      else if (character === "#" && counted && !isDoubled) parts.push(counted);
      else {
        if (isDoubled && (character === "{" || character === "}" || (character === "#" && counted))) at++;
        parts.push((typeof parts.at(-1) === "string" ? parts.pop() : "") + character);
      }
    }
    if (found !== end) fail(DEV && (end ? `${end} is missing.` : `${found} has no start tag.`));
    depth--;
    return parts;
  }

  function readElement(name: string, isOpen: boolean, inCase: boolean, counted?: CountPart): ElementPart {
    if (isOpen !== elements!.get(name)) fail(DEV && `Write ${isOpen ? `<${name}/>` : `<${name}>…</${name}>`}.`);
    return { type: "element", name, parts: isOpen ? readParts(`</${name}>`, inCase, counted) : [] };
  }

  function readFormat([, name, type, style = ""]: string[]): FormatPart {
    const options = formatOptions(type, style.trim()) ?? fail(DEV && `"${style.trim()}" is no style. ${KNOWN_STYLES}`);
    return { type: type as FormatPart["type"], name, options };
  }

  function readField(counted?: CountPart): FieldPart | FormatPart | ChoicePart {
    const format = take(FORMAT);
    if (format) return readFormat(format);
    const [, name, spec, type] = take(HEAD) ??
      fail(
        DEV &&
          `"${
            text.slice(at, at + 20)
          }" is no placeholder. Write {name}, {name, number}, {name, plural, …}, or {{ for a brace.`,
      );
    if (!type) return { type: "field", name, spec };
    const cases = new Map<string, MessagePart[]>(), offset = type === "select" ? 0 : Number(take(OFFSET)?.[1] ?? 0);
    while (!take(CHOICE_END)) {
      const [, key] = take(CASE) ?? fail(DEV && `{${name}, ${type}, …} needs cases such as other {…}, and then a }.`);
      if (type !== "select" && !PLURAL_CASE.test(key)) {
        fail(DEV && `"${key}" is no plural form. Use zero, one, two, few, many, other, or a number as in =0.`);
      }
      cases.set(key, readParts("}", true, type === "select" ? counted : { type: "count", name, offset }));
    }
    if (!cases.has("other")) fail(DEV && `{${name}, ${type}, …} needs the case other {…}.`);
    return { type: type as ChoicePart["type"], name, offset, cases };
  }

  return readParts("", false);
}

/** The placeholders among `parts`, at any depth. */
export function placeholdersOf(parts: MessagePart[]): Exclude<MessagePart, string>[] {
  return parts.flatMap((part) => {
    if (typeof part === "string") return [];
    return [
      part,
      ...placeholdersOf("cases" in part ? [...part.cases.values()].flat() : "parts" in part ? part.parts : []),
    ];
  });
}

/** Parses a translation, which may name only the placeholders that its source has, or throws a `SyntaxError`. */
export function parseTranslation(text: string, source: MessagePart[], elements?: Elements): MessagePart[] {
  const parts = parseMessage(text, elements);
  const values = placeholdersOf(source).filter(({ type }) => type !== "element") as Partial<FieldPart>[];
  for (const part of placeholdersOf(parts)) {
    if (part.type === "element") continue;
    const { name, spec } = part as Partial<FieldPart>, known = values.filter((value) => value.name === name);
    if (!known.length || (spec !== undefined && !known.some((value) => value.spec === spec))) {
      throw new SyntaxError(`The source has no {${name}${spec === undefined ? "" : `:${spec}`}}.`);
    }
    // The format is the author's business, so a translator may leave it out.
    if (part.type === "field" && !known.some((value) => value.type === "field" && value.spec === spec)) {
      part.spec = known.find((value) => value.spec)?.spec;
      if (part.spec === undefined) Object.assign(part, known.find((value) => "options" in value));
    }
  }
  shownElements(parts);
  return parts;
}

/** The elements that `parts` may show. There is only one of each, so it throws where one would show twice. */
function shownElements(parts: MessagePart[]): string[] {
  const names = parts.flatMap((part) => {
    if (typeof part === "string") return [];
    if ("cases" in part) return [...new Set([...part.cases.values()].flatMap(shownElements))];
    return "parts" in part ? [part.name, ...shownElements(part.parts)] : [];
  });
  const twice = names.find((name, index) => names.indexOf(name) < index);
  if (twice) throw new SyntaxError(`<${twice}> stands twice.`);
  return names;
}

/** The message that shows just this text. */
export function escapeText(text: string): string {
  return text.replace(/[{}]/g, "$&$&");
}

/** A marked element's message, from its pieces: in turn HTML text, which `decode` reads, and a placeholder. */
export function joinPieces(pieces: string[], decode: (html: string) => string): string {
  return pieces.map((piece, index) => index % 2 ? piece : escapeText(decode(piece))).join("");
}

/** The elements that the placeholders among such pieces stand for, in the order of their start tags. */
export function elementsOf(pieces: string[]): Elements {
  const tags = pieces.map((piece, index) => index % 2 ? /^<([\w-]+)(\/?)>$/.exec(piece) : null);
  return new Map(tags.flatMap((tag) => tag ? [[tag[1], !tag[2]]] : []));
}

/** Splits `meaning|description`. Without a bar, all of it is the description. */
export function readNote(note: string): { meaning: string; description: string } {
  const bar = note.indexOf("|"), tidy = (text: string): string => text.replace(/\s+/g, " ").trim();
  return { meaning: tidy(note.slice(0, Math.max(bar, 0))), description: tidy(note.slice(bar + 1)) };
}

/** What tells one message from another. */
export function keyOf({ source, meaning }: { source: string; meaning?: string }): string {
  return `${meaning ?? ""}|${source}`;
}
