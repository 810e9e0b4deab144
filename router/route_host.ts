/** Routed components, and the outlets that they are shown in. */
import { type ComponentController, createComponent } from "../core/component/component_controller.ts";
import { Controller } from "../core/component/controller.ts";
import { definitionOf } from "../core/component/definition.ts";
import type { Params, Route } from "../core/component/routing.ts";
import { childAt } from "../core/nodes/child.ts";
import { native } from "../core/nodes/dom.ts";
import { HAS_TRANSITIONS, transitions } from "../core/nodes/transitions/hooks.ts";
import { removeNode, type View } from "../core/nodes/view.ts";
import { whenDeclared, whenNamed } from "../observable/flags.ts";
import { Cell } from "../observable/graph.ts";
import { whenSettled } from "../observable/scheduler.ts";
import { HAS_ROUTE_INPUTS, RouteInputs } from "./inputs.ts";
import { type Match, routeOf } from "./route.ts";
import type { RouteEntry } from "./table.ts";

export const HAS_NAMED_OUTLETS: boolean = /* @__PURE__ */ whenNamed("outlet", "closeOutlet");
const HAS_CACHEABLE: boolean = /* @__PURE__ */ whenDeclared("cacheable");
const HAS_INNER_MODULES: boolean = /* @__PURE__ */ whenDeclared("modules", "loadChildren");

/** The controller just above a routed component, or above the root module. It gives `route` and `params` to all below. */
export class RouteHost extends Controller {
  readonly route: Cell<Route> = new Cell(undefined as never);
  /** Apart from `route`, so that what reads only `params` does not run again for a query or a fragment. */
  readonly #params = new Cell<Params>({});
  #path: string | undefined;
  /** The routed component. The app's root has none. */
  declare component: ComponentController | undefined;
  /** At the root, the root module's first component. */
  declare shell: ComponentController | undefined;
  /** Its element, which gets an outlet if it has none. */
  declare node: Element;
  /** The host in whose outlet it is shown. */
  declare parentHost: RouteHost | undefined;
  /** Whether it is kept when the user leaves it. */
  isCacheable = true;
  /** Closes a named outlet. */
  declare close: (outlet: string) => Promise<boolean>;
  declare inputs: RouteInputs | undefined;
  /** The hosts below it, whether shown or kept. */
  readonly children: Map<RouteEntry, RouteHost> = new Map();
  /** Those that are shown, each with the name of its outlet. */
  readonly shown: Map<RouteHost, string> = new Map();
  /** The outlets that its templates have marked, each with the component that wrote it. */
  readonly #outlets = new Map<Element, Controller | undefined>();
  readonly #madeOutlets = new Map<string, Element>();

  /** Gives `names`, and those of its route in `outlet`, to the components below. */
  provide(outlet: string, names?: object): void {
    const { route } = this, params = this.#params;
    this.self = {
      ...names,
      ...HAS_NAMED_OUTLETS && { closeOutlet: () => this.close(outlet) },
      get route(): Route {
        return route.get();
      },
      get params(): object {
        return params.get();
      },
    };
  }

