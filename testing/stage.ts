/** Puts what a test renders into an app: under a module that stands for its ancestors, with a router if it asks. */
import type { Component, Directive } from "../core/component/component.ts";
import type { ComponentController } from "../core/component/component_controller.ts";
import { declarationOf, listOf } from "../core/component/declaration.ts";
import { definitionOf } from "../core/component/definition.ts";
import type { Controller } from "../core/component/controller.ts";
import { createModule, Module, ModuleController } from "../core/component/module.ts";
import { mountIn } from "../core/component/mount.ts";
import type { Link, RouteDefinition } from "../core/component/routing.ts";
import { giveInputs } from "../core/component/inputs.ts";
import { controllerOf } from "../core/component/managed_object.ts";
import { childAt } from "../core/nodes/child.ts";
import { listen } from "../core/nodes/events.ts";
import type { RouterDirective } from "../core/nodes/router_attributes.ts";
import { setAttribute } from "../core/nodes/setters.ts";
import { watch } from "../core/nodes/watch.ts";
import type { Class } from "../observable/model.ts";
import { active } from "../observable/owner.ts";
import { formatAddress, parseAddress, resolveLink } from "../router/address.ts";
import { bootstrapIn } from "../router/bootstrap.ts";
import { RouteHost } from "../router/route_host.ts";
import type { Router } from "../router/router.ts";
import { answerByName, replaceServices, toProviders } from "./mocks.ts";
import type { RenderOptions } from "./render.ts";

interface Stage {
  /** The instance and its element. A route may show another instance later. */
  current(): { self: object; node: Element | undefined };
  router?: Router;
}

/** Without a router, links have their addresses and lead nowhere, so that a component with one can still be tested. */
const IDLE_LINKS: Record<string, RouterDirective> = {
  routerlink(element, view, read): void {
    const addressOf = (link: unknown): string => formatAddress(resolveLink(link as Link, [], parseAddress("/")));
    watch(element, view, read, (_, link) => setAttribute(element, "href", link == null ? null : addressOf(link)));
    listen(element, "click", view, () => {
      throw new Error("This link has no router to follow. Give render() a url or routes.");
    });
  },
  routerquery(): void {},
  routerlinkactive(): void {},
  routerlinkexact(): void {},
};

export async function show(root: Controller, Declared: Class, options: RenderOptions<object>): Promise<Stage> {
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
  const written = listOf<RouteDefinition>(
    table ?? (isModule ? [] : { path: "**", component: Declared } as RouteDefinition),
  );
  const Shown = hasRouter && !isModule && inputs ? withInputs(Declared, inputs) : Declared;
  const routes = Shown === Declared ? written : replaceComponent(written, Declared, Shown);
  const components = isModule || hasRoute(routes, Shown) ? [] : [Shown as never];

  const directives = { ...hasRouter ? {} : IDLE_LINKS, ...declared.directives } as Record<string, Directive>;

  class TestModule extends (Base.with({ ...declared, directives, services, routes, components }) as Class<Module>) {
    constructor() {
      super();
      answerByName(controllerOf(this));
      if (isModule) Object.assign(this, inputs);
    }
  }

  if (!hasRouter) {
    const controller = mountIn(createModule(TestModule, root), Declared, document.body, inputs);
    return { current: () => controller };
  }
  const { module, router } = await bootstrapIn(root, TestModule, { history: "memory", url });
  return { current: () => isModule ? { self: module, node: document.body } : onShow(Shown), router };
}

/** A twin of the class that has `inputs` from the start, since neither a route nor a module gives any. */
function withInputs(Declared: Class, inputs: object): Class {
  class Twin extends (Declared as typeof Component) {
    constructor(given?: object) {
      // One that its own template holds gets its inputs from there.
      const { outer } = active.owner as Controller,
        isOutermost = outer instanceof RouteHost || outer instanceof ModuleController;
      super(isOutermost ? inputs : given);
      if (isOutermost) giveInputs(controllerOf(this) as ComponentController, inputs);
    }
  }
  return Object.defineProperty(Twin, "name", { value: Declared.name });
}

function replaceComponent(routes: RouteDefinition[], Old: Class, New: Class): RouteDefinition[] {
  return routes.map((route) => ({
    ...route,
    ...route.component === Old && { component: New as Class<Component> },
    ...route.children && { children: replaceComponent(listOf(route.children), Old, New) },
  }));
}

function hasRoute(routes: RouteDefinition[], Declared: Class): boolean {
  return routes.some((route) => route.component === Declared || hasRoute(listOf(route.children), Declared));
}

function onShow(Declared: Class): ComponentController {
  const { tag, name } = definitionOf(Declared);
  const controller = [...document.querySelectorAll(tag)].map((host) => childAt(host) as ComponentController | undefined)
    .find((controller) => controller?.Declared === Declared);
  if (!controller) throw new Error(`${name} is not on show at this address. Check url and routes.`);
  return controller;
}
