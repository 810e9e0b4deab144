/** Puts what a test renders into an app: under a module that stands for its ancestors, with a router if it asks. */
import type { ComponentLife } from "../core/component/component_life.ts";
import { declarationOf, listOf } from "../core/component/declaration.ts";
import { definitionOf } from "../core/component/definition.ts";
import type { Life } from "../core/component/life.ts";
import { createModule, Module } from "../core/component/module.ts";
import { mountIn } from "../core/component/mount.ts";
import type { RouteDefinition, Router } from "../core/component/routing.ts";
import { lifeIn } from "../core/component/scope.ts";
import { childAt } from "../core/nodes/child.ts";
import type { Class } from "../observable/model.ts";
import { bootstrapIn } from "../router/bootstrap.ts";
import { answerByName, replaceServices, toProviders } from "./mocks.ts";
import type { RenderOptions } from "./render.ts";

export interface Stage {
  /** The instance and its element. A route may show another instance later. */
  current(): { self: object; node: Element | undefined };
  router?: Router;
}

export async function show(root: Life, Declared: Class, options: RenderOptions<object>): Promise<Stage> {
  const { inputs, url, routes: table, services: given, ...declared } = options;
  const isModule = Declared.prototype instanceof Module;
  const Base = isModule ? Declared as typeof Module : Module;
  const mocks = toProviders(given);
  replaceServices(root, mocks);
  // What a module declares itself is replaced like any other service, so that it still answers for its class.
  const services = Object.fromEntries(
    Object.entries(mocks).filter(([name]) => !(name in declarationOf(Base).services)),
  );
  const hasRouter = isModule || !!table || url !== undefined;
  const routes = listOf<RouteDefinition>(
    table ?? (isModule ? [] : { path: "**", component: Declared } as RouteDefinition),
  );
  const components = isModule || hasRoute(routes, Declared) ? [] : [Declared as never];

  class TestModule extends (Base.with({ ...declared, services, routes, components }) as Class<Module>) {
    constructor() {
      super();
      answerByName(lifeIn(this));
    }
  }

  if (!hasRouter) {
    const life = mountIn(createModule(TestModule, root), Declared, document.body, inputs);
    return { current: () => life };
  }
  const { module, router } = await bootstrapIn(root, TestModule, { history: "memory", url });
  const current = () => isModule ? { self: module, node: document.body } : onShow(Declared);
  if (inputs) Object.assign(current().self, inputs);
  return { current, router };
}

function hasRoute(routes: RouteDefinition[], Declared: Class): boolean {
  return routes.some((route) => route.component === Declared || hasRoute(listOf(route.children), Declared));
}

function onShow(Declared: Class): ComponentLife {
  const { tag, name } = definitionOf(Declared);
  const life = [...document.querySelectorAll(tag)].map((host) => childAt(host) as ComponentLife | undefined)
    .find((life) => life?.Declared === Declared);
  if (!life) throw new Error(`${name} is not on show at this address. Check url and routes.`);
  return life;
}
