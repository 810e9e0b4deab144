/** Compiles what stands in an element's start tag. */
import { isRouterAttribute } from "../language/template_names.ts";
import { attributeSetter, controlKind, propertySetter, type Setter } from "./choose_setter.ts";
import { array, type Code, EVENT, lambda, literal, local, run, VIEW } from "./code.ts";
import type { CallDirective, Directives, EventDirective } from "./directives.ts";
import { lower, lowerValue } from "./lower.ts";
import type { Attribute, Expression } from "./syntax.ts";
import { componentTag, type Tag } from "./tree.ts";
import type { Unit } from "./unit.ts";

/** A static attribute as it stands in the template's HTML. */
export function staticAttribute({ name, value }: Attribute): string {
  const written = /^style$/i.test(name) ? "_css" : /^is$/i.test(name) ? "_is" : name;
  return value === undefined ? ` ${written}` : ` ${written}="${value.replaceAll('"', "&quot;")}"`;
}

const setterArguments = ([setter, name]: Setter): Code[] => [{ type: "runtime", name: setter }, literal(name)];

/** The part for a two-way value. `options` gives those of its tie. */
function compileModel(target: Expression, tag: Tag, unit: Unit, options?: Code): Code {
  const kind = controlKind(tag), args = [unit.read(target), unit.write(target), options && lambda([VIEW], options)];
  return kind ? run("controlModel", { type: "runtime", name: kind }, ...args) : run("model", ...args);
}

/** The part for `[name]` or `[(name)]`. On a native control the two-way form is `*_fmtvalue`. */
export function compileProperty(property: Directives["properties"][number], tag: Tag, unit: Unit): Code {
  const { at, name, value } = property, mayBeChild = componentTag(tag) !== undefined;
  if (property.twoWay) {
    if (mayBeChild) {
      return run("twoWay", ...setterArguments(propertySetter(tag, name, true)), unit.read(value), unit.write(value));
    }
    if (!/^(value|checked)$/.test(name)) {
      unit.context.fail(
        at,
        `[(${name})] needs a component with that binding. For a field of a form, write *_fmtvalue.`,
      );
    }
    return compileModel(value, tag, unit);
  }
  const [kind, style, suffix = ""] = name.split("."), rest = name.slice(kind.length + 1);
  if (/^(attr\.)?on/i.test(name) && (!mayBeChild || rest)) {
    unit.context.fail(
      at,
      `A bound ${rest || name} would run as code. Listen with (${(rest || name).slice(2).toLowerCase()}).`,
    );
  }
  if (isRouterAttribute(name)) return run("routerAttribute", literal(name), unit.read(value));
  if (name === "class") return run("classes", unit.read(value));
  if (name === "style") return run("styles", unit.read(value));
  if (!name.includes(".")) {
    const setter = setterArguments(propertySetter(tag, name, mayBeChild));
    return mayBeChild ? run("input", ...setter, unit.read(value)) : run("property", ...setter, unit.read(value));
  }
  if (rest && kind === "class") return run("oneClass", literal(rest), unit.read(value));
  if (rest && kind === "attr") return run("property", ...setterArguments(attributeSetter(tag, rest)), unit.read(value));
  if (rest && kind === "style") return run("oneStyle", literal(style), literal(suffix), unit.read(value));
  return unit.context.fail(at, `[${name}] is unknown. Write [class.name], [style.name], [attr.name] or [name].`);
}

/** Whether the event may be an output of a child, and so has to be subscribed to before that renders. */
export function mayBeOutput({ modifiers, target }: EventDirective): boolean {
  return !target && modifiers.every((modifier) => modifier === "once");
}

/** An element that user code gets hold of has its listeners added at once, before any that such code adds. */
export function compileEvent(event: EventDirective, element: "child" | "handed out" | "plain", unit: Unit): Code {
  const args = [literal(event.event), unit.handler(event.handler, event.passEvent)];
  const isPlain = !event.modifiers.length;
  if (element === "child") return run("output", ...args, isPlain ? undefined : literal(true));
  if (element === "plain" && isPlain && !event.target) return run("on", ...args);
  return run("onModified", ...args, array(event.modifiers.map(literal)), event.target && literal(event.target));
}

/** The function that gives a custom directive's arguments: their latest values. */
export function directiveArguments({ args }: CallDirective, unit: Unit): Code {
  const { context } = unit;
  return lambda(
    [VIEW],
    array(
      args.map((argument) =>
        argument.type === "name" || argument.type === "member"
          ? run("unwrap", lower(argument, context))
          : lowerValue(argument, context)
      ),
    ),
  );
}

function sourcesOfClass(wanted: string, { directives: { properties, calls } }: Tag): number {
  return properties.filter(({ name }) => name === `class.${wanted}`).length +
    calls.filter(({ name, suffix }) => name === "_class" && suffix?.replaceAll("_", "-") === wanted).length;
}

/** The part for `*_method` or `*directive`. */
export function compileCall(call: CallDirective, tag: Tag, unit: Unit): Code {
  const { at, name } = call;
  // As after a dot in code.
  const suffix = /^_(attr|style|class)$/.test(name) ? call.suffix?.replaceAll("_", "-") : call.suffix;
  if (!name.startsWith("_") && !name.endsWith("_")) {
    return run("directive", literal(name), directiveArguments(call, unit));
  }
  const args: Expression[] = suffix ? [{ type: "literal", at, value: suffix }, ...call.args] : call.args;
  const [first, second] = args;
  if (name === "_fmtvalue" || name === "_fmtval") {
    return compileModel(first, tag, unit, second && run("valueOptions", lowerValue(second, unit.context)));
  }
  if (name === "_fmtevt") {
    const entries = [{ key: literal("event"), value: lower(first, unit.context) }];
    return compileModel(second, tag, unit, { type: "object", entries });
  }
  if (name === "_transition") return run("elementTransition", unit.read(first));
  if (name === "_class" && suffix && sourcesOfClass(suffix, tag) === 1) {
    return run("oneClass", literal(suffix), unit.read(second));
  }
  if (/^_bindx?$/.test(name) && first.type === "literal") {
    // As a handler, it reads its arguments when the event comes, and so sees the row as it is then.
    const event: Expression[] = name === "_bind" ? [{ type: "name", at, name: EVENT }] : [];
    const handler: Expression = {
      type: "call",
      at,
      callee: second,
      args: [...event, ...args.slice(2)],
      optional: false,
    };
    return run("onModified", literal(first.value), unit.handler(handler, false), array([]));
  }

  // Names and callbacks are taken once. The other arguments follow their expressions.
  const takenOnce = /^(_bindx?|class_|classless_)$/.test(name)
    ? Infinity
    : /^_(render|attr|style|class|set)$/.test(name)
    ? 1
    : 0;
  const values = args.map((argument, position) =>
    position < takenOnce || (name === "_control" && position === 1) || argument.type === "literal"
      ? run("unwrap", lower(argument, unit.context))
      : run("live", local(VIEW), lambda([], lower(argument, unit.context)))
  );
  return run("method", literal(name), lambda([VIEW], array(values)));
}
