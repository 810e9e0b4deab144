/** Writes what stands in a start tag, by the rules of `core/compiler/compile_attributes.ts` and the parts that it uses. */
import { handlerKind } from "../../../core/compiler/analyze.ts";
import { mayBeOutput } from "../../../core/compiler/compile_attributes.ts";
import { type CallDirective, type EventDirective, METHODS } from "../../../core/compiler/directives.ts";
import type { Expression } from "../../../core/compiler/syntax.ts";
import { componentTag, type Tag } from "../../../core/compiler/tree.ts";
import { isRouterAttribute } from "../../../core/language/template_names.ts";
import { didYouMean, suggest } from "../../../observable/suggest.ts";
import { $ } from "../program/helpers.ts";
import { droppedRequest } from "../rules/unsent_requests.ts";
import { mayBeComponent } from "../syntax/markup.ts";
import {
  checkHasValue,
  childOf,
  fieldChild,
  input,
  outputOf,
  outputsOf,
  staticInputs,
  twoWayInput,
} from "./children.ts";
import { controlValue, valueOptions } from "./controls.ts";
import { dynamicClass, dynamicInput, dynamicOutput } from "./dynamic_children.ts";
import { ANY, declaredFunction, latest, value, written } from "./expressions.ts";
import { childControl, fieldName, nativeControl } from "./forms.ts";
import { labelOf, startOf } from "./labels.ts";
import { checkRequiredInputs } from "./required_inputs.ts";
import { checkRouterAttributes, checkRouterLink } from "./router_attributes.ts";
import { type Scope, withVariables } from "./scope.ts";
import { checkSlots } from "./slots.ts";
import { joined, js, mapped, type Snippet } from "./snippet.ts";

/** The statements for all the attributes of an element. */
export function attributes(tag: Tag, scope: Scope): Snippet {
  const { properties, events, calls } = tag.directives, child = childOf(tag, scope);
  const property = (bound: typeof properties[number]): Snippet => {
    const { name, value: given, twoWay, at } = bound;
    if (twoWay && child) return twoWayInput(child, bound, scope);
    if (twoWay) return mayBeComponent(tag) ? latest(given, scope) : controlValue(tag, at, given, scope);
    if (child && !/^(class|style)$|\./.test(name) && !isRouterAttribute(name)) return input(tag, child, bound, scope);
    if (tag.directives.is && !/^(class|style)$|\./.test(name) && !isRouterAttribute(name)) {
      return dynamicInput(tag.directives.is, name, given, scope);
    }
    if (/^routerquery$/i.test(name)) {
      const lead = `[${name}] takes an object, a URLSearchParams or a string.`;
      return js`${$}.query(${mapped({ at: startOf(given), lead }, latest(given, scope))})`;
    }
    if (!/^(innerHTML|srcdoc)$/.test(name)) return latest(given, scope);
    const lead = `[${name}] takes only what unsafeHtml() gives.`;
    return js`${$}.markup(${mapped({ at: startOf(given), lead }, latest(given, scope))})`;
  };
  const statements = [
    ...tag.directives.is ? [dynamicClass(tag.directives.is, scope)] : [],
    ...child ? staticInputs(tag, child, scope) : [],
    ...fieldName(tag, fieldChild(tag, scope), scope),
    ...properties.map(property),
    ...calls.map((call) => METHODS.has(call.name) ? method(tag, call, scope) : directiveCall(call, tag, scope)),
    ...events.map((event) => handler(tag, event, scope)),
  ];
  // After the inputs, since it knows the better remedy for an unknown one.
  checkRouterAttributes(tag, child, scope);
  checkRouterLink(tag, scope);
  if (child) checkSlots(tag, child, scope);
  if (child) checkRequiredInputs(tag, child, scope);
  // What one of them assigns must not narrow what the others see, so each is in a branch that goes nowhere.
  return statements.map((code) => js`if (${$}.happens()) { ${code}; throw 0; }\n`);
}

/** The code for what `#name` on the element gives. */
export function referenceTo(tag: Tag, scope: Scope): string {
  const child = childOf(tag, scope);
  return child ? scope.check.instance(child) : tag.directives.is ? ANY : element(tag, scope);
}

/** The call of a custom directive. Without an element it is a structural one, and the result is its variables. */
export function directiveCall({ at, name, args }: CallDirective, tag: Tag | undefined, scope: Scope): Snippet {
  const { directives } = scope.check.context, found = directives.get(name);
  if (!found && !directives.isOpen) {
    const remedy = didYouMean(name, directives.keys(), `Declare it: directives: { ${name} }.`);
    scope.check.mistakes.set(at, `Unknown directive *${name}. ${remedy}`);
  }
  const callee = found ? declaredFunction("directives", name, found, scope) : ANY;
  const lead = `*${name} cannot take this.`;
  const given = args.map((argument) => mapped({ at: startOf(argument), lead }, value(argument, scope)));
  const misplaced = { at, lead: `*${name} cannot stand on <${tag?.tag ?? "template"}>.`, isWhole: true };
  if (tag) {
    return mapped(
      { at, callee: `*${name}` },
      js`${callee}(${joined([mapped(misplaced, element(tag, scope)), ...given])})`,
    );
  }
  const stamping = callee === ANY ? ANY : js`${$}.stamping(${mapped(misplaced, callee)})`;
  return mapped({ at, label: `*${name}` }, js`${stamping}(${joined(given)})`);
}

