/** Turns a template's expressions into plain code: names are resolved, and bindings stand for their values. */
import { Observable } from "../../observable/observable.ts";
import { binary, type Code, conditional, lambda, literal, local, placed, run, VIEW } from "./code.ts";
import { isHiddenKey, PIPES } from "../template/operands.ts";
import type { Expression, Fail } from "./syntax.ts";

type Of<Type> = Extract<Expression, { type: Type }>;

/** The variables that one view declares. Each gives its code from the code for that view. */
export interface Frame {
  outer: Frame | undefined;
  variables: Map<string, (view: Code) => Code>;
  /** Whether a structural directive adds variables that only it knows. */
  open?: boolean;
}

/** Where an expression stands. */
export interface Context {
  frame: Frame;
  /** Names that come before all others: parameters, `$event`, and format arguments. */
  locals: ReadonlyMap<string, () => Code>;
  mayAssign: boolean;
  fail: Fail;
  /** A name that nothing else in the template has. */
  fresh(): string;
  /** Declares a variable of the view for the latest value of a stream, and gives the code that reads it. */
  latest(stream: Code, at: number): Code;
}

export const GLOBALS: readonly string[] = ["Math", "JSON", "Number", "String", "Date"];

/** The code for the view that lies `depth` frames out. */
export function viewAt(depth: number): Code {
  return depth ? run("outer", viewAt(depth - 1)) : local(VIEW);
}

/** Whether a template variable, and not the component, gives this name. */
export function isVariable(name: string, frame: Frame | undefined): boolean {
  return frame !== undefined && (frame.variables.has(name) || isVariable(name, frame.outer));
}

/** Whether `binding.key` means a member of the binding, such as an operator or a pointer, and not one of its value. */
export function isBindingMember(key: string): boolean {
  return key.endsWith("_") || key === "value" || (key in Observable.prototype && !(key in Object.prototype));
}

/** The code for `expression`. Its result may be a binding. */
export function lower(expression: Expression, context: Context): Code {
  const value = (inner: Expression): Code => lowerValue(inner, context);
  switch (expression.type) {
    case "literal":
      return literal(expression.value);
    case "string":
      return { type: "string", texts: expression.texts, values: expression.values.map(value) };
    case "name":
      return lowerName(expression, context);
    case "this":
      return run("self", local(VIEW));
    case "group":
      return lower(expression.value, context);
    case "array":
      return { type: "array", items: expression.items.map(value) };
    case "spread":
      return { type: "spread", value: value(expression.value) };
    case "object":
      return {
        type: "object",
        entries: expression.entries.map((entry) => ({
          key: entry.key && lowerKey(entry.key, context),
          value: value(entry.value),
        })),
      };
    case "member":
    case "call":
      return lowerChain(expression, context, (code) => code);
    case "new":
      return {
        type: "new",
        at: expression.at,
        callee: lower(expression.callee, context),
        args: expression.args.map(value),
      };
    case "unary":
      return { type: "unary", operator: expression.operator, operand: lowerOperand(expression.operand, context) };
    case "binary":
      return lowerBinary(expression, context);
    case "conditional":
      return conditional(
        lowerOperand(expression.test, context),
        lower(expression.then, context),
        lower(expression.otherwise, context),
      );
    case "sequence":
      return { type: "sequence", steps: expression.steps.map((step) => lower(step, context)) };
    case "arrow":
      return lowerArrow(expression, context);
    case "pipe":
      return lowerPipe(expression, context);
    case "assign":
      return lowerAssignment(expression, context);
  }
}

function mayBeBinding(expression: Expression): boolean {
  if (expression.type === "group") return mayBeBinding(expression.value);
  return /^(name|member|call|conditional|pipe|sequence)$/.test(expression.type);
}

/** The code for the value of `expression`, which is never a binding. */
export function lowerValue(expression: Expression, context: Context): Code {
  const code = lower(expression, context);
  return mayBeBinding(expression) ? run("unwrap", code) : code;
}

function lowerOperand(expression: Expression, context: Context): Code {
  const code = lower(expression, context);
  return mayBeBinding(expression) ? placedCall(expression.at, run("operand", code)) : code;
}

