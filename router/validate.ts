/** Finds the mistakes in a route table and in the arguments of a navigation, in development. */
import { listOf } from "../core/component/declaration.ts";
import type { NavigationOptions, Params, RouteDefinition } from "../core/component/routing.ts";
import { isComponent } from "../core/component/tags.ts";
import { checkKeys, didYouMean } from "../observable/suggest.ts";
import { parseAddress, refuseScript } from "./address.ts";
import { matchRoutes, type Pattern, segmentsOf } from "./match.ts";

const KEYS = "path component params pathMatch redirectTo children loadChildren canActivate canActivateChild " +
  "canLoad outlet resolve title data loadComponent rerunOn inputs";

/** Throws on a mistake that shows in the route itself. `above` is the path of its parent. */
export function checkRoute(route: RouteDefinition, above: string, isModule: (value: unknown) => boolean): void {
  if (typeof route?.path !== "string") {
    throw new TypeError(`A route below "${above || "/"}" has no path. Give it one; "" matches without a segment.`);
  }
  const segments = segmentsOf(route.path), where = `Route "${[above, ...segments].join("/") || "/"}"`;
  const forbid = (isMistake: unknown, message: string): void => {
    if (isMistake) throw new TypeError(`${where}: ${message}`);
  };
  forbid("canDeactivate" in route, "canDeactivate is no key of a route. Make it a method of the route's component.");
  checkKeys(route, KEYS.split(" "), where);
  const { component, loadComponent, redirectTo, children, loadChildren, pathMatch } = route;
  const hasPage = component || loadComponent,
    hasContent = hasPage || children || loadChildren,
    isRedirect = redirectTo !== undefined;
  const isFunction = (value: unknown): boolean => typeof value === "function";
  forbid(
    "component" in route && !(component && isComponent(component)),
    "component is no component. Give its class, and check that its file does not import this one.",
  );
  forbid(
    "loadComponent" in route && (!isFunction(loadComponent) || isComponent(loadComponent) || isModule(loadComponent)),
    `loadComponent is no function that imports. Write () => import("./its_file.ts"), or give a class as component.`,
  );
  forbid(component && loadComponent, "it has component and loadComponent. Remove one of them.");
  forbid(!hasContent && !isRedirect, "it leads nowhere. Give it component, redirectTo, children or loadChildren.");
  forbid(hasContent && isRedirect, "a redirect shows nothing. Remove either redirectTo or what it would show.");
  forbid(isRedirect && typeof redirectTo !== "string", `redirectTo is no path. Write one like "/home".`);
  refuseScript(redirectTo);
  forbid(children && loadChildren, "it has children and loadChildren. Move the children into the module.");
  forbid(
    loadChildren && !listOf<unknown>(loadChildren).every(isModule) &&
      (!isFunction(loadChildren) || isComponent(loadChildren)),
    `loadChildren is no module. Give its class, or () => import("./its_file.ts").`,
  );
  forbid(pathMatch && pathMatch !== "full" && pathMatch !== "prefix", `write pathMatch: "full" or "prefix".`);
  forbid(/[;?#]/.test(route.path), "a path holds only segments. Declare params with params: { name: null }.");
  forbid(segments.slice(0, -1).some((part) => /^\*\*?$/.test(part)), "* takes the rest of the path. Put it last.");
  forbid(route.outlet && !hasPage, "outlet has nothing to show. Give the route a component.");
  forbid(
    route.inputs !== undefined && typeof route.inputs !== "boolean",
    "write inputs: true, which sets them by name.",
  );
  forbid(route.inputs && !hasPage, "inputs has no page to set. Put it on the route that has the component.");
  forbid(route.rerunOn !== undefined && route.rerunOn !== "query", `write rerunOn: "query".`);
  forbid(route.canLoad && !loadChildren, "canLoad guards loadChildren, which it lacks. Use canActivate.");
  for (const key of ["canActivate", "canActivateChild", "canLoad"] as const) {
    if (!(key in route)) continue;
    forbid(isRedirect, `a redirect never asks ${key}. Guard the route that it leads to.`);
    forbid(![route[key]].flat().every(isFunction), `${key} holds no guard. Give a function or an AuthGuard subclass.`);
  }
  for (const [name, transform] of Object.entries(route.params ?? {})) {
    forbid(transform !== null && !isFunction(transform), `params.${name} is no transform. Give one like int, or null.`);
  }
  for (const [name, resolver] of Object.entries(route.resolve ?? {})) {
    forbid(!isFunction(resolver), `resolve.${name} is no function. Write ${name}: (route) => value.`);
  }
}

/** Throws on a redirect that only the last resort, or nothing, would answer. */
export function checkRedirects(table: Pattern[]): void {
  const flatten = (entries: Pattern[], above: string[]): { entry: Pattern; above: string[]; path: string[] }[] =>
    entries.flatMap((entry) => {
      const path = [...above, ...entry.segments];
      return [{ entry, above, path }, ...flatten(entry.children ?? [], path)];
    });
  // Only the paths count: the value of a `:name`, or of a param, is not known yet.
  const bare = (entries: Pattern[]): Pattern[] =>
    entries.filter(({ segments }) => !/^\*\*?$/.test(segments.join("/"))).map(({ definition, segments, children }) => ({
      definition: { ...definition, params: undefined },
      segments,
      children: children && bare(children),
    }));
  warnOfHiddenRoutes(table);
  const routes = flatten(table, []), targets = bare(table), paths = routes.map(({ path }) => "/" + path.join("/"));
  for (const { entry: { definition: { redirectTo } }, above, path } of routes) {
    if (redirectTo === undefined) continue;
    const address = parseAddress(redirectTo, above), wanted = "/" + address.segments.join("/");
    // The redirect of a prefix may lead to a prefix.
    if (matchRoutes(targets, address) || paths.some((known) => known.startsWith(wanted + "/"))) continue;
    const remedy = didYouMean(wanted, paths, "Add that route, or correct the path.");
    throw new TypeError(`Route "/${path.join("/")}": redirectTo "${redirectTo}" matches no route. ${remedy}`);
  }
}

/** The first match wins, so `books/:id` before `books/new` takes all that route's addresses, unless `id` has a transform. */
function warnOfHiddenRoutes(siblings: Pattern[]): void {
  const takesAnything = ({ definition, segments }: Pattern, index: number): boolean =>
    segments[index][0] === ":" && !definition.params?.[segments[index].slice(1)];
  const open: Pattern[] = [];
  for (const entry of siblings) {
    const { definition, segments, children } = entry;
    const hider = open.find((earlier) =>
      earlier.segments.length === segments.length && children?.length === 0 &&
      earlier.segments.every((segment, index) => segment === segments[index] || takesAnything(earlier, index))
    );
    if (hider && !segments.some((segment) => /^[:*]/.test(segment))) {
      console.warn(
        `Route "${definition.path}" is never reached: "${hider.definition.path}" matches first. Move it up.`,
      );
    }
    if (children?.length) warnOfHiddenRoutes(children);
    else if (segments.some((_, index) => takesAnything(entry, index))) open.push(entry);
  }
}

/** Options belong third. Given second, they would go into the address as params, and that is valid too. */
export function checkRouteTo(params: Params | null | undefined, options: NavigationOptions): void {
  checkKeys(options, ["query", "mergeQuery", "fragment", "replace", "state"], "routeTo");
  const misplaced = ["replace", "replaceUrl", "fragment", "mergeQuery"].find((name) => name in Object(params));
  if (!misplaced) return;
  const option = misplaced.replace("Url", "");
  console.warn(
    `routeTo sends "${misplaced}" as a param. For the option, write routeTo(path, null, { ${option} }). ` +
      `For a param and no warning, write routeTo([path, { ${misplaced} }]).`,
  );
}
