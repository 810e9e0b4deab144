import { DEV } from "../../observable/dev.ts";
import { formatValue } from "./value.ts";

/** One `{name.path!conversion:spec}` of a format string. */
export interface Field {
  /** The argument: a name, or a position, which is also what `{}` is given. */
  name: string | number;
  /** The keys that follow the name, as in `.size` and `[0]`. */
  path: string[];
  conversion: string | undefined;
  /** The spec, which may hold fields of its own. */
  spec: (string | Field)[];
  /** The field as it was written, with its braces. */
  source: string;
  /** Where it starts in the format string, from 0. */
  position: number;
}

/** A mistake in a format string, or a value that does not suit its field. */
export class FormatError extends Error {
  override name = "FormatError";
  position: number;

  constructor(source: string, position: number, reason: string | false) {
    super(`Bad format at position ${position}, "${source.slice(0, 40)}". ${reason || ""}`);
    this.position = position;
  }
}

const NAME = /[^.[!:{}]*/y;
const KEY = /\.([^.[!:{}]+)|\[([^\]]+)\]/y;
const CONVERSION = /!([rsa])/y;
const HIDDEN_KEY = /^(constructor|prototype|__\w+__)$/;

/** Splits a format string into its text and its fields. */
export function parseFormat(template: string): (string | Field)[] {
  let at = 0;
  let nextAutomatic = 0;
  let numbered = false;

  function fail(position: number, reason: string | false): never {
    throw new FormatError(template.slice(position), position, reason);
  }

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(template);
    if (match) at = pattern.lastIndex;
    return match;
  }

  /** Depth 0 is the whole string. Deeper ones are specs, which end at their field's brace. */
  function readParts(depth: number): (string | Field)[] {
    const parts: (string | Field)[] = [];
    let text = "";
    while (at < template.length && !(depth && template[at] === "}")) {
      const character = template[at++];
      if (character !== "{" && character !== "}") text += character;
      else if (!depth && template[at] === character) text += template[at++];
      else if (character === "}") fail(at - 1, DEV && "Write }} for a brace.");
      else {
        if (text) parts.push(text);
        text = "";
        parts.push(readField(depth));
      }
    }
    if (text) parts.push(text);
    return parts;
  }

  function readField(depth: number): Field {
    const position = at - 1;
    if (depth > 1) fail(position, DEV && "Fields nest one deep. Work the inner spec out beforehand.");
    const root = take(NAME)![0];
    const isNumber = /^\d+$/.test(root);
    const name = isNumber ? Number(root) : root || nextAutomatic++;
    numbered ||= isNumber;
    if (numbered && nextAutomatic) fail(position, DEV && "Number all the fields, or none.");
    const path = [];
    for (let key; (key = take(KEY));) path.push(key[1] ?? key[2]);
    if ([root, ...path].some((key) => HIDDEN_KEY.test(key))) {
      fail(position, DEV && "constructor, prototype and __proto__ are out of reach. Pass the value itself.");
    }
    const conversion = take(CONVERSION)?.[1];
    const spec = take(/:/y) ? readParts(depth + 1) : [];
    if (template[at++] !== "}") {
      fail(position, DEV && "A field is {name.key[0]!r:spec}, where each part is optional. Write {{ for a brace.");
    }
    return { name, path, conversion, spec, source: template.slice(position, at), position };
  }

  return readParts(0);
}

/** Writes a field with its value from `positional` or `named`. A key that is missing on the way shows as nothing. */
export function renderField(field: Field, positional: unknown[], named: Record<string, unknown>): string {
  const { name, source, position } = field;
  const isNamed = typeof name === "string";
  if (isNamed ? !(name in named) || (name in {} && !Object.hasOwn(named, name)) : name >= positional.length) {
    const remedy = DEV && (isNamed ? `Pass { ${name}: … } as the last argument.` : `Pass ${name + 1} or more values.`);
    throw new FormatError(source, position, remedy);
  }
  let value = isNamed ? named[name] : positional[name];
  for (const key of field.path) value = (value as Record<string, unknown> | undefined)?.[key];
  const spec = renderParts(field.spec, positional, named);
  try {
    return formatValue(value, spec, field.conversion);
  } catch (error) {
    throw error instanceof RangeError ? new FormatError(source, position, error.message) : error;
  }
}

/** Writes all of what `parseFormat` gave. */
export function renderParts(parts: (string | Field)[], positional: unknown[], named: Record<string, unknown>): string {
  return parts.map((part) => typeof part === "string" ? part : renderField(part, positional, named)).join("");
}
