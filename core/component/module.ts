import { DEV } from "../../observable/dev.ts";
import type { Bound, Class, Extended } from "../../observable/model.ts";
import { childAt } from "../nodes/child.ts";
import { native } from "../nodes/dom.ts";
import { bindAll } from "./bound_methods.ts";
import type { Component, TemplateOptions } from "./component.ts";
import { type ComponentController, createComponent } from "./component_controller.ts";
import { declarationOf, declare, type OneOrMany } from "./declaration.ts";
import { definitionOf } from "./definition.ts";
import { Controller } from "./controller.ts";
import { type Provided, type Provider, startServices } from "./providers.ts";
import type { RouteDefinition, RouterMembers } from "./routing.ts";
import { attachController, ManagedObject } from "./managed_object.ts";
import { construct } from "./construct.ts";
import { controllerUnderOwner, type ServiceOptions } from "./service.ts";
import { isComponent, nameOf } from "./tags.ts";

/** What `Module.with` takes. */
export interface ModuleOptions<Defaults, Services, Namespace>
  extends ServiceOptions<Defaults, Services, Namespace>, TemplateOptions {
  /** The components that are shown when the module starts, before any route. */
  components?: OneOrMany<Class<Component>>;
  /** Modules that start with this one. Their routes join its own. */
  modules?: OneOrMany<Class<Module>>;
  /** The route table. */
  routes?: OneOrMany<RouteDefinition>;
  /** A CSS selector for where `components` go. By default that is `<module-outlet>`, or else the body. */
  selector?: string;
  /** The default for the pages of its routes, and of the modules below it. False destroys a page when it is left. */
  cacheable?: boolean;
}

/**
 * The root of an app, or of a part of it: its components, services and routes.
 *
 * @example
 * ```ts
 * import { Component, Module } from "antylar";
 *
 * class Greeting extends Component.with({ htmlsheet: "<h1>{title}</h1>" }) {}
 *
 * export class AppModule extends Module.with({ components: Greeting, bindings: { title: "Hello" } }) {}
 * ```
 */
export class Module extends ManagedObject {
  // Without a member of its own, any component or service would pass for a module.
  declare private readonly isModule: true;
  /** The app's router. */
  declare readonly router: RouterMembers;

  /** Takes the first values of bindings from `values`. To start an app, pass the class to `bootstrap`. */
  constructor(values?: object) {
    super(values);
    attachController(this, controllerUnderOwner);
    if (DEV) bindAll(this);
  }

  /** Returns a base class that declares `options` as well. */
  static with<
    Base extends Class<Module>,
    Defaults extends object = Record<never, never>,
    Services extends Record<string, Provider> = Record<never, never>,
    const Namespace extends string | boolean = false,
  >(
    this: Base,
    options: ModuleOptions<Defaults, Services, Namespace>,
  ): Extended<Base, Bound<Defaults> & Provided<Services, Namespace>> {
    return declare(
      this,
      options,
      DEV && "components modules routes bindings services serviceNs uses directives pipes selector cacheable",
    );
  }
}

/** Runs a module. */
export class ModuleController extends Controller {
  /** Those of its `modules`. */
  readonly modules: ModuleController[] = [];
  /** Those of its `components`, once they are shown. */
  readonly components: ComponentController[] = [];
  /** The element that they are in. */
  outlet: Element | undefined = undefined;
}

/** Makes a module, its services and its `modules`, as children of `parent`. Nothing is shown yet. */
export function createModule(Declared: Class, parent: Controller): ModuleController {
  if (DEV && !(Declared?.prototype instanceof Module)) {
    throw new TypeError(`${nameOf(Declared)} is no module. Give a class that extends Module.with({ … }).`);
  }
  const controller = new ModuleController(parent, declarationOf(Declared));
  parent.own(controller);
  construct(controller, Declared);
  startServices(controller);
  for (const Inner of controller.declaration.modules) controller.modules.push(createModule(Inner as Class, controller));
  return controller;
}

/** Shows the `components` of a module, and then those of its `modules`. */
export function showModule(controller: ModuleController): void {
  for (const Declared of controller.declaration.components as Class[]) {
    if (DEV && !isComponent(Declared)) {
      throw new TypeError(`components holds ${nameOf(Declared)}, which is no component.`);
    }
    const outlet = outletOf(controller), { tag } = definitionOf(Declared);
    // A tag that the page already has says where the component goes, and what it holds is a placeholder.
    const placed = [outlet, ...native(outlet).querySelectorAll(tag)].find((element) =>
      element.localName === tag && !isTaken(element)
    );
    const host = placed ?? native(outlet).appendChild(native(document).createElement(tag));
    host.textContent = "";
    const component = createComponent(Declared, host, controller);
    controller.components.push(component);
    component.ownsElement = !placed;
    controller.onDispose(() => component.destroy());
    component.startOrThrow();
  }
  controller.modules.forEach(showModule);
}

function isTaken(element: Element): boolean {
  return (childAt(element) as ComponentController | undefined)?.disposed === false;
}

/** The element that a module's components go into. */
export function outletOf(controller: ModuleController): Element {
  if (controller.outlet) return controller.outlet;
  const { selector } = controller.declaration;
  const found = native(document).querySelector(selector ?? "module-outlet");
  if (selector && !found) {
    throw new Error(
      `${controller.self.constructor.name}: nothing matches "${selector}".${
        DEV ? " Add that element to the page." : ""
      }`,
    );
  }
  // What an outlet holds at first, such as "Loading…", is a placeholder.
  if (found?.localName === "module-outlet" && !found.firstElementChild) found.textContent = "";
  return controller.outlet = found ?? native(document).body;
}
