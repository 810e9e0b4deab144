/** The paths and params of an app's routes, as far as its source tells, for checking links and params. */
import { suggest } from "../../../observable/suggest.ts";
import { bare, namesIn, propertyName, visitAll } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";
import type { Classes } from "./classes.ts";

interface KnownRoute {
  segments: string[];
  /** A redirect takes the rest of the path along. */
  isRedirect: boolean;
  /** The routes that are written inside it. */
  children: KnownRoute[];
  /** Whether it has children that are written elsewhere. */
  isOpen: boolean;
}

/**
 * Every object that looks like a route. One that is not written inside another may be at the top or below any open
 * one, so no link that works is doubted. Only misspellings count, since a link may be meant for the last resort.
 */
export class KnownRoutes {
  /** The names of `:name` segments and of declared params. */
  readonly params = new Set<string>();
  readonly #checker: ts.TypeChecker;
  readonly #loose: KnownRoute[] = [];
  readonly #words = new Set<string>();
  readonly #read = new Set<ts.Node>();
  #hasComputedPath = false;

  constructor({ checker, files }: Classes) {
    this.#checker = checker;
    for (const file of files) {
      visitAll(file, (node) => {
        const route = !this.#read.has(node) && this.#routeAt(node);
        if (route) this.#loose.push(route);
      });
    }
  }

  /** What is wrong with a link, or with the start of one. A relative link depends on where it is shown, and passes. */
  misspelling(link: string): string | undefined {
    const segments = link.replace(/[?#][^]*/, "").split("/").map((part) => part.split(";")[0]).filter(Boolean);
    const isPlain = link[0] === "/" && !segments.some((segment) => /%|^\.\.?$/.test(segment));
    if (!isPlain || this.#hasComputedPath || this.#leadsSomewhere(segments)) return undefined;
    for (const [index, segment] of segments.entries()) {
      const mended = [...this.#words].filter((word) => suggest(segment, [word]))
        .map((word) => segments.with(index, word)).find((path) => this.#leadsSomewhere(path));
      if (mended) return `No route has the path "/${segments.join("/")}". Did you mean "/${mended.join("/")}"?`;
    }
  }

  #leadsSomewhere(segments: string[]): boolean {
    // For each place in the path, the routes that may begin there. The sets grow while they are read.
    const candidates = segments.map((_, start) => new Set(start ? [] : this.#loose));
    for (const [start, routes] of candidates.entries()) {
      for (const route of routes) {
        const rest = segments.slice(start), end = start + route.segments.length;
        if (route.segments.some((part, at) => at < rest.length && part[0] !== ":" && part !== rest[at])) continue;
        if (end >= segments.length || (route.isRedirect && end > start)) return true;
        for (const child of [...route.children, ...route.isOpen ? this.#loose : []]) candidates[end].add(child);
      }
    }
    return segments.length === 0;
  }

  #routeAt(node: ts.Node): KnownRoute | undefined {
    if (!ts.isObjectLiteralExpression(node)) return undefined;
    const key = (name: string) => node.properties.find((property) => propertyName(property) === name);
    const path = key("path"), isSpread = node.properties.some(ts.isSpreadAssignment);
    const [children, lazy, redirect, params] = ["children", "loadChildren", "redirectTo", "params"].map(key);
    if (!path || !(isSpread || key("component") || key("loadComponent") || children || lazy || redirect)) {
      return undefined;
    }
    this.#read.add(node);

    const text = this.#checker.getTypeAtLocation(ts.isPropertyAssignment(path) ? path.initializer : path);
    const segments = text.isStringLiteral() ? text.value.split("/").filter(Boolean) : [];
    if (!text.isStringLiteral()) this.#hasComputedPath = true;
    for (const segment of segments) {
      if (segment[0] === ":") this.params.add(segment.slice(1));
      else if (segment[0] !== "*") this.#words.add(segment);
    }
    for (const name of params ? namesIn(this.#checker.getTypeAtLocation(params)) : []) this.params.add(name);

    const list = children && ts.isPropertyAssignment(children) ? bare(children.initializer) : children;
    const written = !list ? [] : ts.isArrayLiteralExpression(list) ? list.elements : [list];
    const routes = written.flatMap((child) => this.#routeAt(bare(child)) ?? []);
    const isOpen = isSpread || !!lazy || routes.length < written.length;
    return { segments, isRedirect: !!redirect, children: routes, isOpen };
  }
}
