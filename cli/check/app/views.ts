import { type Item, staticValue, type Tag, withElses } from "../../../core/compiler/tree.ts";
import { calledName, visitAll } from "../program/ast.ts";
import { cached } from "../program/cached.ts";
import { ts } from "../program/typescript.ts";
import type { ParsedTemplate } from "../syntax/parse.ts";
import type { Ancestry } from "./ancestry.ts";
import type { AppClass, Classes } from "./classes.ts";
import { refsUse } from "./refs_use.ts";

/** The `#name`s that a class may find in `refs`. */
export interface KnownRefs {
  names: Set<string>;
  /** Whether it has subclasses, so that it may ask for a name that none of them has yet. */
  isBase: boolean;
}

/** In a template: `refs`, unless a name is only read from it. */
const REFS_NOT_READ = /\brefs\b(?!\??\.[\w$]+(?![\w$]|\s*(\?\?|\|\||&&)?=(?!=)))/;

/** The slots and the `#name`s of components. Each answer is undefined where the source does not tell them all. */
export class Views {
  /** The calls that may make a slot. */
  readonly #slotMakers: ts.Node[] = [];
  /** The uses of `refs` that may add to it. */
  readonly #refWriters: { node: ts.Node; name?: string }[] = [];
  readonly #refs = new Map<AppClass, KnownRefs | undefined>();

  constructor(
    private readonly classes: Classes,
    private readonly ancestry: Ancestry,
    private readonly templateOf: (declared: AppClass) => ParsedTemplate | undefined,
  ) {
    for (const file of classes.files) {
      visitAll(file, (node) => {
        if (mayMakeSlot(node)) this.#slotMakers.push(node);
        const use = refsUse(node);
        if (use?.mayWrite) this.#refWriters.push({ node: use.holder, name: use.names[0]?.text });
      });
    }
  }

  /** The names of the slots that a component shows. */
  slotsOf(declared: AppClass): Set<string> | undefined {
    const tree = this.templateOf(declared)?.tree;
    if (!tree || this.#hasHiddenCode(declared)) return undefined;
    if (this.#slotMakers.some((call) => this.#mayRunFor([declared], call))) return undefined;
    const names = tagsIn(tree).flatMap((tag) => tag.tag === "slot" && staticValue(tag, "name") || []);
    return names.some((name) => name.includes("&")) ? undefined : new Set(names);
  }

  /** The code of a class runs with the templates of its subclasses too, so their names count. */
  refsOf(declared: AppClass): KnownRefs | undefined {
    return cached(this.#refs, declared, () => {
      const { classes, ancestry } = this, names = new Set<string>();
      const subclasses = classes.all.filter((other) => classes.lineage(other).includes(declared));
      for (const subclass of subclasses) {
        const template = this.templateOf(subclass), declarations = subclass.instance.getProperty("refs")?.declarations;
        const hasOwnRefs = declarations?.some((node) => classes.files.includes(node.getSourceFile())) ?? true;
        if (hasOwnRefs || this.#hasHiddenCode(subclass)) return undefined;
        if (!template && ancestry.isOnlyBase(subclass)) continue;
        if (!template?.tree || REFS_NOT_READ.test(template.source.text)) return undefined;
        for (const tag of tagsIn(template.tree)) for (const { name } of tag.directives.references) names.add(name);
      }
      for (const { node, name } of this.#refWriters) {
        if (node.kind === ts.SyntaxKind.ThisKeyword && !this.#mayRunFor(subclasses, node)) continue;
        if (name === undefined) return undefined;
        names.add(name);
      }
      return { names, isBase: subclasses.length > 1 };
    });
  }

  /** Whether it extends a built library's class, of which only the types are here. */
  #hasHiddenCode(declared: AppClass): boolean {
    return this.classes.lineage(declared).some(({ node }) => node.getSourceFile().isDeclarationFile);
  }

  /** Only a member of an unrelated component surely does not. A function or a directive may serve any. */
  #mayRunFor(components: AppClass[], node: ts.Node): boolean {
    const member = ts.findAncestor(node, (above) => ts.isClassElement(above) && ts.isClassLike(above.parent));
    const owner = member && this.classes.at(member.parent);
    // A class in a function may be a mixin's, which stands in no lineage.
    if (!owner || ts.findAncestor(owner.node, ts.isFunctionLike)) return true;
    return components.some((component) => this.classes.lineage(component).includes(owner));
  }
}

function mayMakeSlot(node: ts.Node): boolean {
  if (!ts.isCallExpression(node)) return false;
  const { expression: callee, arguments: [first] } = node;
  const tag = calledName(node) === "_tag" ? first : ts.isElementAccessExpression(callee) &&
    /\bhtml$/.test(callee.expression.getText()) && callee.argumentExpression;
  return tag ? !ts.isStringLiteralLike(tag) || tag.text === "slot" : calledName(node) === "slot";
}

/** All the elements of a template. */
export function tagsIn(items: Item[]): Tag[] {
  return items.flatMap((item) => item.type === "element" ? withElses(item) : [])
    .flatMap((tag) => [tag, ...tagsIn(tag.children)]);
}