function lowerBinary({ left, operator, right }: Of<"binary">, context: Context): Code {
  const sides = [lowerOperand(left, context), lowerOperand(right, context)];
  const isOfRow = (side: Expression): boolean =>
    side.type === "member" ? isOfRow(side.object) : side.type === "name" && isVariable(side.name, context.frame);
  // In `row.id === selected` a new selection concerns two rows, and the others need not be asked.
  const [name, own] = isOfRow(left) ? [right, 0] : [left, 1];
  if (
    !/^[=!]==$/.test(operator) || !isOfRow([left, right][own]) || name.type !== "name" ||
    lowerName(name, context).type !== "name"
  ) {
    return binary(sides[0], operator, sides[1]);
  }
  const test = run(
    "equals",
    local(VIEW),
    literal(name.name.replace(/_$/, "")),
    sides[own],
    lambda([], sides[1 - own]),
  );
  return operator === "===" ? test : { type: "unary", operator: "!", operand: test };
}

/** Like `lower`, but a method of the component keeps its `this`. */
export function lowerCallback(expression: Expression, context: Context): Code {
  const code = lower(expression, context);
  const name = expression.type === "member" && expression.object.type === "this" && expression.key.type === "literal"
    ? expression.key.value
    : code.type === "name"
    ? code.name
    : asOpenMember(expression, context)?.name;
  return name ? run("bound", local(VIEW), literal(name), code) : code;
}

function placedCall(at: number, call: Code): Code {
  return call.type === "call" ? { ...call, callee: placed(at, call.callee) } : call;
}

function checkReachable(name: string, at: number, context: Context): void {
  if (isHiddenKey(name)) context.fail(at, `"${name}" is out of a template's reach. Use a method of the component.`);
}

function lowerName({ name, at }: Of<"name">, context: Context): Code {
  checkReachable(name, at, context);
  const known = context.locals.get(name);
  if (known) return known();
  if (/^\d/.test(name)) return placedCall(at, run("missingField"));
  const from = (frame: Frame | undefined, depth: number): Code => {
    if (!frame) {
      if (name === "$event") context.fail(at, "$event exists only in a handler. Move this into (click) or the like.");
      return GLOBALS.includes(name) ? run("global", local(VIEW), literal(name)) : { type: "name", name, at };
    }
    const variable = frame.variables.get(name);
    if (variable) return variable(viewAt(depth));
    const further = from(frame.outer, depth + 1), args = [viewAt(depth), literal(name)];
    return frame.open ? conditional(run("hasVariable", ...args), run("variable", ...args), further) : further;
  };
  return from(context.frame, 0);
}

/**
 * Below a structural directive, only the running app knows whether a name is a variable or the component's. To be called
 * or assigned to, such a name is taken as a member of whichever has it.
 */
function asOpenMember(expression: Expression, context: Context): { name: string; holder: Code } | undefined {
  if (expression.type === "group") return asOpenMember(expression.value, context);
  if (expression.type !== "name" || context.locals.has(expression.name)) return;
  const { name } = expression, depths: number[] = [];
  for (let frame: Frame | undefined = context.frame, depth = 0; frame; frame = frame.outer, depth++) {
    if (frame.open) depths.push(depth);
  }
  if (!depths.length || isVariable(name, context.frame)) return;
  const own = lowerName(expression, { ...context, frame: { outer: undefined, variables: new Map() } });
  if (own.type !== "name") return;
  const holder = depths.reduceRight((further, depth) => {
    const args = [viewAt(depth), literal(name)];
    return conditional(run("hasVariable", ...args), run("variableHolder", ...args), further);
  }, run("self", local(VIEW), own));
  return { name, holder };
}

function lowerKey(key: Expression, context: Context): Code {
  if (key.type !== "literal") return placedCall(key.at, run("safeKey", lower(key, context)));
  checkReachable(String(key.value), key.at, context);
  return literal(key.value);
}

function holderOf(object: Code, { key, object: written }: Of<"member">): Code {
  const isOwn = key.type === "literal" && isBindingMember(String(key.value));
  return isOwn || !mayBeBinding(written) ? object : run("unwrap", object);
}

