import { type Code, lambda, literal, run, VIEW } from "./code.ts";
import type { Directives } from "./directives.ts";
import { type Context, isVariable, lower } from "./lower.ts";
import type { Expression, TextField } from "./syntax.ts";
import type { Tag } from "./tree.ts";
import type { Unit } from "./unit.ts";

/** What the directives of an element supply to the fields in its text. */
export type FormatArguments = Pick<Directives, "positional" | "named">;

export function argumentsByName(supplied: FormatArguments | undefined): Map<string, Expression> {
  return new Map([
    ...supplied?.positional.map((argument, position) => [String(position), argument] as const) ?? [],
    ...supplied?.named ?? [],
  ]);
}

/** The code for the value of a field, before it is formatted. */
export function fieldValue({ expression, format }: TextField, supplied: FormatArguments | undefined, unit: Unit): Code {
  const given = argumentsByName(supplied), plain = unit.context;
  // Inside a larger expression, an argument stands for its latest value, as it does when it is the whole field.
  const locals = new Map(
    [...given].map(([name, argument]) => [name, () => plain.latest(lower(argument, plain), argument.at)]),
  );
  const context: Context = { ...plain, locals };
  const whole = expression.type === "name" && given.get(expression.name);
  if (whole) return lower(whole, plain);
  return lower(format && given.has(rootOf(format)) ? withTextKeys(expression) : expression, context);
}

/** The field that is all of an element's content. */
export function soleField({ children, directives }: Tag): TextField | undefined {
  const [only] = children;
  const field = children.length === 1 && only.type === "text" && only.parts.length === 1 && !directives.message &&
    only.parts[0];
  return typeof field === "object" ? field : undefined;
}

/** The part for the element that such a field fills. Only one that is formatted, or that `_fmt` may take, needs a node. */
export function compileSoleField(field: TextField, supplied: FormatArguments, unit: Unit): Code {
  const mayBeTaken = field.format && !isVariable(rootOf(field.format), unit.context.frame);
  if (!field.spec.length && !field.conversion && !mayBeTaken) return compileField(field, supplied, unit, "soleText");
  unit.html += "<!--t-->";
  return run("alone", compileField(field, supplied, unit));
}

/** The field that is all the content of a `contenteditable` element, apart from white space. */
export function editableField({ children, directives }: Tag): TextField | undefined {
  const { statics, properties, message } = directives, [only] = children;
  const isNamed = ({ name }: { name: string }): boolean => /^(attr\.)?contenteditable$/i.test(name);
  const isEditable = properties.some(isNamed) || statics.some((one) => isNamed(one) && one.value !== "false");
  if (!isEditable || message || children.length !== 1 || only.type !== "text") return;
  const [field, ...more] = only.parts.filter((part) => typeof part !== "string" || part.trim());
  return typeof field === "object" && !more.length ? field : undefined;
}

/** The part that fills the text node of `field`, or with "soleText" its element. */
export function compileField(
  field: TextField,
  supplied: FormatArguments | undefined,
  unit: Unit,
  kind: "text" | "soleText" | "field" = "text",
): Code {
  const given = argumentsByName(supplied), plain = unit.context;
  const valueOf = (inner: TextField): Code => fieldValue(inner, supplied, unit);
  const read = lambda([VIEW], valueOf(field));
  const root = field.format && rootOf(field.format);
  const format = root && !given.has(root) && !isVariable(root, plain.frame) ? field.format : undefined;
  if (!field.spec.length && !field.conversion) {
    return format || kind === "field" ? run("field", read, literal(format ?? "")) : run(kind, read);
  }
  const texts = [""], values: Code[] = [];
  for (const part of field.spec) {
    if (typeof part === "string") texts[values.length] += part;
    else texts[values.push(run("unwrap", valueOf(part)))] = "";
  }
  const spec: Code = { type: "string", texts, values };
  const formatter = run("formatter", spec, field.conversion ? literal(field.conversion) : undefined);
  return run("field", read, literal(format ?? ""), lambda([VIEW], formatter));
}

/** The name or number that a field starts with. */
export function rootOf(format: string): string {
  return /[\w$]+/.exec(format)![0];
}

/** In Python's `{0[name]}`, what stands in the brackets is a key and not a variable. */
export function withTextKeys(expression: Expression): Expression {
  if (expression.type !== "member") return expression;
  const { key } = expression;
  const textKey: Expression = key.type === "name" ? { type: "literal", at: key.at, value: key.name } : key;
  return { ...expression, object: withTextKeys(expression.object), key: textKey };
}
