import { componentTag, type Item } from "../../../core/compiler/tree.ts";
import { calledName, declarationOf, valueOf, visitAll } from "../program/ast.ts";
import { cached } from "../program/cached.ts";
import { ts } from "../program/typescript.ts";
import type { AppClass, Classes } from "./classes.ts";

/** What a piece of code leads to, through the functions and constants that it names. */
export interface Reach {
  classes: Set<AppClass>;
  calls: ts.CallExpression[];
}

/**
 * Who may be whose ancestor at run time. Where the source leaves that open the answer is yes, because a missed
 * ancestor would turn a correct template into an error.
 */
export class Ancestry {
  readonly #classes: Classes;
  readonly #parents = new Map<AppClass, Set<AppClass>>();
  readonly #reaches = new Map<AppClass, Reach>();
  /** Those that some code names for another purpose than to extend them. */
  readonly #named: Set<AppClass>;

  /** `treeOf` gives the template that a class shows. */
  constructor(classes: Classes, treeOf: (declared: AppClass) => Item[]) {
    this.#classes = classes;
    const { all } = classes, byTag = Map.groupBy(all, (declared) => classes.tagOf(declared));
    const outletHolders = new Set<AppClass>(), dynamicHosts = new Set<AppClass>();
    const adopt = (items: Item[], above: AppClass[]): void => {
      for (const item of items) {
        if (item.type !== "element") continue;
        const tag = componentTag(item), children = tag && byTag.get(tag) || [];
        if (item.tag === "router-outlet") above.forEach((holder) => outletHolders.add(holder));
        if (item.directives.is) above.forEach((host) => dynamicHosts.add(host));
        this.#link(above, children);
        // Content is shown by the component around it, and may be passed on to those in that one's template.
        adopt(item.children, [...above, ...children.flatMap((child) => [child, ...slotHosts(child)])]);
        if (item.otherwise) adopt([item.otherwise], above);
      }
    };
    const slotHosts = (host: AppClass): AppClass[] =>
      tagsAroundSlots(treeOf(host)).flatMap((tag) => byTag.get(tag) ?? []);
    for (const declared of all) {
      this.#link([declared], this.reachOf(declared).classes);
      adopt(treeOf(declared), [declared]);
      if (declared.node.getText().includes("router-outlet")) outletHolders.add(declared);
    }
    this.#linkRoutes(outletHolders);
    if (dynamicHosts.size > 0) this.#linkDynamic(dynamicHosts);
    this.#named = this.#reach(classes.files.filter((file) => !file.isDeclarationFile), false).classes;
  }

  /** The class itself, and then all that may be above it, nearest first. */
  withAncestors(declared: AppClass): AppClass[] {
    const found = new Set([declared]);
    for (const member of found) this.#parents.get(member)?.forEach((parent) => found.add(parent));
    return [...found];
  }

  /** Whether it is only there to be extended, so that its template may use what its subclasses add. */
  isOnlyBase(declared: AppClass): boolean {
    return !this.#named.has(declared) &&
      this.#classes.all.some((other) => other !== declared && this.#classes.lineage(other).includes(declared));
  }

  /** What the code of a class and of its bases leads to. */
  reachOf(declared: AppClass): Reach {
    return cached(
      this.#reaches,
      declared,
      () => this.#reach(this.#classes.lineage(declared).map(({ node }) => node)),
    );
  }

  #link(parents: Iterable<AppClass>, children: Iterable<AppClass>): void {
    for (const child of children) {
      for (const parent of parents) cached(this.#parents, child, () => new Set()).add(parent);
    }
  }

  /** The class for `*_is` may come from anywhere, so any component that has no other known place may be it. */
  #linkDynamic(hosts: Set<AppClass>): void {
    this.#link(hosts, this.#classes.all.filter((declared) => declared.isComponent && !this.#parents.has(declared)));
  }

  /** A routed component lies below whichever has the outlet, and an outlet that is missing is made. */
  #linkRoutes(holders: Set<AppClass>): void {
    const under = (option: string): Reach =>
      this.#reach(this.#classes.all.flatMap((declared) => this.#classes.values(declared, option)));
    under("components").classes.forEach((shown) => holders.add(shown));
    for (const file of this.#classes.files) {
      visitAll(file, (node) => {
        if (!ts.isObjectLiteralExpression(node)) return;
        const key = (pattern: RegExp) => node.properties.filter(({ name }) => pattern.test(name?.getText() ?? ""));
        if (!key(/^(children|loadChildren)$/).length) return;
        this.#reach(key(/^(component|loadComponent)$/)).classes.forEach((parent) => holders.add(parent));
      });
    }
    this.#link(holders, under("routes").classes);
  }

  #reach(starts: ts.Node[], follows = true): Reach {
    const { checker, files } = this.#classes, reach: Reach = { classes: new Set(), calls: [] };
    const pending = new Set(starts);
    const meet = (target: ts.Node | undefined): void => {
      if (!target) return;
      const declared = this.#classes.at(valueOf(checker, target));
      if (declared) reach.classes.add(declared);
      else if (follows && leadsOn(target) && files.includes(target.getSourceFile())) pending.add(target);
    };
    for (const start of pending) {
      visitAll(start, (node) => {
        if (namesNoChild(node)) return false;
        const declared = this.#classes.at(node);
        if (declared && follows && !starts.includes(declared.node)) {
          reach.classes.add(declared);
          return false;
        }
        if (ts.isCallExpression(node)) {
          reach.calls.push(node);
          if (node.expression.kind === ts.SyntaxKind.ImportKeyword) meet(declarationOf(checker, node.arguments[0]));
        }
        if (ts.isIdentifier(node)) meet(declarationOf(checker, node));
      });
    }
    return reach;
  }
}

function leadsOn(node: ts.Node): boolean {
  return ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node) || ts.isSourceFile(node) ||
    ts.isExportAssignment(node) || ts.isClassDeclaration(node);
}

/** Whether a class that is named here is not thereby shown: it is declared, extended, injected or used as a type. */
function namesNoChild(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isImportDeclaration(node) || calledName(node) === "inject") return true;
  if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return true;
  if (!ts.isIdentifier(node)) return false;
  return ts.isExpressionWithTypeArguments(parent) || calledName(parent.parent) === "with" ||
    (ts.isClassLike(parent) || ts.isVariableDeclaration(parent)) && parent.name === node;
}

function tagsAroundSlots(items: Item[], around: string[] = []): string[] {
  return items.flatMap((item) => {
    if (item.type !== "element") return [];
    if (item.tag === "slot") return around;
    const inside = tagsAroundSlots(item.children, [...around, componentTag(item) ?? item.tag]);
    return item.otherwise ? [...inside, ...tagsAroundSlots([item.otherwise], around)] : inside;
  });
}
