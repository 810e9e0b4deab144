/** Routed components, and the outlets that they are shown in. */
import { type ComponentController, createComponent } from "../core/component/component_controller.ts";
import { definitionOf } from "../core/component/definition.ts";
import { Controller } from "../core/component/controller.ts";
import type { Route } from "../core/component/routing.ts";
import { childAt } from "../core/nodes/child.ts";
import type { View } from "../core/nodes/view.ts";
import { Cell } from "../observable/graph.ts";
import { whenSettled } from "../observable/scheduler.ts";
import type { Entry } from "./table.ts";

/** The life just above a routed component, or above the root module. It gives `route` and its kin to all below. */
export class Page extends Controller {
  readonly route: Cell<Route> = new Cell(undefined as never);
  /** The routed component. The app's own page has none. */
  component: ComponentController | undefined;
  /** On the app's own page, the root module's first component. */
  shell: ComponentController | undefined;
  /** Its element, which gets an outlet if it has none. */
  node!: Element;
  /** The page in whose outlet it is shown. */
  holder: Page | undefined;
  /** The outlets that its templates have marked, each with the component that wrote it. */
  readonly #outlets = new Map<Element, Controller | undefined>();
  readonly #madeOutlets = new Map<string, Element>();
  /** The pages below it, whether shown or cached. */
  readonly #pages = new Map<Entry, Page>();
  readonly #shown = new Map<Page, string>();

  /** Gives the names of the router to the components below. */
  provide(names: object): void {
    const { route } = this;
    this.self = {
      ...names,
      get route(): Route {
        return route.get();
      },
      get params(): object {
        return route.get().params;
      },
    };
  }

  /** Takes note of a `<router-outlet>`. One that comes late, or again, gets the page that is due in it. */
  addOutlet(element: Element, view: View): void {
    this.#outlets.set(element, view.component as unknown as Controller);
    view.onDispose(() => this.#outlets.delete(element), element);
    whenSettled(view, () => this.#shown.forEach((name, page) => this.#place(page, name)));
  }

  markedOutlet(name: string): Element | undefined {
    return [...this.#outlets.keys()].findLast((outlet) => (outlet.getAttribute("name") ?? "") === name);
  }

  /** Shows a route's component in the outlet `name`: the cached one if there is one, or else a new one. */
  show(entry: Entry, name: string, route: Route, closeOutlet: () => Promise<boolean>): Page {
    let page = this.#pages.get(entry);
    if (page?.component?.disposed) page.leave();
    const isNew = !page || page.disposed;
    if (!page || isNew) {
      const component = this.#outlets.get(this.markedOutlet(name)!);
      const above = component ?? this.component ?? this.shell ?? entry.module;
      this.#pages.set(entry, page = new Page(withModule(above, entry.module)));
      page.provide({ closeOutlet });
      page.holder = this;
      page.node = document.createElement(definitionOf(entry.definition.component!).tag);
    }
    page.route.set(route);
    this.#shown.set(page, name);
    this.#place(page, name);
    if (isNew) (page.component = createComponent(entry.definition.component!, page.node, page)).start();
    else page.components().forEach((component) => component.load());
    return page;
  }

  /** The routed component and all those inside it, from the outside in. */
  components(): ComponentController[] {
    return [this.node, ...this.node.querySelectorAll("*")].flatMap((element) =>
      childAt(element) as ComponentController ?? []
    );
  }

  /** Takes the page out of its outlet, and ends it unless it is to be cached. */
  leave(): void {
    const component = this.component!, holder = this.holder!;
    holder.#shown.delete(this);
    // Taken out of the document, a modal dialog would come back open but no longer modal.
    for (const dialog of this.node.querySelectorAll("dialog")) {
      if (dialog.open && dialog.matches(":modal")) dialog.close("");
    }
    if (component.declaration.cacheable === false || component.disposed || !component.view) {
      for (const [entry, page] of holder.#pages) if (page === this) holder.#pages.delete(entry);
      this.dispose();
    }
    this.node.remove();
  }

  override dispose(): void {
    for (const page of this.#pages.values()) page.dispose();
    super.dispose();
    if (this.holder) this.node.remove();
    for (const outlet of this.#madeOutlets.values()) outlet.remove();
  }

  #place(page: Page, name: string): void {
    const marked = this.markedOutlet(name);
    if (marked) this.#madeOutlets.get(name)?.remove();
    const outlet = marked ?? this.#plainOutlet(name);
    if (page.node.parentNode !== outlet) outlet.appendChild(page.node);
  }

  /** An outlet that the HTML page itself has, or else one that is made in place. */
  #plainOutlet(name: string): Element {
    let outlet = this.#madeOutlets.get(name);
    if (!outlet) {
      const written = [...this.node.querySelectorAll("router-outlet")].find((element) =>
        (element.getAttribute("name") ?? "") === name
      );
      if (written) return written;
      this.#madeOutlets.set(name, outlet = document.createElement("router-outlet"));
      if (name) outlet.setAttribute("name", name);
    }
    if (!outlet.parentNode) this.node.appendChild(outlet);
    return outlet;
  }
}

/** The page that a view's component is in. */
export function pageOf(view: View): Page {
  let controller = view.component as unknown as Controller;
  while (!(controller instanceof Page)) controller = controller.outer!;
  return controller;
}

/** A life below `holder` that also has the names, services and `uses` of `module` and of the modules around it. */
function withModule(holder: Controller, module: Controller): Controller {
  if (holder.lineage().includes(module.self)) return holder;
  const twin = new Controller(withModule(holder, module.outer!), module.declaration);
  twin.self = module.self;
  twin.services = module.services;
  return twin;
}