  /** Takes note of a `<router-outlet>`. One that comes late, or again, gets the page that is due in it. */
  addOutlet(element: Element, view: View): void {
    this.#outlets.set(element, view.component as unknown as Controller);
    view.onDispose(() => this.#outlets.delete(element), element);
    whenSettled(view, () => this.shown.forEach((name, host) => this.#place(host, name)));
  }

  markedOutlet(name: string): Element | undefined {
    return [...this.#outlets.keys()].findLast((outlet) => nameOf(outlet) === name);
  }

  /** The host of a route below it, if its component is shown or kept. */
  hostOf(entry: RouteEntry): RouteHost | undefined {
    const host = this.children.get(entry);
    if (!host?.component?.disposed) return host;
    host.leave();
  }

  /** Takes the route of the step `at`, by default the innermost. */
  setRoute(match: Match, at?: number): void {
    const route = routeOf(match, at), { params } = route, before = this.#params.value;
    // A transform may give a new object for the same text.
    const isSame = match.address.path === this.#path ||
      Object.keys({ ...before, ...params }).every((name) => before[name] === params[name]);
    this.#path = match.address.path;
    if (!isSame) this.#params.set(params);
    this.route.set(route);
    if (HAS_ROUTE_INPUTS) this.inputs?.update(this.component!.self, route);
  }

  /** Shows the component of a step in the outlet `name`: the kept one if there is one, or else a new one. */
  show(match: Match, at: number, name: string): RouteHost {
    const { entry } = match.steps[at], kept = this.hostOf(entry), host = kept ?? this.#createHost(match, at, name);
    this.shown.set(host, name);
    this.#place(host, name);
    if (!kept) {
      if (HAS_ROUTE_INPUTS && entry.definition.inputs) host.inputs = new RouteInputs(entry.component!);
      const values = HAS_ROUTE_INPUTS ? host.inputs?.valuesFor(host.route.get()) : undefined;
      host.component = createComponent(entry.component!, host.node, host, values);
      if (HAS_CACHEABLE) host.isCacheable &&= isCacheable(host.component, entry.module);
    }
    if (HAS_ROUTE_INPUTS && !host.component!.disposed) {
      host.inputs?.update(host.component!.self, host.route.get(), true);
    }
    if (kept) host.components().forEach((component) => component.load());
    else host.component!.start();
    return host;
  }

  /** The routed component and all those inside it, from the outside in. */
  components(): ComponentController[] {
    return [this.node, ...this.node.querySelectorAll("*")].flatMap((element) =>
      childAt(element) as ComponentController ?? []
    );
  }

  /** Takes its element out of the outlet, and ends it unless it is to be kept. */
  leave(): void {
    const component = this.component!, { shown, children } = this.parentHost!;
    shown.delete(this);
    // Taken out of the document, a modal dialog would come back open but no longer modal.
    for (const dialog of this.node.querySelectorAll("dialog")) {
      if (dialog.open && dialog.matches(":modal")) dialog.close("");
    }
    if (!this.isCacheable || component.disposed || !component.view) {
      for (const [entry, host] of children) if (host === this) children.delete(entry);
      this.dispose();
    }
    removeNode(this.node, !this.disposed);
  }

  override dispose(): void {
    for (const host of this.children.values()) host.dispose();
    super.dispose();
    if (this.parentHost) removeNode(this.node);
    for (const outlet of this.#madeOutlets.values()) outlet.remove();
  }

  #createHost(match: Match, at: number, name: string): RouteHost {
    const { entry } = match.steps[at];
    const above = this.#outlets.get(this.markedOutlet(name)!) ?? this.component ?? this.shell ?? entry.module;
    const host = new RouteHost(HAS_INNER_MODULES ? withModule(above, entry.module) : above);
    this.children.set(entry, host);
    if (HAS_NAMED_OUTLETS) host.close = this.close;
    host.provide(match.outlet);
    host.parentHost = this;
    host.node = native(document).createElement(definitionOf(entry.component!).tag);
    host.setRoute(match, at);
    return host;
  }

  #place(host: RouteHost, name: string): void {
    const marked = this.markedOutlet(name);
    if (marked) this.#madeOutlets.get(name)?.remove();
    const outlet = marked ?? this.#plainOutlet(name);
    const isElsewhere = host.node.parentNode !== outlet;
    if (isElsewhere) outlet.appendChild(host.node);
    if (HAS_TRANSITIONS) transitions.hooks?.showPage(host.node, isElsewhere);
  }

  /** An outlet that the HTML page itself has, or else one that is made in place. */
  #plainOutlet(name: string): Element {
    let outlet = this.#madeOutlets.get(name);
    if (!outlet) {
      const written = [...this.node.querySelectorAll("router-outlet")].find((element) => nameOf(element) === name);
      if (written) return written;
      this.#madeOutlets.set(name, outlet = native(document).createElement("router-outlet"));
      if (name) outlet.setAttribute("name", name);
    }
    if (!outlet.parentNode) this.node.appendChild(outlet);
    return outlet;
  }
}

/** The host that a view's component is in. */
export function hostAround(view: View): RouteHost {
  let controller = view.component as unknown as Controller;
  while (!(controller instanceof RouteHost)) controller = controller.outer!;
  return controller;
}

/** Ends the kept pages below `parent`, and has the shown ones end when they leave. */
export function clearCache(parent: RouteHost): void {
  for (const host of [...parent.children.values()]) {
    host.isCacheable = false;
    if (parent.shown.has(host)) clearCache(host);
    else host.leave();
  }
}

function nameOf(outlet: Element): string {
  return outlet.getAttribute("name") ?? "";
}

/** What the component says, or else the nearest module around its route that says anything. */
function isCacheable(controller: Controller | undefined, module: Controller | undefined): boolean {
  return !controller || (controller.declaration.cacheable ?? isCacheable(module, module?.outer));
}

/** A controller below `parent` that also has the names, services and `uses` of `module` and of the modules around it. */
function withModule(parent: Controller, module: Controller): Controller {
  if (parent.lineage().includes(module.self)) return parent;
  const twin = new Controller(withModule(parent, module.outer!), module.declaration);
  twin.self = module.self;
  twin.services = module.services;
  return twin;
}
