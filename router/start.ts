/** Makes the router of an app. */
import type { Controller } from "../core/component/controller.ts";
import { NOTHING_DECLARED } from "../core/component/declaration.ts";
import { type ModuleController, outletOf } from "../core/component/module.ts";
import { appBase } from "../core/features/http/base.ts";
import { DEV } from "../observable/dev.ts";
import { whenDeclared } from "../observable/flags.ts";
import { AppRouter } from "./app_router.ts";
import { browserHistory } from "./browser_history.ts";
import { captureLinks, HAS_CAPTURE_LINKS } from "./capture_links.ts";
import { memoryHistory } from "./history.ts";
import { routerDirectives } from "./links.ts";
import type { RouterOptions } from "./options.ts";
import { HAS_PRELOAD, startPreloading } from "./preload.ts";
import { RouteHost } from "./route_host.ts";
import type { Router } from "./router.ts";
import { tableOf } from "./table.ts";
import { checkRedirects } from "./validate.ts";

const HAS_MEMORY_HISTORY: boolean = /* @__PURE__ */ whenDeclared("history", "memory", "unseen options");

interface Routing {
  router: Router;
  /** The controller to make the root module in. */
  host: Controller;
  /** Reads the routes of a module that is shown, and throws on a mistake. Settles after the first navigation. */
  start(module: ModuleController): Promise<void> | undefined;
}

export function prepareRouting(root: Controller, given: RouterOptions): Routing {
  const mode = given.history ?? (globalThis.location?.protocol === "file:" ? "hash" : "browser");
  // An app in memory shares the page, so the scroll position is not its own.
  const options = { ...given, history: mode, scroll: given.scroll ?? mode !== "memory" };
  const history = HAS_MEMORY_HISTORY && mode === "memory"
    ? memoryHistory(options.url)
    : browserHistory(mode === "hash", appBase(root).pathname);
  const host = new RouteHost(root, { ...NOTHING_DECLARED, directives: routerDirectives(() => router) });
  const router: AppRouter = new AppRouter(host, history, options);
  root.own(host);
  host.provide("", { router });
  host.services = [{ provides: (Wanted) => router instanceof Wanted, get: () => router }];
  return {
    router,
    host,
    start(module): Promise<void> | undefined {
      const table = tableOf([module]);
      if (!table.length) return;
      if (DEV) checkRedirects(table);
      host.shell = module.components[0];
      host.node = host.shell?.node ?? outletOf(module);
      if (HAS_CAPTURE_LINKS && options.captureLinks) captureLinks(router, host, mode);
      if (HAS_PRELOAD && options.preload) startPreloading(router, host, options);
      return router.start(table, module);
    },
  };
}
