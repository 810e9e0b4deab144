import { alternatives, calledName, isAny, namesIn, valueOf } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";
import type { Ancestry } from "./ancestry.ts";
import type { AppFacts } from "./app_facts.ts";
import { type AppClass, type Classes, returnedBy } from "./classes.ts";
import type { Views } from "./views.ts";

/** The names that are known, and whether there may be more, which only running the app would show. */
export class NameTable<Value> extends Map<string, Value> {
  isOpen = false;

  /** The nearest declaration wins, and those are offered first. */
  offer(name: string, value: Value): void {
    if (!this.has(name)) this.set(name, value);
  }
}

/** A pipe or a directive. */
export interface Callable {
  /** The call of `with` that declares it. */
  call: ts.CallExpression;
  symbol: ts.Symbol;
  type: ts.Type;
}

/** All that the template of one class can name, besides its own variables. */
export class TemplateContext {
  /** A component, or undefined for somebody else's custom element. */
  readonly tags = new NameTable<AppClass | undefined>();
  readonly pipes = new NameTable<Callable>();
  readonly directives = new NameTable<Callable>();
  /** The fields that its code supplies through `_fmt`. Numbered ones are there as "0". */
  readonly supplied = new NameTable<true>();
  /** Whether its code ties fields to controls, so that the template does not tell whose they are. */
  readonly tiesFields: boolean;
  readonly ancestors: AppClass[];
  readonly checker: ts.TypeChecker;

  constructor(
    readonly self: AppClass,
    readonly classes: Classes,
    ancestry: Ancestry,
    readonly app: AppFacts,
    readonly views: Views,
  ) {
    this.checker = classes.checker;
    const scopes = ancestry.withAncestors(self);
    this.ancestors = scopes.slice(1);
    for (const scope of scopes) {
      for (const used of classes.values(scope, "uses")) this.#use(used, new Set());
      if (scope.isComponent) this.#use(scope.node, new Set());
      for (const call of classes.callsOf(scope)) this.#declare(call, "pipes"), this.#declare(call, "directives");
      // What a built library's class declares for its subclasses is not in its types.
      if (classes.isOwn(scope) && classes.lineage(scope).some(({ node }) => node.getSourceFile().isDeclarationFile)) {
        this.tags.isOpen = this.pipes.isOpen = this.directives.isOpen = true;
      }
    }
    const { calls } = ancestry.reachOf(self);
    for (const call of calls) if (calledName(call) === "_fmt") this.#supply(call.arguments);
    this.tiesFields = calls.some((call) => /^_(form|control)$/.test(calledName(call) ?? ""));
  }

  #use(expression: ts.Node, seen: Set<ts.Node>): void {
    const node = valueOf(this.checker, expression), declared = this.classes.at(node);
    if (seen.has(node)) return;
    seen.add(node);
    const tag = ts.isStringLiteralLike(node) ? node.text.toLowerCase() : declared && this.classes.tagOf(declared);
    if (tag) return this.tags.offer(tag, declared);
    const parts = ts.isArrayLiteralExpression(node)
      ? node.elements
      : ts.isSpreadElement(node)
      ? [node.expression]
      : ts.isConditionalExpression(node)
      ? [node.whenTrue, node.whenFalse]
      : ts.isFunctionLike(node) && returnedBy(node);
    if (parts) parts.forEach((part) => this.#use(part, seen));
    else this.tags.isOpen = true;
  }

  #declare(call: ts.CallExpression, kind: "pipes" | "directives"): void {
    const option = this.classes.option(call, kind);
    if (!option) return;
    const type = this.checker.getTypeOfSymbol(option).getNonNullableType();
    if (isAny(type) || type.getStringIndexType()) this[kind].isOpen = true;
    for (const member of type.getProperties()) {
      this[kind].offer(member.name, { call, symbol: member, type: this.checker.getTypeOfSymbol(member) });
    }
  }

  #supply(args: readonly ts.Expression[]): void {
    if (args.length === 0) return;
    const last = args.at(-1)!, type = this.checker.getTypeAtLocation(last);
    if (!ts.isObjectLiteralExpression(last) || args.length > 1) this.supplied.offer("0", true);
    if (isAny(type) || ts.isSpreadElement(last)) this.supplied.isOpen = true;
    const held = type.getProperty("subscribe") && type.getProperty("value");
    for (const part of alternatives(held ? this.checker.getTypeOfSymbol(held) : type)) {
      if (!(part.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || part.getProperty("subscribe")) continue;
      if (part.getStringIndexType()) this.supplied.isOpen = true;
      for (const name of namesIn(part)) this.supplied.offer(name, true);
    }
  }
}
