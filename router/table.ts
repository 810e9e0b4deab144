/** The route table of a running app: each route with the module that declared it. */
import { listOf } from "../core/component/declaration.ts";
import { createModule, Module, type ModuleController } from "../core/component/module.ts";
import type { RouteDefinition } from "../core/component/routing.ts";
import { DEV } from "../observable/dev.ts";
import { whenDeclared } from "../observable/flags.ts";
import type { Class } from "../observable/model.ts";
import { inMatchingOrder, type Pattern, segmentsOf } from "./match.ts";
import { checkRoute } from "./validate.ts";

export const HAS_LOAD_CHILDREN: boolean = /* @__PURE__ */ whenDeclared("loadChildren");

/** It stops a module that loads itself, which would go on without end. */
const MAX_DEPTH = 50;

export interface RouteEntry extends Pattern {
  readonly module: ModuleController;
  /** The path from the base, for messages. */
  readonly path: string;
  /** How many routes it lies in, itself included. */
  readonly depth: number;
  /** What it shows. With `loadComponent` that is undefined until the first visit. */
  component: Class | undefined;
  /** Set once `canLoad` has agreed and the children are there. */
  isLoaded?: boolean;
}

/** The routes of some modules and of their `modules`, to go below the route `above`. */
export function tableOf(modules: ModuleController[], above?: RouteEntry): RouteEntry[] {
  const gather = (module: ModuleController): RouteEntry[] => [
    ...module.declaration.routes.map((route) => entryOf(route as RouteDefinition, module, above)),
    ...module.modules.flatMap(gather),
  ];
  return inMatchingOrder(modules.flatMap(gather));
}

function entryOf(definition: RouteDefinition, module: ModuleController, above: RouteEntry | undefined): RouteEntry {
  const from = above?.path ?? "", depth = (above?.depth ?? 0) + 1;
  if ((DEV || HAS_LOAD_CHILDREN) && depth > MAX_DEPTH) {
    throw new RangeError(`Routes nest over ${MAX_DEPTH} deep.${DEV ? " Check that no module loads itself." : ""}`);
  }
  if (DEV) checkRoute(definition, from, isModule);
  const { component, children, loadChildren } = definition;
  const segments = segmentsOf(definition.path), path = [from, ...segments].join("/");
  const entry: RouteEntry = { definition, module, segments, path, depth, component, children: undefined };
  if (HAS_LOAD_CHILDREN && loadChildren) {
    const modules = listOf<unknown>(loadChildren);
    if (modules.every(isModule)) addModules(entry, modules);
  } else entry.children = inMatchingOrder(listOf(children).map((child) => entryOf(child, module, entry)));
  return entry;
}

/** Starts modules, and puts their routes below `entry`. */
export function addModules(entry: RouteEntry, modules: Class[]): void {
  entry.children = tableOf(modules.map((Declared) => createModule(Declared, entry.module)), entry);
}

export function isModule(value: unknown): value is Class {
  return (value as Class | undefined)?.prototype instanceof Module;
}
