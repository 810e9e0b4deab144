/** Sorts an element's attributes into what they mean, with their expressions parsed. */
import { didYouMean } from "../../observable/suggest.ts";
import { KEY_MODIFIERS, PLAIN_MODIFIERS } from "./modifier_names.ts";
import { ExpressionParser } from "./expression_parser.ts";
import { type Attribute, type ElementNode, type Expression, type Fail, MAX_ARGUMENTS } from "./syntax.ts";

/** `*_for="row of rows"`, or with a pattern: `[key, value] of map`, `{ id, name } of rows`. */
export interface Loop {
  at: number;
  /** Each variable, and the member of the item that it stands for, if not the item itself. */
  variables: { name: string; member?: string | number }[];
  items: Expression;
}

export interface EventDirective {
  at: number;
  event: string;
  target: "window" | "document" | undefined;
  modifiers: string[];
  /** Whether a bare function gets the event, as in `$click$="save"`. */
  passEvent: boolean;
  handler: Expression;
}

/** `*_style.color="x"` has the name `_style` and the suffix `color`. A custom directive's name has no underscore. */
export interface CallDirective {
  at: number;
  name: string;
  suffix: string | undefined;
  args: Expression[];
}

export interface Directives {
  statics: Attribute[];
  positional: Expression[];
  named: Map<string, Expression>;
  properties: { at: number; name: string; value: Expression; twoWay: boolean }[];
  events: EventDirective[];
  calls: CallDirective[];
  /** `#name`, or with `isList` `#name[]`. */
  references: { at: number; name: string; isList: boolean }[];
  /** The `i18n` attribute. */
  message?: Attribute;
  /** Those such as `i18n-title`. */
  attributeMessages?: Attribute[];
  for?: Loop;
  key?: Expression;
  if?: Expression;
  /** Where the attribute is. */
  else?: number;
  /** `*_is`, which gives the class of the component. */
  is?: Expression;
  switch?: Expression;
  case?: Expression[];
  /** Where the attribute is. */
  default?: number;
}

/** The supernode methods that a template can call, and how many arguments each takes, its name included. */
export const METHODS: ReadonlyMap<string, readonly [least: number, most: number]> = new Map([
  ["_fmt", [0, Infinity]],
  ["_fmtvalue", [1, 2]],
  ["_fmtval", [1, 2]],
  ["_fmtevt", [2, 2]],
  ["_render", [1, Infinity]],
  ["_bind", [2, Infinity]],
  ["_bindx", [2, Infinity]],
  ["_attr", [2, 4]],
  ["_style", [2, 4]],
  ["_class", [2, 2]],
  ["_display", [1, 3]],
  ["_displayToggle", [0, 1]],
  ["_transition", [1, 1]],
  ["class_", [1, Infinity]],
  ["classless_", [1, Infinity]],
  ["_set", [2, 2]],
  ["_control", [1, 2]],
  ["_form", [1, 1]],
]);

