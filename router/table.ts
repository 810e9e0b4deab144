/** The route table of a running app: each route with the module that declared it. */
import { listOf } from "../core/component/declaration.ts";
import { loadFiles } from "../core/component/files.ts";
import { createModule, Module, type ModuleController } from "../core/component/module.ts";
import type { RouteDefinition } from "../core/component/routing.ts";
import { DEV } from "../observable/dev.ts";
import type { Class } from "../observable/model.ts";
import { inMatchingOrder, type Pattern, segmentsOf } from "./match.ts";
import { checkRoute } from "./validate.ts";

/** It stops a module that loads itself, which would go on without end. */
const MAX_DEPTH = 50;

export interface Entry extends Pattern {
  readonly module: ModuleController;
  /** The path from the base, for messages. */
  readonly path: string;
  /** How many routes it lies in, itself included. */
  readonly depth: number;
  /** Set once `canLoad` has agreed and the children are there. */
  isOpen?: boolean;
}

/** The routes of some modules and of their `modules`, to go below the route `above`. */
export function tableOf(modules: ModuleController[], above?: Entry): Entry[] {
  const gather = (module: ModuleController): Entry[] => [
    ...module.declaration.routes.map((route) => entryOf(route as RouteDefinition, module, above)),
    ...module.modules.flatMap(gather),
  ];
  return inMatchingOrder(modules.flatMap(gather));
}

function entryOf(definition: RouteDefinition, module: ModuleController, above: Entry | undefined): Entry {
  const from = above?.path ?? "", depth = (above?.depth ?? 0) + 1;
  if (depth > MAX_DEPTH) {
    throw new RangeError(`Routes nest over ${MAX_DEPTH} deep.${DEV ? " Check that no module loads itself." : ""}`);
  }
  if (DEV) checkRoute(definition, from, isModule);
  const segments = segmentsOf(definition.path), path = [from, ...segments].join("/");
  const entry: Entry = { definition, module, segments, path, depth, children: undefined };
  const { children, loadChildren } = definition;
  if (!loadChildren) entry.children = inMatchingOrder(listOf(children).map((child) => entryOf(child, module, entry)));
  else if (listOf<unknown>(loadChildren).every(isModule)) adopt(entry, listOf<unknown>(loadChildren) as Class[]);
  return entry;
}

/** Imports a lazy route's modules and puts their routes below it. After a failure it can be called again. */
export async function loadChildren(entry: Entry): Promise<void> {
  const loaded = await (entry.definition.loadChildren as () => PromiseLike<object>)();
  const modules = isModule(loaded) ? [loaded] : Object.values(loaded ?? {}).filter(isModule);
  if (!modules.length) {
    const remedy = DEV ? " Export a class that extends Module.with({ routes }) from the imported file." : "";
    throw new TypeError(`loadChildren gave no module.${remedy}`);
  }
  await loadFiles();
  // Two navigations may have waited for the same import.
  if (!entry.children && !entry.module.disposed) adopt(entry, [...new Set(modules)]);
}

function adopt(entry: Entry, modules: Class[]): void {
  entry.children = tableOf(modules.map((Declared) => createModule(Declared, entry.module)), entry);
}

function isModule(value: unknown): value is Class {
  return (value as Class | undefined)?.prototype instanceof Module;
}
