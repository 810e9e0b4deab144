import type { Script } from "./script.ts";
import { type Edit, insert, nameOf, toLiteral, walk } from "./syntax.ts";

/**
 * The edits that give each class its name as a field, since tags and messages come from it and bundling renames.
 * The compiler's own option for this would also name every function, and keep unused ones from being dropped.
 */
export function keepClassNames(script: Script, which: "all" | "renamed" = "all"): Edit[] {
  const edits: Edit[] = [];
  walk(script.ast, (node, parent) => {
    if (node.type !== "ClassDeclaration" && node.type !== "ClassExpression") return;
    if (node.body.body.some((member) => "static" in member && member.static && nameOf(member) === "name")) return;
    const id = node.id ?? (parent?.type === "VariableDeclarator" ? parent.id : undefined);
    if (id?.type !== "Identifier") return;
    const name = writtenName(script, id.name, id.start);
    if (which === "all" || name !== id.name) {
      edits.push(insert(node.body.start + 1, `static name = ${toLiteral(name)};`));
    }
  });
  return edits;
}

/** The compiler may already have made `Row2` or `_Row` of `Row`. */
function writtenName(script: Script, name: string, offset: number): string {
  if (!/^_|\d$/.test(name)) return name;
  const { sourceLine = "", column = 1 } = script.placeOf(offset);
  const written = /^[\p{ID_Continue}$]+/u.exec(sourceLine.slice(column - 1))?.[0];
  return written && name.includes(written) ? written : name;
}
