/** Angular's hooks and constructor injection, which type-check here and do nothing. */
import type { Classes } from "../app/classes.ts";
import { valueOf, visitAll } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";

const HOOKS: ReadonlyMap<string, string> = new Map([
  ["ngOnInit", "Name it loading."],
  ["ngAfterContentInit", "Name it loaded."],
  ["ngAfterViewInit", "Name it loaded."],
  ["ngOnDestroy", "Name it unloading or destroyed."],
  ["ngOnChanges", "Subscribe to the input's binding."],
]);

/** Finds hooks that nothing calls, and constructors that expect services as arguments. */
export class AngularClasses {
  /** The components and modules that only the framework constructs. A service with arguments is a type error. */
  readonly #constructed = new Set<ts.Node>();
  /** The members that code reads. */
  readonly #read = new Set<string>();

  constructor(private readonly classes: Classes) {
    const { checker } = classes;
    for (const { node } of classes.all) this.#constructed.add(node);
    for (const file of classes.files) {
      visitAll(file, (node) => {
        if (ts.isPropertyAccessExpression(node)) this.#read.add(node.name.text);
        // A subclass passes arguments too, also through `with`.
        const isUse = ts.isNewExpression(node) || ts.isExpressionWithTypeArguments(node) ||
          ts.isPropertyAccessExpression(node) && /^(with|selectorRender)$/.test(node.name.text);
        if (isUse) this.#constructed.delete(valueOf(checker, node.expression));
      });
    }
  }

  /** Those in a module, by their offsets. */
  in(file: ts.SourceFile): Map<number, string> {
    const found = new Map<number, string>();
    visitAll(file, (node) => {
      if (ts.isMethodDeclaration(node) && this.classes.at(node.parent)) {
        const name = node.name.getText(), remedy = HOOKS.get(name);
        if (remedy && !this.#read.has(name)) found.set(node.name.getStart(), `${name} is never called. ${remedy}`);
      }
      if (ts.isParameterPropertyDeclaration(node, node.parent) && this.#expectsService(node)) {
        const field = `${node.name.getText()} = inject(${node.type!.getText()})`;
        found.set(node.name.getStart(), `A constructor is given no services. Write a field: ${field}.`);
      }
    });
    return found;
  }

  #expectsService({ parent, type, initializer, questionToken }: ts.ParameterDeclaration): boolean {
    if (!this.#constructed.has(parent.parent) || !type || initializer || questionToken) return false;
    return ((this.classes.checker.getTypeFromTypeNode(type).symbol?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
  }
}
