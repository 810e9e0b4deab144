import type { Script } from "./script.ts";
import { type Ast, type Edit, insert, nameOf, toLiteral, walk } from "./syntax.ts";

/**
 * The edits that give each class its name as a member, since tags and messages come from it and bundling renames.
 * The compiler's own option for this would also name every function, and keep unused ones from being dropped.
 */
export function keepClassNames(script: Script, which: "all" | "renamed" = "all"): Edit[] {
  const edits: Edit[] = [];
  walk(script.ast, (node, parent) => {
    if (node.type !== "ClassDeclaration" && node.type !== "ClassExpression") return;
    if (node.body.body.some((member) => "static" in member && member.static && nameOf(member) === "name")) return;
    const id = node.id ?? namingTarget(parent);
    const compiled = id?.type === "Identifier" ? id.name : parent?.type === "ExportDefaultDeclaration" && "default";
    if (!compiled) return;
    const name = id ? writtenName(script, compiled, id.start) : compiled;
    if (which === "renamed" && name === compiled) return;
    // A field would show among the keys of the class, and a static block would keep an unused class in the build.
    edits.push(insert(node.body.start + 1, `static get name() { return ${toLiteral(name)}; }`));
  });
  return edits;
}

/** What a class without a name of its own is assigned to, and so named after. */
function namingTarget(parent: Ast.AnyNode | undefined): Ast.AnyNode | undefined {
  if (parent?.type === "VariableDeclarator") return parent.id;
  return parent?.type === "AssignmentExpression" || parent?.type === "AssignmentPattern" ? parent.left : undefined;
}

/** The compiler may already have made `Row2` or `_Row` of `Row`. */
function writtenName(script: Script, name: string, offset: number): string {
  if (!/^_|\d$/.test(name)) return name;
  const { sourceLine = "", column = 1 } = script.placeOf(offset);
  const written = /^[\p{ID_Continue}$]+/u.exec(sourceLine.slice(column - 1))?.[0];
  return written && name.includes(written) ? written : name;
}
