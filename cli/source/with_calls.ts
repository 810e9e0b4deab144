/** Finds the calls `X.with(options)` of a module, and tells whose `with` each is and what it is given. */
import { type Origins, usesOf, type Value } from "./origins.ts";
import type { LinkedScript } from "./static_text.ts";
import { type Ast, nameOf, walk } from "./syntax.ts";

/**
 * Whose `with` a call reaches: `Component`'s; that of a module, a service or a model; somebody else's; or one
 * that the source leaves open, as a parameter or a subclass's own `with` does.
 */
export type Receiver = "component" | "framework" | "other" | "unknown";

export interface WithCall {
  call: Ast.CallExpression;
  /** The name of the class that extends it, if one does. */
  className?: string;
  receiver: Receiver;
  /** The object that it is given, if that is written out in this module. */
  options?: Ast.ObjectExpression;
  /** The options that are spelled out, here or in what is spread. */
  values: Map<string, Value>;
  /** Whether it may have other options than those. */
  isOpen: boolean;
  /** Whether no code but `Component.with` can see `options`, so that a tool may change it. */
  isPrivate: boolean;
}

/** The arguments of the mixins that a walk is inside of, by their parameters' names. */
type Arguments = ReadonlyMap<string, () => Promise<Receiver>>;

const MAX_DEPTH = 50;

export async function findWithCalls(origins: Origins, module: LinkedScript): Promise<WithCall[]> {
  const calls: WithCall[] = [];
  walk(module.script.ast, (call, parent) => {
    if (!isWithCall(call)) return;
    const className = parent?.type === "ClassDeclaration" || parent?.type === "ClassExpression"
      ? parent.id?.name
      : undefined;
    calls.push({ call, className, receiver: "unknown", values: new Map(), isOpen: false, isPrivate: false });
  });
  for (const found of calls) {
    found.receiver = await receiverOf(origins, { module, node: found.call });
    const options = await readOptions(origins, { module, node: found.call.arguments[0] }, found);
    if (options?.module === module) found.options = options.node as Ast.ObjectExpression;
  }
  const isComponentCall = (node: Ast.AnyNode) =>
    calls.some(({ call, receiver }) => call === node && receiver === "component");
  for (const found of calls) {
    const [given] = found.call.arguments;
    const uses = given.type === "Identifier" ? usesOf(module.script.ast, given.name) : [found.call];
    found.isPrivate = !!found.options && uses.every(isComponentCall) && !isAlias(module, given, found.options);
  }
  return calls;
}

function isWithCall(node: Ast.AnyNode): node is Ast.CallExpression & { callee: Ast.MemberExpression } {
  return node.type === "CallExpression" && node.callee.type === "MemberExpression" && nameOf(node.callee) === "with" &&
    node.arguments.length === 1;
}

/** Whether `given` reaches the object by way of another name, whose uses have not been looked at. */
function isAlias({ script }: LinkedScript, given: Ast.AnyNode, options: Ast.ObjectExpression): boolean {
  let isDirect = given === options;
  walk(script.ast, (node) => {
    if (node.type !== "VariableDeclarator" || node.init !== options) return;
    isDirect = node.id.type === "Identifier" && given.type === "Identifier" && node.id.name === given.name;
  });
  return !isDirect;
}

async function receiverOf(origins: Origins, value: Value, args: Arguments = new Map(), depth = 0): Promise<Receiver> {
  const argument = value.node.type === "Identifier" && args.get(value.node.name);
  if (argument) return await argument();
  const origin = depth > MAX_DEPTH ? undefined : await origins.of(value);
  if (typeof origin !== "object") return !origin ? "unknown" : origin === "Component" ? "component" : "framework";
  const { module, node } = origin;
  const follow = (next: Ast.AnyNode) =>
    receiverOf(origins, { module, node: next }, node === value.node ? args : undefined, depth + 1);
  if (node.type === "ObjectExpression") return "other";
  if (isWithCall(node)) return await follow(node.callee.object);
  if (node.type === "ClassDeclaration" || node.type === "ClassExpression") {
    const inherited = node.superClass ? await follow(node.superClass) : "other";
    const overrides = node.body.body.some((member) => "static" in member && member.static && nameOf(member) === "with");
    return overrides && inherited !== "other" ? "unknown" : inherited;
  }
  if (node.type !== "CallExpression") return "unknown";
  const mixin = await origins.of({ module, node: node.callee });
  const result = typeof mixin === "object" && resultOf(mixin.node);
  if (!result) return "unknown";
  const given = (mixin.node as Ast.Function).params.flatMap((parameter, index) =>
    parameter.type === "Identifier" && node.arguments[index]
      ? [[parameter.name, () => follow(node.arguments[index])] as const]
      : []
  );
  return await receiverOf(origins, { module: mixin.module, node: result }, new Map(given), depth + 1);
}

/** What a function gives, if all that it does is to return it, or to declare it as a class and return that. */
function resultOf(node: Ast.AnyNode): Ast.AnyNode | null | undefined {
  if (!("params" in node)) return;
  if (node.body.type !== "BlockStatement") return node.body;
  const [first, second] = node.body.body;
  if (first?.type === "ReturnStatement") return first.argument;
  const returned = second?.type === "ReturnStatement" && second.argument?.type === "Identifier" && second.argument.name;
  return first?.type === "ClassDeclaration" && first.id.name === returned ? first : undefined;
}

/** Adds the options in `given` to `found`, and gives the object that it stands for. */
async function readOptions(origins: Origins, given: Value, found: WithCall, depth = 0): Promise<Value | undefined> {
  const origin = depth > MAX_DEPTH ? undefined : await origins.of(given);
  if (typeof origin !== "object" || origin.node.type !== "ObjectExpression") return void (found.isOpen = true);
  found.isOpen ||= mayBeChanged(given);
  const { module, node } = origin;
  for (const property of node.properties) {
    if (property.type === "SpreadElement") {
      await readOptions(origins, { module, node: property.argument }, found, depth + 1);
    } else if (nameOf(property) === undefined) found.isOpen = true;
    else found.values.set(nameOf(property)!, { module, node: property.value });
  }
  return origin;
}

/** Whether the module does more with a named object than to export it, spread it or give it to `with`. */
function mayBeChanged({ module, node }: Value): boolean {
  return node.type === "Identifier" &&
    !usesOf(module.script.ast, node.name).every((use) => isWithCall(use) || /^(Spread|Import|Export)/.test(use.type));
}