const STRUCTURAL = ["_for", "_key", "_if", "_else", "_is", "_switch", "_case", "_default", "_raw"];
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Reads the attributes of `element`, whose positions are in `source`. */
export function readDirectives(element: ElementNode, source: string, fail: Fail): Directives {
  const found: Directives = {
    statics: [],
    positional: [],
    named: new Map(),
    properties: [],
    events: [],
    calls: [],
    references: [],
  };
  const seen = new Set<string>();
  for (const attribute of element.attributes) {
    const { at, name, value, valueAt } = attribute;
    if (seen.has(name) && !/^[($]|^\[\]$/.test(name) && !(name[0] === "[" && value === undefined)) {
      fail(at, `${name} stands twice on this element. Remove one.`);
    }
    seen.add(name);
    const parse = <T>(
      read: (parser: ExpressionParser) => T,
      from = valueAt,
      to = valueAt + (value?.length ?? 0),
    ): T => {
      const parser = new ExpressionParser(source, from, to, fail);
      const result = read(parser);
      parser.finish();
      return result;
    };
    const required = <T>(read: (parser: ExpressionParser) => T): T =>
      value?.trim() ? parse(read) : fail(at, `${name} needs a value. Write ${name}="…".`);
    const one = (parser: ExpressionParser): Expression => parser.expression();
    const inside = (close: string): string =>
      name.endsWith(close) && name.length > 1
        ? name.slice(1, -1)
        : fail(at, `${name} is not closed. End it with ${close}.`);
    const identifier = (text: string): string =>
      IDENTIFIER.test(text) ? text : fail(at, `"${text}" is no name. Use letters, digits and _ only.`);

    if (name[0] === "[") {
      const property = inside("]"), twoWay = /^\(.+\)$/.test(property);
      if (!property) found.positional.push(required(one));
      else if (value === undefined && !twoWay) found.positional.push(parse(one, at + 1, at + name.length - 1));
      else found.properties.push({ at, name: twoWay ? property.slice(1, -1) : property, value: required(one), twoWay });
    } else if (name[0] === "{") {
      found.named.set(identifier(inside("}")), required(one));
    } else if (name[0] === "(" || name[0] === "$") {
      const event = readEventName(inside(name[0] === "(" ? ")" : "$"), at, fail);
      // `(submit.prevent)` does its job with no handler.
      const handler: Expression = event.modifiers.length && !value?.trim()
        ? { type: "literal", at, value: undefined }
        : required((parser) => parser.statements());
      found.events.push({ at, ...event, passEvent: name[0] === "$", handler });
    } else if (name[0] === "#") {
      const isList = name.endsWith("[]");
      found.references.push({ at, name: identifier(name.slice(1, isList ? -2 : undefined)), isList });
    } else if (/^i18n$/i.test(name)) {
      found.message = attribute;
    } else if (/^i18n-/i.test(name)) {
      (found.attributeMessages ??= []).push(attribute);
    } else if (name[0] !== "*") {
      const field = /^(routerlink|href|src)$/i.test(name) && !value?.startsWith("data:") &&
        value?.match(/\{\s*[\w$.]+\s*\}/);
      if (field) {
        const remedy = `Write [${name}]="\`…\${…}\`" with a template string, or %7B and %7D for braces.`;
        fail(valueAt + field.index!, `Fields work in text only, not in ${name}. ${remedy}`);
      }
      found.statics.push(attribute);
    } else if (name === "*_for") found.for = required((parser) => readLoop(parser, at));
    else if (name === "*_key") found.key = required(one);
    else if (name === "*_if") found.if = required(one);
    else if (name === "*_is") found.is = required(one);
    else if (name === "*_switch") found.switch = required(one);
    else if (name === "*_case") found.case = required((parser) => parser.arguments());
    else if (name === "*_else" || name === "*_default" || name === "*_raw") {
      if (value) fail(valueAt, `${name} takes no value.${name === "*_else" ? ' For a condition, add *_if="…".' : ""}`);
      if (name !== "*_raw") found[name === "*_else" ? "else" : "default"] = at;
    } else found.calls.push(readCall(name, at, () => parse((parser) => parser.arguments()), fail));
    if (found.positional.length + found.named.size > MAX_ARGUMENTS) {
      fail(at, `This element has over ${MAX_ARGUMENTS} format arguments. Write the expressions in the fields.`);
    }
  }
  if (found.key && !found.for) {
    fail(found.key.at, '*_key belongs to a loop. Add *_for="item of items" to this element.');
  }
  return found;
}

function readLoop(parser: ExpressionParser, at: number): Loop {
  const variables: Loop["variables"] = [];
  parser.take("let") || parser.take("const");
  const close = parser.take("[") ? "]" : parser.take("{") ? "}" : undefined;
  do {
    const name = parser.name("the name of the loop's variable");
    variables.push({ name, member: close && (close === "]" ? variables.length : name) });
  } while (close && parser.take(","));
  if (close) parser.expect(close);
  if (!parser.take("of")) parser.unexpected('"of"', 'A loop reads *_for="item of items".');
  return { at, variables, items: parser.expression() };
}

function readEventName(text: string, at: number, fail: Fail): Pick<EventDirective, "event" | "target" | "modifiers"> {
  const [, target, rest] = /^(?:(window|document):)?([^]*)$/.exec(text)!;
  const [event, ...modifiers] = rest.split(".");
  if (!event) fail(at, "The event has no name. Write (click) or another.");
  const known = event.startsWith("key") ? [...PLAIN_MODIFIERS, ...KEY_MODIFIERS] : PLAIN_MODIFIERS;
  for (const modifier of modifiers) {
    if (known.includes(modifier) || (event.startsWith("key") && /^(.|f\d\d?)$/.test(modifier))) continue;
    fail(at, `Unknown modifier ".${modifier}". ${didYouMean(modifier, known, `Use one of: ${known.join(", ")}.`)}`);
  }
  return { event, target: target as EventDirective["target"], modifiers };
}

/** Whether `*name` is a likely slip for a built-in directive, and so cannot be a custom one. */
export function isReservedName(name: string): boolean {
  return /^(ng)?(if|for|else|switch|case|key)$/i.test(name);
}

function readCall(written: string, at: number, readArguments: () => Expression[], fail: Fail): CallDirective {
  const [name, ...rest] = written.slice(1).split(".");
  const suffix = rest.join(".") || undefined;
  const arity = METHODS.get(name);
  if (!arity && (!/^[a-z][\w-]*$/i.test(name) || suffix || isReservedName(name))) {
    const known = [...STRUCTURAL, ...METHODS.keys()].map((directive) => `*${directive}`);
    const remedy = didYouMean(`*${name.replace(/^ng/, "")}`, known, `Use one of: ${known.join(", ")}.`);
    fail(at, `Unknown directive ${written}. ${remedy}`);
  }
  const args = readArguments(), count = args.length + (suffix ? 1 : 0);
  if (arity && (count < arity[0] || count > arity[1])) {
    const [least, most] = arity.map((limit) => limit - (suffix ? 1 : 0));
    const wanted = least === most ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
    fail(at, `${written} takes ${wanted} argument(s), but has ${args.length}. Write them as ${written}="a, b".`);
  }
  return { at, name, suffix, args };
}
