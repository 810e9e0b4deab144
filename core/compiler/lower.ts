/** Turns a template's expressions into plain code that does what `analyze.ts` says, with their names resolved. */
import { isHiddenKey } from "../language/template_names.ts";
import { analyze, GLOBALS, mayBeBinding, type OperationOf, type Part } from "./analyze.ts";
import { binary, type Code, conditional, lambda, literal, local, placed, run, VIEW } from "./code.ts";
import type { Expression, Fail } from "./syntax.ts";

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

/** The code for the view that lies `depth` frames out. */
export function viewAt(depth: number): Code {
  return depth ? run("outer", viewAt(depth - 1)) : local(VIEW);
}

/** Whether a template variable, and not the component, gives this name. */
export function isVariable(name: string, frame: Frame | undefined): boolean {
  return frame !== undefined && (frame.variables.has(name) || isVariable(name, frame.outer));
}

/** The code for `expression`. Its result may be a binding. */
export function lower(expression: Expression, context: Context): Code {
  const operation = analyze(expression), part = (inner: Part): Code => lowerPart(inner, context);
  switch (operation.type) {
    case "literal":
      return literal(operation.value);
    case "string":
      return { type: "string", texts: operation.texts, values: operation.values.map(part) };
    case "name":
      return lowerName(operation, context);
    case "this":
      return run("self", local(VIEW));
    case "group":
      return part(operation.value);
    case "array":
      return { type: "array", items: operation.items.map(part) };
    case "spread":
      return { type: "spread", value: part(operation.value) };
    case "object":
      return {
        type: "object",
        entries: operation.entries.map(({ key, value }) => ({ key: key && part(key), value: part(value) })),
      };
    case "member":
    case "call":
      return lowerChain(expression, context, (code) => code);
    case "new":
      return { type: "new", at: operation.at, callee: part(operation.callee), args: operation.args.map(part) };
    case "unary":
      return { type: "unary", operator: operation.operator, operand: part(operation.operand) };
    case "binary":
      return lowerBinary(operation, context);
    case "conditional":
      return conditional(part(operation.test), part(operation.then), part(operation.otherwise));
    case "sequence":
      return {
        type: "sequence",
        steps: operation.steps.map((step, at, steps) => lowerStep(step, at < steps.length - 1, context)),
      };
    case "arrow":
      return lowerArrow(operation, context);
    case "async":
      return context.latest(part(operation.input), operation.at);
    case "pipe":
      return lowerPipe(operation, context);
    case "assign":
      return lowerAssignment(operation, context);
  }
}

/** One of several statements. Nobody awaits the result of any but the last, so its rejection has to be reported. */
function lowerStep(step: Part, isDropped: boolean, context: Context): Code {
  const code = lowerPart(step, context), { type } = step.expression;
  return isDropped && type !== "assign" && type !== "name" ? run("dropResult", local(VIEW), code) : code;
}

function lowerPart(part: Part, context: Context): Code {
  if (part.use === "key") return lowerKey(part.expression, context);
  return unwrapped(lower(part.expression, context), part);
}

/** The code for a part, given that for the part as it is written. */
function unwrapped(code: Code, { expression, use }: Part): Code {
  if (!mayBeBinding(expression)) return code;
  if (use === "operand") return placedCall(expression.at, run("operand", code));
  return use === "value" ? run("unwrap", code) : code;
}

/** The code for the value of `expression`, which is never a binding. */
export function lowerValue(expression: Expression, context: Context): Code {
  return lowerPart({ expression, use: "value" }, context);
}

function lowerBinary(operation: OperationOf<"binary">, context: Context): Code {
  const { operator, left: { expression: left }, right: { expression: right } } = operation;
  const sides = [lowerPart(operation.left, context), lowerPart(operation.right, context)];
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

function placedCall(at: number, call: Code): Code {
  return call.type === "call" ? { ...call, callee: placed(at, call.callee) } : call;
}

function checkReachable(name: string, at: number, context: Context): void {
  if (isHiddenKey(name)) context.fail(at, `"${name}" is out of a template's reach. Use a method of the component.`);
}

function lowerName({ name, at }: OperationOf<"name">, context: Context): Code {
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
    const { at, key, object: holder } = analyze(expression);
    const read = (object: Code): Code => rest({ type: "member", at, object, key: lowerPart(key, context) });
    return lowerChain(expression.object, context, (code) => {
      const object = unwrapped(code, holder);
      return expression.optional ? bind(object, context, (held) => unlessNull(held, read(held))) : read(object);
    });
  }
  if (expression.type !== "call") return rest(lower(expression, context));
  const call = (callee: Code): Code =>
    rest({
      type: "call",
      at: expression.at,
      callee,
      args: analyze(expression).args.map((argument) => lowerPart(argument, context)),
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

function lowerArrow({ parameters, body }: OperationOf<"arrow">, context: Context): Code {
  const names = parameters.map(() => context.fresh());
  const locals = new Map(context.locals);
  parameters.forEach((parameter, index) => locals.set(parameter, () => local(names[index])));
  const latest: Context["latest"] = (_, at) => context.fail(at, "| async cannot stand in a function. Put it outside.");
  return lambda(names, lowerPart(body, { ...context, locals, latest }));
}

function lowerPipe({ name, at, builtIn, args }: OperationOf<"pipe">, context: Context): Code {
  const callee = placedCall(at, run("pipe", local(VIEW), literal(name), builtIn && { type: "runtime", name: builtIn }));
  return { type: "call", callee, args: args.map((argument) => lowerPart(argument, context)) };
}

/** The object and key that `target` stands for, if it is something that can be assigned to. */
export function lowerTarget(target: Expression, context: Context): [object: Code, key: Code] | undefined {
  if (target.type === "group") return lowerTarget(target.value, context);
  if (target.type === "member") {
    const { object, key } = analyze(target);
    return [lowerPart(object, context), lowerPart(key, context)];
  }
  if (target.type !== "name" || context.locals.has(target.name) || isVariable(target.name, context.frame)) return;
  const open = asOpenMember(target, context);
  if (open) return [open.holder, literal(open.name)];
  // Reading the name first is what finds a misspelling.
  return [run("self", local(VIEW), lower(target, context)), literal(target.name)];
}

function lowerAssignment({ at, operator, target, value, postfix }: OperationOf<"assign">, context: Context): Code {
  if (!context.mayAssign) context.fail(at, "Only a handler may assign. To compare, write ===.");
  const place = lowerTarget(target, context) ??
    context.fail(target.at, "This cannot be assigned to. Assign to a binding, a field, or a member of a variable.");
  const old = context.fresh(), given = lowerPart(value, context);
  const next = operator ? binary(local(old), operator, given) : given;
  return run("assign", ...place, lambda([old], next), postfix ? literal(true) : undefined);
}
