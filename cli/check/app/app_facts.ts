import { calledName, namesIn, valueOf, visitAll } from "../program/ast.ts";
import { $ } from "../program/helpers.ts";
import { ts } from "../program/typescript.ts";
import { elementsIn, isPlainElement } from "../syntax/markup.ts";
import type { Classes } from "./classes.ts";
import { KnownRoutes } from "./known_routes.ts";
import { type RouteNode, routeTree } from "./route_tree.ts";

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
  readonly routeTree: RouteNode[];

  constructor(private readonly classes: Classes, templates: string[]) {
    this.routes = new KnownRoutes(classes);
    this.routeTree = routeTree(classes);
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

  /** The interface of the element that has a tag. */
  elementType(tag: string): ts.Type {
    const builtIn = this.globalType("HTMLElementTagNameMap").getProperty(tag);
    return builtIn ? this.classes.checker.getTypeOfSymbol(builtIn) : this.globalType("HTMLElement");
  }

  /** The type of one of the helpers that generated code calls. */
  helperType(name: "supernode" | "pipes"): ts.Type {
    const { checker } = this.classes, helpers = checker.resolveName($, undefined, ts.SymbolFlags.Value, false)!;
    return checker.getTypeOfSymbol(checker.getTypeOfSymbol(helpers).getProperty(name)!);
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
