import { loadFiles } from "../core/component/files.ts";
import type { Controller } from "../core/component/controller.ts";
import { createModule, type Module, showModule } from "../core/component/module.ts";
import { createRoot, startApp } from "../core/component/mount.ts";
import { setAppBase } from "../core/features/http/base.ts";
import { DEV } from "../observable/dev.ts";
import { whenNamed } from "../observable/flags.ts";
import type { Class } from "../observable/model.ts";
import { checkKeys } from "../observable/suggest.ts";
import type { RouterOptions } from "./options.ts";
import type { Router } from "./router.ts";
import { prepareRouting } from "./start.ts";

const HAS_ROUTER: boolean = /* @__PURE__ */ whenNamed(
  "routes",
  "router",
  "Router",
  "route",
  "params",
  "closeOutlet",
  "routerAttribute",
  "routerLink",
  "routerlink",
);

/** What `bootstrap` takes. */
export interface BootstrapOptions extends RouterOptions {
  /** The folder that the app is served from. By default that is `<base href>`, or else `/`. */
  base?: string;
}

/** A running app. */
export interface Application<Root extends Module> {
  /** The instance of the root module. */
  readonly module: Root;
  /** Its router. */
  readonly router: Router;
  /** Ends the app and takes its elements away. */
  destroy(): void;
}

/**
 * Starts an app from its root module, and waits for its first route. A mistake in the route table rejects the promise.
 *
 * @example
 * ```ts
 * import { bootstrap, Component, Module } from "antylar";
 * import assert from "node:assert/strict";
 *
 * class Greeting extends Component.with({ htmlsheet: "<h1>Hello, {params.name}</h1>" }) {}
 * class AppModule extends Module.with({ routes: { path: "hello/:name", component: Greeting } }) {}
 *
 * const app = await bootstrap(AppModule, { history: "memory", url: "/hello/world" });
 * assert.equal(document.querySelector("h1")?.textContent, "Hello, world");
 * app.destroy();
 * ```
 */
export function bootstrap<Root extends Module>(
  Declared: Class<Root>,
  options?: BootstrapOptions,
): Promise<Application<Root>> {
  return bootstrapIn(createRoot(), Declared, options);
}

/** Starts a module as the app `root`. */
export async function bootstrapIn<Root extends Module>(
  root: Controller,
  Declared: Class<Root>,
  options: BootstrapOptions = {},
): Promise<Application<Root>> {
  if (DEV) checkOptions(options);
  await loadFiles();
  if (options.base) setAppBase(root, options.base);
  const routing = HAS_ROUTER ? prepareRouting(root, options) : undefined;
  const [controller, arrived] = startApp(root, () => {
    const controller = createModule(Declared, routing?.host ?? root);
    showModule(controller);
    return [controller, routing?.start(controller)] as const;
  });
  await arrived;
  return { module: controller.self as unknown as Root, router: routing?.router!, destroy: () => root.dispose() };
}

function checkOptions(options: BootstrapOptions): void {
  const known = "history base url title focus announce scroll captureLinks preload viewTransitions";
  checkKeys(options, known.split(" "), "bootstrap");
  const { history = "browser", url, preload = "idle" } = options;
  if (preload !== "hover" && preload !== "idle") {
    throw new TypeError(`bootstrap: preload is ${JSON.stringify(preload)}. Use "hover" or "idle", or leave it out.`);
  }
  if (!["browser", "hash", "memory"].includes(history)) {
    throw new TypeError(`bootstrap: history is "${history}". Use "browser", "hash" or "memory".`);
  }
  if (url !== undefined && history !== "memory") {
    throw new TypeError(`bootstrap: url is the first address of an app in memory. Add history: "memory".`);
  }
}
