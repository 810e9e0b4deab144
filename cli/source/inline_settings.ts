/** Puts the values of settings into code, in place of `Deno.env`, `process.env` and `import.meta.env`. */
import { suggest } from "../../observable/suggest.ts";
import { UserError } from "../user_error.ts";
import { PUBLIC_PREFIX } from "./env_file.ts";
import type { Script } from "./script.ts";
import type { Settings } from "./settings.ts";
import { type Ast, type Edit, editCode, literalText, nameOf, replace, toLiteral, walk } from "./syntax.ts";

const AS_OBJECT = "__antylarEnv", AS_DENO = "__antylarDenoEnv";

/** The compiler knows which `process` is the global one. It leaves these marks, so no value gets into its cache. */
export const SETTING_MARKS: Record<string, string> = {
  "Deno.env": AS_DENO,
  "globalThis.Deno.env": AS_DENO,
  "process.env": AS_OBJECT,
  "globalThis.process.env": AS_OBJECT,
  "import.meta.env": AS_OBJECT,
};

/** The code of a script with values for the marks, and warnings for the names that have none. */
export async function inlineSettings(
  script: Script,
  settings: Settings,
): Promise<{ code: string; warnings: UserError[] }> {
  if (!script.code.includes(AS_OBJECT) && !script.code.includes(AS_DENO)) return { code: script.code, warnings: [] };
  const parents = new Map<Ast.AnyNode, Ast.AnyNode | undefined>(), marks: Ast.Identifier[] = [];
  walk(script.ast, (node, parent) => {
    parents.set(node, parent?.type === "ChainExpression" ? parents.get(parent) : parent);
    if (node.type === "Identifier" && [AS_OBJECT, AS_DENO].includes(node.name)) marks.push(node);
  });
  const edits: Edit[] = [], warnings: UserError[] = [];
  async function read(name: string, node: Ast.Node, hasFallback: boolean): Promise<string | undefined> {
    if (name === "NODE_ENV") return settings.stage.nodeEnv;
    const values = await settings.values();
    const message = values.has(name) ? undefined : whyMissing(name, hasFallback, [...values.keys()], settings.mode);
    if (message) warnings.push(new UserError(message, script.placeOf(node.start)));
    return values.get(name);
  }

  for (const mark of marks) {
    const use = singleRead(mark, parents);
    if (use) {
      const value = await read(use.name, mark, use.isTest || isTested(use.node, parents.get(use.node)));
      const result = use.isTest ? value !== undefined : value;
      edits.push(replace(use.node, result === undefined ? "(void 0)" : toLiteral(result)));
      continue;
    }
    // A name that is only known at run time is looked up among all public settings.
    const parent = parents.get(mark), entries = toLiteral([...await settings.values()]);
    const pattern = parent?.type === "VariableDeclarator" && mark.name === AS_OBJECT ? parent.id : undefined;
    for (const property of pattern?.type === "ObjectPattern" ? pattern.properties : []) {
      const name = nameOf(property);
      if (name) await read(name, property, (property as Ast.AssignmentProperty).value.type === "AssignmentPattern");
    }
    const asDeno = `Object.assign(new Map(${entries}), { toObject() { return Object.fromEntries(this); } })`;
    edits.push(replace(mark, mark.name === AS_DENO ? asDeno : `Object.fromEntries(${entries})`));
  }
  return { code: editCode(script.code, edits), warnings };
}

/** `env.NAME`, `env.get("NAME")` or `env.has("NAME")`, if that is how a mark is used. */
function singleRead(
  mark: Ast.Identifier,
  parents: ReadonlyMap<Ast.AnyNode, Ast.AnyNode | undefined>,
): { node: Ast.AnyNode; name: string; isTest: boolean } | undefined {
  const member = parents.get(mark)!, outer = parents.get(member);
  const key = member.type === "MemberExpression" && member.object === mark ? nameOf(member) : undefined;
  if (key === undefined) return undefined;
  const call = outer?.type === "CallExpression" && outer.callee === member ? outer : undefined;
  if (mark.name === AS_DENO) {
    const name = ["get", "has"].includes(key) ? literalText(call?.arguments[0]) : undefined;
    return name === undefined ? undefined : { node: call!, name, isTest: key === "has" };
  }
  const isWritten = outer?.type === "AssignmentExpression" && outer.left === member ||
    outer?.type === "UpdateExpression";
  return call || isWritten ? undefined : { node: member, name: key, isTest: false };
}

/** Whether the code around a read shows that it expects the setting to be absent at times. */
function isTested(node: Ast.AnyNode, parent: Ast.AnyNode | undefined): boolean {
  if (!parent) return false;
  if (parent.type === "LogicalExpression") return parent.operator === "&&" || parent.left.start === node.start;
  if (parent.type === "BinaryExpression") return /^[!=]=/.test(parent.operator);
  if (parent.type === "MemberExpression") return parent.optional;
  return parent.type === "UnaryExpression" || "test" in parent && parent.test?.start === node.start;
}

function whyMissing(name: string, hasFallback: boolean, known: string[], mode: string): string | undefined {
  if (["MODE", "DEV", "PROD"].includes(name)) return `${name} is undefined in a browser. Read NODE_ENV instead.`;
  if (!name.startsWith(PUBLIC_PREFIX)) {
    return `${name} is undefined in a browser, which gets only NODE_ENV and names that begin with ${PUBLIC_PREFIX}. ` +
      `If every visitor may read it, call it ${PUBLIC_PREFIX}${name.replace(/^(VITE|NEXT_PUBLIC|REACT_APP)_/, "")}.`;
  }
  if (hasFallback) return undefined;
  const near = suggest(name, known);
  const remedy = near ? `Did you mean ${near}?` : `Set it in .env or .env.${mode}, or give a default after ??.`;
  return `${name} is not set for ${mode}, so it is undefined. ${remedy}`;
}
