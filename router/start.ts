/** Makes the router of an app. */
import { NOTHING_DECLARED } from "../core/component/declaration.ts";
import type { Controller } from "../core/component/controller.ts";
import { type ModuleController, outletOf } from "../core/component/module.ts";
import type { Router } from "../core/component/routing.ts";
import { appBase } from "../core/features/http/base.ts";
import { DEV } from "../observable/dev.ts";
import { AppRouter } from "./app_router.ts";
import { Arrival } from "./arrival.ts";
import type { BootstrapOptions } from "./bootstrap.ts";
import { memoryHistory, pageHistory } from "./history.ts";
import { routerDirectives } from "./links.ts";
import { Page } from "./page.ts";
import { tableOf } from "./table.ts";
import { checkRedirects } from "./validate.ts";

interface Routing {
  router: Router;
  /** The life to make the root module in. */
  scope: Controller;
  /** Reads the routes of a module that is on show, and throws on a mistake. Settles after the first navigation. */
  start(module: ModuleController): Promise<void> | undefined;
}

export function prepareRouting(root: Controller, options: BootstrapOptions): Routing {
  const mode = options.history ?? (globalThis.location?.protocol === "file:" ? "hash" : "browser");
  const history = mode === "memory" ? memoryHistory(options.url) : pageHistory(mode === "hash", appBase(root).pathname);
  const scope = new Page(root, { ...NOTHING_DECLARED, directives: routerDirectives(() => router) });
  const router: AppRouter = new AppRouter(scope, history);
  root.own(scope);
  scope.provide({ router, closeOutlet: () => router.closeOutlet("") });
  scope.services = [{ standsFor: (Wanted) => router instanceof Wanted, get: () => router }];
  return {
    router,
    scope,
    start(module): Promise<void> | undefined {
      const table = tableOf([module]);
      if (!table.length) return;
      if (DEV) checkRedirects(table);
      scope.shell = module.components[0];
      scope.node = scope.shell?.node ?? outletOf(module);
      // An app in memory is a guest on its page, so the scroll position is not its own.
      return router.start(table, module, new Arrival(scope, { scroll: mode !== "memory", ...options }));
    },
  };
}
