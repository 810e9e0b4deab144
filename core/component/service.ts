import { DEV } from "../../observable/dev.ts";
import type { Bound, Class, Extended } from "../../observable/model.ts";
import { active } from "../../observable/owner.ts";
import { bindAll } from "./bound_methods.ts";
import { declarationOf, declare } from "./declaration.ts";
import { Controller } from "./controller.ts";
import type { Provided, Provider } from "./providers.ts";
import type { RouterMembers } from "./routing.ts";
import { attachController, ManagedObject } from "./managed_object.ts";

/** What a service, a component and a module can all declare. */
export interface ServiceOptions<Defaults, Services, Namespace> {
  /** Each gives an attribute and a binding: `count` and `count_`. */
  bindings?: Defaults;
  /** Services for this one and those below it, by attribute name. Each instance gets its own. */
  services?: Services;
  /** Keeps the services under this attribute, or with true under `_s`. */
  serviceNs?: Namespace;
}

/**
 * A service that has bindings, and that sees the names of the component or module that declares it, and of their
 * ancestors. Any other class can be a service too.
 *
 * @example
 * ```ts
 * import { Service } from "antylar";
 *
 * export class Basket extends Service.with({ bindings: { items: [] as string[] } }) {
 *   add(item: string): void {
 *     this.items = [...this.items, item];
 *   }
 * }
 * ```
 */
export class Service extends ManagedObject {
  /** The app's router. */
  declare readonly router: RouterMembers;

  /** Takes the first values of bindings from `values`. */
  constructor(values?: object) {
    super(values);
    attachController(this, controllerUnderOwner);
    if (DEV) bindAll(this);
  }

  /** Returns a base class that declares `options` as well. */
  static with<
    Base extends Class<Service>,
    Defaults extends object = Record<never, never>,
    Services extends Record<string, Provider> = Record<never, never>,
    const Namespace extends string | boolean = false,
  >(
    this: Base,
    options: ServiceOptions<Defaults, Services, Namespace>,
  ): Extended<Base, Bound<Defaults> & Provided<Services, Namespace>> {
    return declare(this, options, DEV && "bindings services serviceNs");
  }
}

/** The controller of an instance that user code made with `new`. It ends with whatever that code belongs to. */
export function controllerUnderOwner(Declared: Class): Controller {
  const controller = new Controller(active.owner, declarationOf(Declared));
  active.owner?.own(controller);
  return controller;
}
