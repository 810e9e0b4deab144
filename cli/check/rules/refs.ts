/** The names that are read from `refs`, which its loose type leaves open. */
import { suggest } from "../../../observable/suggest.ts";
import type { AppClass, Classes } from "../app/classes.ts";
import { refsUse } from "../app/refs_use.ts";
import type { Views } from "../app/views.ts";
import { classOfThis, visitAll } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";

/** What is wrong with reading a name from the `refs` of a class, if anything. */
export function missingRef(name: string, declared: AppClass, views: Views): string | undefined {
  const known = views.refsOf(declared);
  if (!known || known.names.has(name) || name in Object.prototype) return undefined;
  const closest = suggest(name, known.names);
  if (!closest && known.isBase) return undefined;
  const remedy = closest ? `Did you mean "${closest}"?` : `Put #${name} on the element.`;
  return `The template of ${declared.name} has no #${name}. ${remedy}`;
}

/** The names that a module's code reads from `this.refs` in vain, by their offsets. */
export function missingRefs(file: ts.SourceFile, classes: Classes, views: Views): Map<number, string> {
  const found = new Map<number, string>();
  visitAll(file, (node) => {
    const use = refsUse(node), owner = use?.holder.kind === ts.SyntaxKind.ThisKeyword && classOfThis(node);
    const declared = owner && classes.at(owner);
    if (!declared || use.mayWrite) return;
    for (const name of use.names) {
      const message = missingRef(name.text, declared, views);
      if (message) found.set(name.getStart(), message);
    }
  });
  return found;
}
