/** The option `preload`. It only fetches code: no module is started, and no guard or resolver is run. */
import { declarationOf, listOf } from "../core/component/declaration.ts";
import type { RouteDefinition } from "../core/component/routing.ts";
import { View } from "../core/nodes/view.ts";
import { watch } from "../core/nodes/watch.ts";
import { whenDeclared } from "../observable/flags.ts";
import type { Address } from "./address.ts";
import type { AppRouter } from "./app_router.ts";
import { addressOfAnchor, HAS_CAPTURE_LINKS, plainAnchorOf } from "./capture_links.ts";
import { listenToWindow } from "./events.ts";
import { classesIn, importOnce, type Loader } from "./lazy.ts";
import { targetOf } from "./links.ts";
import { inMatchingOrder, matchRoutes, type Pattern, redirectOf, segmentsOf } from "./match.ts";
import type { RouterOptions } from "./options.ts";
import type { RouteHost } from "./route_host.ts";
import { isModule } from "./table.ts";

export const HAS_PRELOAD: boolean = /* @__PURE__ */ whenDeclared("preload", "unseen options");

/** How many redirects and lazy modules are followed. It stops those that go in a circle. */
const MAX_DEPTH = 10;

/** A route of the app's table, or of a module that has been fetched and not started. */
type Known = Pattern & { isLoaded?: boolean };

export function startPreloading(router: AppRouter, root: RouteHost, options: RouterOptions): void {
  const preloader = new Preloader(router, root);
  if (options.preload === "idle") return preloader.fetchAllWhenIdle();
  for (const type of ["pointerover", "focusin"]) {
    listenToWindow(root, type, (event) => {
      let address = event.composedPath().map((node) => targetOf(node, router)).find(Boolean);
      if (HAS_CAPTURE_LINKS && options.captureLinks && !address) {
        const anchor = plainAnchorOf(event, root, options.history);
        address = anchor && addressOfAnchor(anchor, root, options.history);
      }
      if (address) preloader.fetchFor(address);
    });
  }
}

class Preloader {
  readonly #router: AppRouter;
  readonly #root: RouteHost;
  /** What each loader has given. One that failed is left to a navigation, which reports its error. */
  readonly #fetched = new Map<Loader, Promise<unknown>>();
  readonly #lazyRoutes = new Map<RouteDefinition, RouteDefinition[]>();

  constructor(router: AppRouter, root: RouteHost) {
    this.#router = router;
    this.#root = root;
  }

  /** Fetches what a navigation to `address` would. */
  async fetchFor(address: Address): Promise<void> {
    for (let depth = 0; depth < MAX_DEPTH; depth++) {
      const steps = matchRoutes(this.#table(), address), last = steps?.at(-1)?.entry;
      if (!steps || !last || steps.some(({ entry }) => isGuarded(entry))) return;
      if (last.definition.redirectTo !== undefined) address = redirectOf(steps, address);
      else {
        await Promise.all(steps.map(({ entry }) => this.#fetch(entry)));
        if (last.children || !this.#lazyRoutes.has(last.definition)) return;
      }
    }
  }

  /** Fetches one route after another, and looks again after each navigation, in which `canLoad` may have agreed. */
  fetchAllWhenIdle(): void {
    const seen = new Set<RouteDefinition>(), root = this.#root;
    const reachable = (routes: Known[]): Known[] =>
      routes.flatMap((route) => isGuarded(route) ? [] : [route, ...reachable(route.children ?? [])]);
    let cancel: (() => void) | undefined;
    const fetchNext = async (): Promise<void> => {
      const next = reachable(this.#table()).find((route) => loadersOf(route).length && !seen.has(route.definition));
      const wasFetched = next && await this.#fetch(next);
      cancel = undefined;
      if (wasFetched && seen.add(next.definition)) schedule();
    };
    const schedule = (): void => {
      if (!root.disposed) cancel ??= whenIdle(fetchNext);
    };
    root.onDispose(() => cancel?.());
    const view = new View(root);
    root.own(view);
    watch(
      0,
      view,
      () => this.#router.outlets.matches.get(),
      (_, matches) => (matches as Map<string, unknown>).size && schedule(),
    );
  }

  /** False if it is no time to fetch. A browser may remember an import that failed while it was offline. */
  async #fetch(route: Known): Promise<boolean> {
    const { onLine, connection } = navigator as Navigator & { connection?: { saveData?: boolean } };
    if (onLine === false || connection?.saveData || this.#root.disposed) return false;
    const { definition } = route;
    await Promise.all(
      loadersOf(route).map(async (load) => {
        if (!this.#fetched.has(load)) {
          this.#fetched.set(load, Promise.resolve().then(() => importOnce(this.#root.app, load)).catch(() => {}));
        }
        const modules = classesIn(await this.#fetched.get(load), isModule);
        if (load === definition.loadChildren && modules.length) this.#lazyRoutes.set(definition, routesOf(modules));
      }),
    );
    return true;
  }

  /** The app's table, with the routes of the modules that are fetched and not started. */
  #table(routes: Known[] = this.#router.table, depth = 0): Known[] {
    return routes.map((route) => {
      const { definition } = route, modules = listOf<unknown>(definition.loadChildren);
      const below = modules.every(isModule)
        ? [...listOf(definition.children), ...routesOf(modules)]
        : this.#lazyRoutes.get(definition);
      if (route.children) return { ...route, children: this.#table(route.children, depth) };
      const known = below?.map((definition): Known => ({
        definition,
        segments: segmentsOf(definition.path ?? ""),
        children: undefined,
      }));
      return {
        ...route,
        children: known && depth < MAX_DEPTH ? this.#table(inMatchingOrder(known), depth + 1) : undefined,
      };
    });
  }
}

/** Code behind `canLoad` is not fetched until that has agreed. */
function isGuarded({ definition, isLoaded }: Known): boolean {
  return !!definition.canLoad && !isLoaded;
}

function loadersOf({ definition: { loadComponent, loadChildren } }: Known): Loader[] {
  return [loadComponent, loadChildren].filter((load) => typeof load === "function" && !isModule(load)) as Loader[];
}

function routesOf(modules: unknown[]): RouteDefinition[] {
  return modules.map((module) => declarationOf(module as object))
    .flatMap(({ routes, modules }) => [...routes as RouteDefinition[], ...routesOf(modules)]);
}

/** Calls `action` when the browser has nothing else to do, and gives a function that cancels it. */
function whenIdle(action: () => void): () => void {
  if ("requestIdleCallback" in globalThis) return cancelIdleCallback.bind(globalThis, requestIdleCallback(action));
  return clearTimeout.bind(globalThis, setTimeout(action));
}
