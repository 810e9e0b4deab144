/** Slips in the keys that are read from a control's errors and from a route's params, whose types take any key. */
import { Validators } from "../../core/features/forms/validators.ts";
import { suggest } from "../../observable/suggest.ts";
import type { Note } from "./draft.ts";
import { bare, visitAll } from "./nodes.ts";
import type { AppFacts } from "./surroundings.ts";
import { ts } from "./typescript.ts";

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
export function looseKeyCheck(key: string, app: AppFacts): Note["inspect"] {
  if (app.strings.has(key) || app.keys.has(key)) return undefined;
  const suspects = KINDS.flatMap((kind) => {
    const known = kind.known(app), meant = !known.includes(key) && suggest(key, known);
    return meant ? [{ kind, message: `${kind.problem} "${key}". Did you mean "${meant}"?` }] : [];
  });
  if (!suspects.length) return undefined;
  return (_, checker, holder) => suspects.find(({ kind }) => isHolder(bare(holder), kind, checker))?.message;
}

/** The misspelt keys in a module's own code, by their offsets. */
export function looseKeySlips(file: ts.SourceFile, checker: ts.TypeChecker, app: AppFacts): Map<number, string> {
  const slips = new Map<number, string>();
  visitAll(file, (node) => {
    if (!ts.isPropertyAccessExpression(node)) return;
    const holder = node.expression;
    const message = looseKeyCheck(node.name.text, app)?.(checker.getTypeAtLocation(holder), checker, holder);
    if (message) slips.set(node.name.getStart(), message);
  });
  return slips;
}

function isHolder(node: ts.Node, { holders, marks }: Kind, checker: ts.TypeChecker): boolean {
  if (!ts.isPropertyAccessExpression(node) || !holders.test(node.name.text)) return false;
  const owner = checker.getTypeAtLocation(node.expression).getNonNullableType();
  return marks.some((mark) => owner.getProperty(mark));
}
