import { type Classes, type Declared, returnedBy } from "./classes.ts";
import type { Family } from "./family.ts";
import { elementsIn, isPlainElement } from "./markup.ts";
import { alternatives, calledName, isAny, namesIn, valueOf, visitAll } from "./nodes.ts";
import { KnownRoutes } from "./routes.ts";
import { ts } from "./typescript.ts";
import type { Views } from "./views.ts";

/** The names that are known, and whether there may be more, which only running the app would show. */
export class Known<Value> extends Map<string, Value> {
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
  type: ts.Type;
}

const KEY_IN_ADDRESS = /(?<=;)[\w$]+(?==)/g;
/** That, or what may be the key of an object. */
const KEY_IN_TEMPLATE = /(?<=;)[\w$]+(?==)|(?=[\w$])(?<=[{,]\s*)[\w$]+(?=\s*[:,}])/g;

/** What holds for all the templates of an app. */
export class AppFacts {
  /** The tags that its code defines as custom elements. */
  readonly definedTags = new Set<string>();
  /** The strings in its code, among which are the names of the events that it sends. */
  readonly strings = new Set<string>();
  /** The keys of its objects, types and addresses, among which are its validators' errors and undeclared params. */
  readonly keys = new Set<string>();
  /** The attributes on tags that may be components, in lower case. */
  readonly #attributes = new Set<string>();
  /** The keys of the objects that code passes along with a component, or to one. */
  readonly #given = new Set<string>();
  readonly events: Set<string>;
  readonly routes: KnownRoutes;

  constructor(private readonly classes: Classes, templates: string[]) {
    this.routes = new KnownRoutes(classes);
    for (const text of templates) this.#noteKeys(text, KEY_IN_TEMPLATE);
    for (const { attributes } of templates.flatMap(elementsIn).filter((element) => !isPlainElement(element))) {
      for (const { name } of attributes) this.#attributes.add(name.replace(/^i18n-|[-[\]()]/g, "").toLowerCase());
    }
    const maps = ["HTMLVideoElementEventMap", "DocumentEventMap", "WindowEventMap"];
    this.events = new Set(maps.flatMap((name) => namesIn(this.globalType(name))));
    for (const tag of namesIn(this.globalType("HTMLElementTagNameMap"))) this.definedTags.add(tag);
    for (const file of classes.files) visitAll(file, (node) => this.#note(node));
  }

  /** Whether a tag, or code, may give an input of that name to some component. */
  mayBeInput(name: string): boolean {
    return this.#attributes.has(name.toLowerCase()) || this.#given.has(name);
  }

  /** One of the DOM's interfaces. */
  globalType(name: string): ts.Type {
    const { checker } = this.classes;
    return checker.getDeclaredTypeOfSymbol(checker.resolveName(name, undefined, ts.SymbolFlags.Type, false)!);
  }

  #noteKeys(text: string, pattern: RegExp): void {
    for (const [key] of text.matchAll(pattern)) this.keys.add(key);
  }

  #noteInputs(call: ts.NewExpression | ts.CallExpression): void {
    const { checker } = this.classes;
    const givesInputs = ts.isNewExpression(call)
      ? this.classes.at(valueOf(checker, call.expression))
      : /^(mount|selectorRender)$/.test(calledName(call) ?? "");
    const inputs = givesInputs && call.arguments?.[calledName(call) === "mount" ? 2 : 0];
    if (inputs) namesIn(checker.getTypeAtLocation(inputs)).forEach((name) => this.#given.add(name));
  }

  #note(node: ts.Node): void {
    if (ts.isStringLiteralLike(node)) this.strings.add(node.text);
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) this.#noteKeys(node.text, KEY_IN_ADDRESS);
    const isMember = ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node) ||
      ts.isPropertySignature(node);
    if (isMember) this.keys.add(node.name.getText());
    const isSet = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    if (isSet && ts.isPropertyAccessExpression(node.left)) this.keys.add(node.left.name.text);
    if (ts.isNewExpression(node) || ts.isCallExpression(node)) this.#noteInputs(node);
    if (!/^define(Element)?$/.test(calledName(node) ?? "")) return;
    for (const argument of (node as ts.CallExpression).arguments) {
      const value = valueOf(this.classes.checker, argument), declared = this.classes.at(value);
      const tag = ts.isStringLiteralLike(value) ? value.text : declared && this.classes.tagOf(declared);
      if (tag) this.definedTags.add(tag);
    }
  }
}

/** All that the template of one class can name, besides its own variables. */
export class Surroundings {
  /** A component, or undefined for somebody else's custom element. */
  readonly tags = new Known<Declared | undefined>();
  readonly pipes = new Known<Callable>();
  readonly directives = new Known<Callable>();
  /** The fields that its code supplies through `_fmt`. Numbered ones are there as "0". */
  readonly supplied = new Known<true>();
  /** Whether its code ties fields to controls, so that the template does not tell whose they are. */
  readonly tiesFields: boolean;
  readonly ancestors: Declared[];
  readonly checker: ts.TypeChecker;

  constructor(
    readonly self: Declared,
    private readonly classes: Classes,
    family: Family,
    readonly app: AppFacts,
    readonly views: Views,
  ) {
    this.checker = classes.checker;
    const scopes = family.withAncestors(self);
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
    const { calls } = family.reachOf(self);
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
      this[kind].offer(member.name, { call, type: this.checker.getTypeOfSymbol(member) });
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
