import { dirname, resolve } from "node:path";
import { esbuild } from "../source/esbuild.ts";
import { HtmlPage } from "../source/page.ts";
import { isFile, pathBelow } from "../source/paths.ts";
import { appFolder, Project } from "../source/project.ts";
import { UserError } from "../user_error.ts";
import { files, modules, noIcon, page, readOnly } from "./app_routes.ts";
import { BackgroundCheck } from "./background_check.ts";
import { type AppOptions, DevApp } from "./dev_app.ts";
import { chain, type Middleware } from "./handler.ts";
import { DEFAULT_HOST, listen, type Listener } from "./listen.ts";
import { LivePages } from "./live.ts";
import type { DevServer, ServeOptions } from "./options.ts";
import { proxy } from "./proxy.ts";
import { sameOriginOnly } from "./same_origin.ts";
import { starters } from "./webkit.ts";

/** How long a page has to load before the compiler is started, which competes with it for a moment. */
const WARM_UP_DELAY = 500;

/** Starts the development server. `withChecks` runs `check` beside it, for an app that has a page. */
export async function startServer(options: ServeOptions, withChecks = false): Promise<DevServer> {
  const { host = DEFAULT_HOST, log = console.log } = options;
  const appOptions = { ...await locateApp(options), mode: options.mode, log };
  // The longest path first, or /api would take all that is meant for /api/files.
  const rules = Object.entries(options.proxy ?? {}).sort(([a], [b]) => b.length - a.length);
  const backends: Middleware[] = rules.map(([path, target]) => proxy(path, target, log));
  if (options.api) {
    const { createApiHandler } = await import("./api.ts");
    backends.unshift(await createApiHandler({ ...options.api, mod: namedFile(options.api.mod, appOptions.root) }));
  }

  const app = new DevApp(appOptions);
  let warmUp: ReturnType<typeof setTimeout> | undefined;
  // With everything in the cache, the first save would otherwise wait for the compiler to start.
  const live: LivePages = new LivePages(app, () => {
    warmUp ??= setTimeout(async () => {
      checks?.start();
      await (await esbuild()).transform("let ready: true", { loader: "ts" });
    }, WARM_UP_DELAY);
  }, () => checks?.start());
  const checks = withChecks && !appOptions.loneFile
    ? new BackgroundCheck(app, (findings) => live.showFindings(findings))
    : undefined;
  const handler = chain([
    sameOriginOnly(host),
    live.middleware,
    ...backends,
    readOnly,
    starters(app),
    modules(app),
    files(app),
    noIcon,
    page(app, options.api?.url),
  ], log);
  const close = async (server?: Listener) => {
    clearTimeout(warmUp);
    checks?.close();
    live.close();
    await Promise.all([server?.close(), app.close()]);
  };

  try {
    const server = listen(host, options.port, handler);
    await app.refresh();
    const url = server.origin + (app.snapshot?.page.base ?? "/"), stop = () => close(server);
    return { url, fetch: handler, close: stop, [Symbol.asyncDispose]: stop };
  } catch (error) {
    await close();
    throw error;
  }
}

async function locateApp({ dir, index = "index.html", autoServe }: ServeOptions): Promise<Omit<AppOptions, "log">> {
  if (autoServe === undefined) {
    const root = appFolder(dir ?? ".");
    // A page that is missing from the start means the wrong folder. Any other mistake can be mended while serving.
    if (!isFile(resolve(root, index))) await HtmlPage.read(new Project(root), index);
    return { root, index };
  }
  const loneFile = Deno.realPathSync(namedFile(autoServe, dir ?? "."));
  const root = dir !== undefined && pathBelow(appFolder(dir), loneFile) ? appFolder(dir) : dirname(loneFile);
  return { root, index, loneFile };
}

/** A file that an option names: in the app's folder, else in the current one. */
function namedFile(name: string, folder: string): string {
  const path = [resolve(folder, name), resolve(name)].find(isFile);
  if (!path) throw new UserError("There is no such file.", { file: resolve(folder, name) });
  return path;
}
