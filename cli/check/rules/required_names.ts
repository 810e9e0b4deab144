import { didYouMean } from "../../../observable/suggest.ts";
import type { Classes } from "../app/classes.ts";
import { Warning } from "../finding.ts";
import { namesIn } from "../program/ast.ts";

/** The names in `required` that are no inputs. A base class may leave it to its subclasses to declare one. */
export function unknownRequired(classes: Classes): Warning[] {
  const bases = new Set(classes.all.flatMap((declared) => classes.lineage(declared).slice(1)));
  return classes.all.filter((declared) => !bases.has(declared)).flatMap((declared) =>
    classes.requiredOf(declared).flatMap((name) => {
      if (declared.instance.getProperty(name.text) || !classes.workspace.own.has(name.getSourceFile().fileName)) {
        return [];
      }
      const remedy = didYouMean(name.text, namesIn(declared.instance), "Declare a binding or a field of that name.");
      return new Warning(`${declared.name} has no input "${name.text}" to require. ${remedy}`, classes.placeOf(name));
    })
  );
}