function element(tag: Tag, scope: Scope): string {
  const isForeign = componentTag(tag) === tag.tag && !childOf(tag, scope);
  return `${$}.${isForeign ? "foreign" : tag.namespace}(${JSON.stringify(tag.tag)})`;
}

function handler(tag: Tag, directive: EventDirective, scope: Scope): Snippet {
  const { handler, passEvent } = directive, child = childOf(tag, scope);
  const { is } = tag.directives;
  const output = mayBeOutput(directive) &&
    (child ? outputOf(child, directive.event, scope) : is && dynamicOutput(is, directive.event, scope));
  if (!output) checkEventName(tag, directive, scope);
  const event = scope.check.fresh("$event"), inner = withVariables(scope, [["$event", event]]);
  const dropped = (expression: Expression, code: Snippet): Snippet =>
    mapped({ at: startOf(expression), inspect: (_, checker, node) => droppedRequest(node, checker) }, code);
  const step = (expression: Expression): Snippet => js`void ${dropped(expression, written(expression, inner))}`;
  const kind = handlerKind(handler, passEvent);
  const body = kind === "statements"
    ? joined((handler.type === "sequence" ? handler.steps : [handler]).map(step), "; ")
    : kind === "call with event"
    ? callback(handler, [event], inner)
    : dropped(
      handler,
      mapped({ at: startOf(handler), label: labelOf(handler), isBareHandler: true }, js`${written(handler, inner)}()`),
    );
  return js`const ${event} = ${output || domEvent(tag, directive.event, scope, directive.target)}; ${body}`;
}

/** A template has no casts, so the target of an event that may have bubbled is left open. */
function domEvent(tag: Tag, name: string, scope: Scope, on?: string): string {
  const current = on ? `${$}.${on}` : element(tag, scope);
  const isLeaf = !on && /^(input|textarea|img)$/.test(tag.tag);
  return `${$}.event(${JSON.stringify(name)}, ${current}, ${isLeaf ? current : ANY})`;
}

/** Any name may be an event. One that neither the DOM nor the app's code has is reported if it resembles a known one. */
function checkEventName(tag: Tag, { at, event }: EventDirective, scope: Scope): void {
  const { events, strings } = scope.check.context.app, child = childOf(tag, scope);
  if (events.has(event) || strings.has(event) || /[-:]/.test(event) || (mayBeComponent(tag) && !child)) return;
  const outputs = child ? outputsOf(child, scope.check.context.checker) : [];
  const closest = suggest(event, [...outputs, ...events]);
  const problem = outputs.includes(event)
    ? `"${event}" is an output of ${child!.name}, and only DOM events take modifiers. Remove them.`
    : child
    ? `${child.name} has no output "${event}". ${
      closest ? `Did you mean "${closest}"?` : `Declare it there: ${event} = new Subject<void>().`
    }`
    : closest && `Unknown event "${event}". Did you mean "${closest}"?`;
  if (problem) scope.check.mistakes.set(at + 1, problem);
}

/** A function may take fewer arguments than it is given. */
function callback(given: Expression, args: Snippet[], scope: Scope): Snippet {
  const lead = `${labelOf(given)?.replace(/.*/, '"$&"') ?? "This"} cannot be called with what it gets here.`;
  return js`${$}.calling(${joined(args)})(${mapped({ at: startOf(given), lead }, written(given, scope))})`;
}

function method(tag: Tag, { at, name, suffix, args: inValue }: CallDirective, scope: Scope): Snippet {
  const args: Expression[] = suffix ? [{ type: "literal", at, value: suffix }, ...inValue] : inValue;
  const [first, second] = args,
    each = (write: typeof value, from = 0) => args.slice(from).map((it) => write(it, scope));
  const child = fieldChild(tag, scope);
  if (/^_(fmtval|fmtevt|control)/.test(name)) checkHasValue(tag, at, scope);
  if (/^_fmtval/.test(name)) {
    const tie = child
      ? twoWayInput(child, { at, name: "value", value: first, twoWay: true }, scope)
      : controlValue(tag, at, first, scope);
    // First, since the tie assigns to the target, which narrows its type.
    return second ? js`${valueOptions(first, second, scope)}; ${tie}` : tie;
  }
  if (name === "_fmtevt") return js`void ${value(first, scope)}; ${controlValue(tag, at, second, scope)}`;
  if (name === "_render") return callback(first, each(latest, 1), scope);
  if (/^_bind/.test(name)) {
    const event = first.type === "literal" ? domEvent(tag, String(first.value), scope) : ANY;
    const given = [...name === "_bind" ? [event] : [], ...each(value, 2)];
    return js`void ${value(first, scope)}; ${callback(second, given, scope)}`;
  }
  // Beyond their types, a form's methods wait for a control that is not there yet, and a toggle takes any condition.
  const adapt = (code: Snippet): Snippet =>
    /^_(control|form)$/.test(name)
      ? js`${$}.present(${code})`
      : name === "_displayToggle"
      ? js`Boolean(${code})`
      : code;
  const given = each(latest).map((code, index) =>
    mapped({ at: startOf(args[index]), lead: `*${name} cannot take this.` }, adapt(code))
  );
  const call = mapped({ at }, js`${$}.html("div").${name}(${joined(given)})`);
  if (name !== "_control") return call;
  const start = startOf(first), control = latest(first, scope);
  return js`${call}; ${child ? childControl(child, start, control, scope) : nativeControl(tag, start, control)}`;
}
