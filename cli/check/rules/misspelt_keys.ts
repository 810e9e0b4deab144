/** Misspelt keys of a control's errors and from a route's params, whose types take any key. */
import { Validators } from "../../../core/features/forms/validators.ts";
import { suggest } from "../../../observable/suggest.ts";
import type { AppFacts } from "../app/app_facts.ts";
import type { Mapping } from "../generate/snippet.ts";
import { bare, visitAll } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";

interface Kind {
  known(app: AppFacts): string[];
  /** The members that hold such keys. */
  holders: RegExp;
  /** Members by which to tell the owner of a holder from other things that have one of its name. */
  marks: string[];
  problem: string;
}

const KINDS: Kind[] = [{
  known: () => [...Object.keys(Validators), "badInput"],
  holders: /^(errors|shownErrors)$/,
  marks: ["shownErrors"],
  problem: "No validator here gives the error",
}, {
  known: (app) => [...app.routes.params],
  holders: /^params$/,
  marks: ["closeOutlet", "fragment"],
  problem: "No route declares the param",
}];

/**
 * For a key that resembles a known one, the check of what it is read from. Any key may be that of a custom validator,
 * or an undeclared param, so one that the app spells out passes.
 */
export function keyCheck(key: string, app: AppFacts): Mapping["inspect"] {
  if (app.strings.has(key) || app.keys.has(key)) return undefined;
  const suspects = KINDS.flatMap((kind) => {
    const known = kind.known(app), meant = !known.includes(key) && suggest(key, known);
    return meant ? [{ kind, message: `${kind.problem} "${key}". Did you mean "${meant}"?` }] : [];
  });
  if (!suspects.length) return undefined;
  return (_, checker, holder) => suspects.find(({ kind }) => isHolder(bare(holder), kind, checker))?.message;
}

/** The misspelt keys in a module's own code, by their offsets. */
export function misspeltKeys(file: ts.SourceFile, checker: ts.TypeChecker, app: AppFacts): Map<number, string> {
  const found = new Map<number, string>();
  visitAll(file, (node) => {
    if (!ts.isPropertyAccessExpression(node)) return;
    const holder = node.expression;
    const message = keyCheck(node.name.text, app)?.(checker.getTypeAtLocation(holder), checker, holder);
    if (message) found.set(node.name.getStart(), message);
  });
  return found;
}

function isHolder(node: ts.Node, { holders, marks }: Kind, checker: ts.TypeChecker): boolean {
  if (!ts.isPropertyAccessExpression(node) || !holders.test(node.name.text)) return false;
  const owner = checker.getTypeAtLocation(node.expression).getNonNullableType();
  return marks.some((mark) => owner.getProperty(mark));
}
