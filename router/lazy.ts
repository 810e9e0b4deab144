/** `loadChildren` and `loadComponent`: code that is imported on the first visit. */
import type { App } from "../core/component/controller.ts";
import { loadFiles } from "../core/component/files.ts";
import { isComponent } from "../core/component/tags.ts";
import { DEV } from "../observable/dev.ts";
import { whenDeclared } from "../observable/flags.ts";
import type { Class } from "../observable/model.ts";
import { addModules, isModule, type RouteEntry } from "./table.ts";

export const HAS_LOAD_COMPONENT: boolean = /* @__PURE__ */ whenDeclared("loadComponent");

export type Loader = () => PromiseLike<object>;

const imports = /* @__PURE__ */ new WeakMap<App, Map<Loader, Promise<object>>>();

/** What `load` gives, once its template files are there too. An app calls it once, or again after a failure. */
export function importOnce(app: App, load: Loader): Promise<object> {
  const started = imports.get(app) ?? new Map<Loader, Promise<object>>();
  if (!started.has(load)) {
    const imported = Promise.resolve(load()).then(async (exports) => (await loadFiles(), exports));
    imports.set(app, started.set(load, imported));
    imported.catch(() => started.delete(load));
  }
  return started.get(load)!;
}

/** The classes of one kind that a loader gave: the class itself, or a file's exports. */
export function classesIn(loaded: unknown, isWanted: (value: Class) => boolean): Class[] {
  const values = typeof loaded === "function" ? [loaded] : Object.values(loaded ?? {});
  return [...new Set(values as Class[])].filter((value) => typeof value === "function" && isWanted(value));
}

/** Imports a route's modules and puts their routes below it. */
export async function loadChildren(entry: RouteEntry): Promise<void> {
  const { app } = entry.module, load = entry.definition.loadChildren as Loader;
  const modules = classesIn(await importOnce(app, load), isModule);
  if (!modules.length) {
    imports.get(app)!.delete(load);
    const remedy = DEV ? " Export a class that extends Module.with({ routes }) from the imported file." : "";
    throw new TypeError(`loadChildren gave no module.${remedy}`);
  }
  // Two navigations may have waited for the same import.
  if (!entry.children && !entry.module.disposed) addModules(entry, modules);
}

/** Imports a route's component: the file's default export, or else its only component. */
export async function loadComponent(entry: RouteEntry): Promise<void> {
  const { app } = entry.module, load = entry.definition.loadComponent!, loaded = await importOnce(app, load);
  const components = classesIn(loaded, isComponent);
  const chosen = components.find((found) => found === (loaded as { default?: unknown }).default);
  if (!chosen && components.length !== 1) {
    imports.get(app)!.delete(load);
    const remedy = DEV
      ? " Make the page the file's default export, or pick it: import(…).then((file) => file.Page)."
      : "";
    throw new TypeError(`loadComponent gave ${components.length || "no"} components.${remedy}`);
  }
  entry.component = chosen ?? components[0];
}
