/**
 * Finds plain fields that a template shows once and that are set later, so that the page stays behind. Such an app is
 * valid, and the source cannot tell all that makes a view anew, so these are warnings.
 */
import { GLOBALS } from "../../../core/compiler/analyze.ts";
import { structuralCall } from "../../../core/compiler/compile.ts";
import type { Expression } from "../../../core/compiler/syntax.ts";
import type { Item, Tag } from "../../../core/compiler/tree.ts";
import type { Place } from "../../user_error.ts";
import { returnedBy } from "../app/classes.ts";
import { Warning } from "../finding.ts";
import type { TemplateCheck } from "../generate/scope.ts";
import { classOfThis, isAssigned, visitAll } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";
import { mayBeComponent, namesUsedBy } from "../syntax/markup.ts";

/** A warning for each such field of the check's class, at the first place that sets it. */
export function staleFields({ template, context }: TemplateCheck, placeOf: (node: ts.Node) => Place): Warning[] {
  const { node: declaration, instance } = context.self;
  if (!ts.isClassLike(declaration)) return [];
  const shown = new Set(readOnce(template.tree!));
  const goesStale = (name: string): boolean => {
    const field = shown.has(name) && instance.getProperty(name)?.valueDeclaration;
    return !!field && isPlainField(field) && !context.app.mayBeInput(name);
  };
  const setAt = new Map<string, Place>();
  for (const { name, at } of setByHandlers(template.tree)) {
    if (goesStale(name)) setAt.set(name, template.source.placeAt(at));
  }
  for (const { name } of setByMethods(declaration).toReversed()) {
    if (goesStale(name.text)) setAt.set(name.text, placeOf(name));
  }
  const remedy = "Declare it in bindings.";
  return [...setAt].map(([name, place]) =>
    new Warning(`the template will not show this, since "${name}" is a plain field. ${remedy}`, place)
  );
}

function isPlainField(node: ts.Declaration): boolean {
  // With `declare`, it is an ancestor's.
  return ts.isPropertyDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient);
}

/** The names that expressions depend on alone, among those that run when the component renders. */
function readOnce(items: Item[]): string[] {
  const alone = (expression: unknown): string[] => {
    const names = new Set(namesUsedBy(expression).filter((name) => !GLOBALS.includes(name)));
    return names.size === 1 ? [...names] : [];
  };
  return items.flatMap((item) => {
    if (item.type === "text") return item.parts.flatMap(alone);
    const { directives: given } = item;
    if (given.case || given.default !== undefined || structuralCall(item) || item.tag === "slot") return [];
    if (given.for || given.if) return alone(given.for?.items ?? given.if);
    const calls = given.calls.filter(({ name }) => !/^_(bind|fmt)/.test(name) || /^_fmt(val|evt)/.test(name));
    const own = [given.switch, given.is, ...given.properties, ...calls].flatMap(alone);
    const isSupplied = given.positional.length || given.named.size || given.calls.some(({ name }) => name === "_fmt");
    // A child shows its content when it likes.
    return isSupplied || mayBeComponent(item) ? own : [...own, ...readOnce(item.children)];
  });
}

/** The assignments to members of `this` that come after the first rendering. */
function setByMethods(declaration: ts.ClassLikeDeclaration): ts.PropertyAccessExpression[] {
  const ownMembersIn = (code: ts.Node): ts.PropertyAccessExpression[] => {
    const members: ts.PropertyAccessExpression[] = [];
    visitAll(code, (node) => {
      const isOwn = ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
      if (isOwn && classOfThis(node) === declaration) members.push(node);
    });
    return members;
  };
  const methods = new Map(declaration.members.filter(ts.isMethodDeclaration).map((it) => [it.name.getText(), it]));
  // What construction leads to may be over by then.
  const early = new Set<ts.Node>(
    declaration.members.filter((member) => !ts.isMethodDeclaration(member) || runsOutsideView(member)),
  );
  for (const code of early) {
    for (const { name } of ownMembersIn(code)) if (methods.has(name.text)) early.add(methods.get(name.text)!);
  }
  return [...methods.values()].filter((method) => !early.has(method)).flatMap(ownMembersIn).filter(isAssigned);
}

/** Whether it runs before the template or after its end. One that returns `this` is chained to `new`. */
function runsOutsideView(method: ts.MethodDeclaration): boolean {
  return /^(styler|destroyed)$/.test(method.name.getText()) ||
    returnedBy(method).some(({ kind }) => kind === ts.SyntaxKind.ThisKeyword);
}

function setByHandlers(items: (Item | undefined)[] = []): { name: string; at: number }[] {
  const targets = (handler: Expression): { name: string; at: number }[] =>
    handler.type === "sequence"
      ? handler.steps.flatMap(targets)
      : handler.type === "assign" && handler.target.type === "name"
      ? [handler.target]
      : [];
  return items.filter((item): item is Tag => item?.type === "element").flatMap((tag) => {
    const { events, properties } = tag.directives;
    // As in `[value]="draft" (input)="draft = …"`, an element may only report what it shows already.
    const reported = namesUsedBy(properties.filter(({ name }) => /^(value|checked|open)$/.test(name)));
    const own = events.flatMap(({ handler }) => targets(handler)).filter(({ name }) => !reported.includes(name));
    return [...own, ...setByHandlers([...tag.children, tag.otherwise])];
  });
}