/** Evaluates `value` once, and gives it to `use` as a local. */
function bind(value: Code, context: Context, use: (held: Code) => Code): Code {
  const name = context.fresh();
  return { type: "call", callee: lambda([name], use(local(name))), args: [value] };
}

// `a?.b.c` becomes `a == null ? undefined : a.b.c`. `rest` is what follows in the chain, and is skipped with it.
function lowerChain(expression: Expression, context: Context, rest: (code: Code) => Code): Code {
  const unlessNull = (tested: Code, then: Code): Code =>
    conditional(binary(tested, "==", literal(null)), literal(undefined), then);
  if (expression.type === "member") {
    const read = (object: Code): Code =>
      rest({ type: "member", at: expression.at, object, key: lowerKey(expression.key, context) });
    return lowerChain(expression.object, context, (code) => {
      const object = holderOf(code, expression);
      return expression.optional ? bind(object, context, (held) => unlessNull(held, read(held))) : read(object);
    });
  }
  if (expression.type !== "call") return rest(lower(expression, context));
  const call = (callee: Code): Code =>
    rest({
      type: "call",
      at: expression.at,
      callee,
      args: expression.args.map((argument) => lowerCallback(argument, context)),
    });
  const open = asOpenMember(expression.callee, context);
  return lowerChain(expression.callee, context, (plain) => {
    const callee: Code = open
      ? { type: "member", at: expression.callee.at, object: open.holder, key: literal(open.name) }
      : plain;
    if (!expression.optional) return call(callee);
    const callIfThere = (target: Code): Code => unlessNull(target, call(target));
    if (callee.type === "name") return callIfThere(callee);
    if (callee.type !== "member") return bind(callee, context, callIfThere);
    return bind(
      callee.object,
      context,
      (object) => bind(callee.key, context, (key) => callIfThere({ ...callee, object, key })),
    );
  });
}

function lowerArrow({ parameters, body }: Of<"arrow">, context: Context): Code {
  const names = parameters.map(() => context.fresh());
  const locals = new Map(context.locals);
  parameters.forEach((parameter, index) => locals.set(parameter, () => local(names[index])));
  const latest: Context["latest"] = (_, at) => context.fail(at, "| async cannot stand in a function. Put it outside.");
  return lambda(names, lowerValue(body, { ...context, locals, latest }));
}

function lowerPipe({ name, at, input, args }: Of<"pipe">, context: Context): Code {
  if (name === "async") return context.latest(lower(input, context), at);
  const builtIn = PIPES.find((pipe) => pipe === name);
  const callee = placedCall(at, run("pipe", local(VIEW), literal(name), builtIn && { type: "runtime", name: builtIn }));
  const value = lowerOperand(input, context);
  return { type: "call", callee, args: [value, ...args.map((argument) => lowerValue(argument, context))] };
}

/** The object and key that `target` stands for, if it is something that can be assigned to. */
export function lowerTarget(target: Expression, context: Context): [object: Code, key: Code] | undefined {
  if (target.type === "group") return lowerTarget(target.value, context);
  if (target.type === "member") return [holderOf(lower(target.object, context), target), lowerKey(target.key, context)];
  if (target.type !== "name" || context.locals.has(target.name) || isVariable(target.name, context.frame)) return;
  const open = asOpenMember(target, context);
  if (open) return [open.holder, literal(open.name)];
  // Reading the name first is what finds a misspelling.
  return [run("self", local(VIEW), lower(target, context)), literal(target.name)];
}

function lowerAssignment({ at, operator, target, value, postfix }: Of<"assign">, context: Context): Code {
  if (!context.mayAssign) context.fail(at, "Only a handler may assign. To compare, write ===.");
  const place = lowerTarget(target, context) ??
    context.fail(target.at, "This cannot be assigned to. Assign to a binding, a field, or a member of a variable.");
  const old = context.fresh(), given = lowerValue(value, context);
  // `++` makes a number of its operand first, which `+ 1` would not.
  const isStep = value.at === at;
  const next = isStep
    ? binary(local(old), "-", literal(operator === "+" ? -1 : 1))
    : operator
    ? binary(local(old), operator, given)
    : given;
  return run("assign", ...place, lambda([old], next), postfix ? literal(true) : undefined);
}
