import type { Component, TemplateOptions } from "../core/component/component.ts";
import type { Controller } from "../core/component/controller.ts";
import { loadFiles } from "../core/component/files.ts";
import type { Module } from "../core/component/module.ts";
import { createRoot, type Inputs } from "../core/component/mount.ts";
import type { Provider } from "../core/component/providers.ts";
import type { RouteDefinition } from "../core/component/routing.ts";
import type { Class } from "../observable/model.ts";
import { checkKeys } from "../observable/suggest.ts";
import type { Router } from "../router/router.ts";
import { settle } from "./clock.ts";
import { useDom } from "./dom/use_dom.ts";
import { findIn, textOf } from "./find.ts";
import { failingOnReport } from "./reported.ts";
import { show } from "./stage.ts";

/** What `render` takes. Apart from `inputs`, it stands for what the component's module and ancestors would give. */
export interface RenderOptions<Instance> extends TemplateOptions {
  /** Values for the component's bindings and fields. */
  inputs?: Inputs<Instance>;
  /** A route table. The component is shown by its route if it has one there, and else it holds the outlet. */
  routes?: RouteDefinition | readonly RouteDefinition[];
  /** The first address of a router in memory. Without `routes`, every address shows the component. */
  url?: string;
  /**
   * Services by name: a class, a provider, or the service itself. Each also takes the place of any service that is
   * declared under that name, or for its class.
   */
  services?: Record<string, Provider | object>;
  /** The attribute that holds `services`, where the app's module has one. */
  serviceNs?: string | boolean;
  /** Bindings that the component expects an ancestor to have. */
  bindings?: object;
}

/** A rendered component, and the page that it is in. */
export interface Rendered<Instance> extends Disposable {
  /** The instance. */
  readonly component: Instance;
  /** Its element. */
  readonly element: HTMLElement;
  /** The router, which there is for a module, or with `routes` or `url`. */
  readonly router: Router;
  /** The first element that matches and, if `text` is given, holds it. Throws, showing the page, if there is none. */
  find<E extends Element = HTMLElement>(selector: string, text?: string): E;
  /** All the elements that match. */
  findAll<E extends Element = HTMLElement>(selector: string): E[];
  /** The text of the first element that matches, or of the whole page, with white space as a reader sees it. */
  text(selector?: string): string;
  /** The text of each element that matches. */
  texts(selector: string): string[];
  /** Ends the component and its services. The next `render` does so too, and so does `using`. */
  destroy(): void;
}

const OPTIONS = ["inputs", "routes", "url", "services", "serviceNs", "bindings", "uses", "directives", "pipes"];

/** There is one page, so a selector can never find what an earlier test left. */
let shown: Controller | undefined;

/**
 * Shows a component or a module in the page, in place of the last one, and waits until it has settled. Installs the DOM if
 * `useDom` has not. An error in the component rejects the promise.
 *
 * @example
 * ```ts
 * import { Component } from "antylar";
 * import { click, render } from "antylar/testing";
 * import assert from "node:assert/strict";
 *
 * class Counter extends Component.with({
 *   bindings: { count: 0 },
 *   htmlsheet: `<button (click)="count++">{count}</button>`,
 * }) {}
 *
 * const view = await render(Counter, { inputs: { count: 4 } });
 * await click("button");
 * assert.equal(view.text(), "5");
 * ```
 */
export async function render<Instance extends Component | Module>(
  Declared: Class<Instance>,
  options: RenderOptions<NoInfer<Instance>> = {},
): Promise<Rendered<Instance>> {
  checkKeys(options, OPTIONS, "render");
  await useDom();
  await loadFiles();
  shown?.dispose();
  const root = shown = createRoot();
  const destroy = (): void => root.dispose();
  const stage = await failingOnReport(async () => {
    const stage = await show(root, Declared, options);
    await settle();
    return stage;
  }).catch((error) => {
    destroy();
    throw error;
  });

  const findAll = <E extends Element>(selector: string): E[] => [...document.body.querySelectorAll<E>(selector)];
  return {
    get component() {
      return stage.current().self as Instance;
    },
    get element() {
      return stage.current().node as HTMLElement;
    },
    get router() {
      if (!stage.router) throw new Error("There is no router. Give render() a url or routes.");
      return stage.router;
    },
    find: (selector, text) => findIn(document.body, selector, text),
    findAll,
    text: (selector) => textOf(selector ? findIn(document.body, selector) : document.body),
    texts: (selector) => findAll(selector).map(textOf),
    destroy,
    [Symbol.dispose]: destroy,
  };
}
