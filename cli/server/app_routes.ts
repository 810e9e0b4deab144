/** The middlewares that serve the app itself. */
import { join } from "node:path";
import { publicFolder, whyNotOffered, whyPrivate } from "../source/access.ts";
import { decodePath, mediaTypeOf } from "../source/assets.ts";
import { hashOf } from "../source/disk_cache.ts";
import { writeAttribute } from "../source/markup.ts";
import { isFile, pathBelow, statOf, urlOf } from "../source/paths.ts";
import { readTextFile } from "../text_file.ts";
import { OWN_PATH } from "./addresses.ts";
import { commonJsFacade } from "./dependencies.ts";
import type { DevApp } from "./dev_app.ts";
import { contentHeaders, isNavigation, type Middleware, plain } from "./handler.ts";
import { clientTag } from "./live.ts";
import { isWebKit, withStarters } from "./webkit.ts";

/** The rest only reads. */
export const readOnly: Middleware = ({ method }, { pathname }) => {
  if (method === "GET" || method === "HEAD") return undefined;
  return plain(404, `Nothing answers ${method} ${pathname}. For an API, start the server with --proxy or --api-url.`);
};

/** The user's modules, the page's sheets, the framework and the packages. */
export function modules(app: DevApp): Middleware {
  return async (request, { pathname, search, searchParams }) => {
    await app.settled();
    const generated = app.snapshot?.page.files.get(decodePath(pathname));
    if (generated && !searchParams.has("import")) {
      return new Response(generated.text, {
        headers: { ...contentHeaders(generated.type), "cache-control": "no-store" },
      });
    }
    const headers = contentHeaders("text/javascript");
    const built = app.snapshot?.dependencies.files[pathname];
    if (built === undefined) {
      const code = app.codeAt(pathname + search);
      if (code === undefined || isNavigation(request)) return undefined;
      const etag = `"${hashOf(code, 16)}"`, isKnown = request.headers.get("if-none-match") === etag;
      return new Response(isKnown ? null : code, { status: isKnown ? 304 : 200, headers: { ...headers, etag } });
    }
    const code = searchParams.has("name") ? commonJsFacade(pathname, searchParams.getAll("name")) : built;
    const type = pathname.endsWith(".map") ? contentHeaders("application/json") : headers;
    return new Response(code, { headers: { ...type, "cache-control": "max-age=31536000, immutable" } });
  };
}

/** The files in the app's folder and in `public/`, except private ones. */
export function files(app: DevApp): Middleware {
  const { root, index } = app.options;
  const warned = new Set<string>();
  function warnIfNotBuilt(request: Request, pathname: string, path: string): void {
    const isBuilt = isNamed(app, request, pathname) ||
      pathBelow(publicFolder(root), path) && !pathname.includes("/public/");
    if (isBuilt || app.options.loneFile || isNavigation(request) || warned.has(path)) return;
    warned.add(path);
    app.options.log(
      `warning: The page loads ${pathname}, which a build would lack. What lies in public/ is built, at /.`,
    );
  }

  return async (request, { pathname }) => {
    const ofLibrary = pathname.startsWith(OWN_PATH) && app.addresses.namedFile(pathname);
    if (ofLibrary) return await fileResponse(app, request, ofLibrary);
    const base = app.snapshot?.page.base ?? "/";
    const names = [pathname, ...pathname.startsWith(base) ? [pathname.slice(base.length)] : []].map(decodePath);
    // As in a build, an address that is made at run time means public/, even if the app has a file of that name too.
    const folders = isNamed(app, request, pathname) ? [root, publicFolder(root)] : [publicFolder(root), root];
    const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
    const path = candidates.find(isFile) ?? join(root, names[0]);
    const reason = whyPrivate(root, path) ??
      (app.addresses.namedFile(pathname) ? undefined : whyNotOffered(root, path));
    // A route's parameter may look like a hidden name.
    if (reason && (statOf(path) || !isNavigation(request) || pathBelow(root, path) === undefined)) {
      return plain(403, `This path ${reason}, so it is not served.`);
    }
    if (!isFile(path) || path === join(root, index) && !app.options.loneFile) return undefined;
    warnIfNotBuilt(request, pathname, path);
    if (!/\.([mc]?ts|[jt]sx)$/.test(path) || isNavigation(request)) return await fileResponse(app, request, path);

    const problem = await app.include(urlOf(path)) ?? app.problem;
    if (!problem) {
      return new Response(app.codeAt(app.addresses.ofModule(urlOf(path))), {
        headers: contentHeaders("text/javascript"),
      });
    }
    return plain(500, problem.describe());
  };
}

/** Browsers ask for an icon unbidden, and would log its absence as an error. */
export const noIcon: Middleware = (_, { pathname }) => {
  return pathname === "/favicon.ico" ? new Response(null, { status: 204 }) : undefined;
};

/** The app's page, for each address that a browser goes to. A script or an image that is missing stays missing. */
export function page(app: DevApp, apiUrl?: string): Middleware {
  // Tells `Http.serve` to leave that path to the server.
  const apiPath = apiUrl && new URL(apiUrl, "http://server/").pathname;
  const apiTag = apiPath ? `<meta name="antylar-api" ${writeAttribute("content", apiPath)}>` : "";
  return async (request, { pathname }) => {
    if (!isNavigation(request) && pathname !== "/" && decodePath(pathname) !== `/${app.options.index}`) {
      return undefined;
    }
    await app.refresh();
    const headers = { ...contentHeaders("text/html"), "cache-control": "no-store", vary: "accept" };
    if (app.problem) {
      return new Response(`<!doctype html><html lang="en"><title>Error</title>${clientTag(app)}<body>`, { headers });
    }
    const { page: { parts: [before, after] }, preloads, dependencies } = app.snapshot!;
    // WebKit never asks again for what it has preloaded, whatever the headers say. Dependencies change their address.
    const safe = isWebKit(request) ? preloads.filter((address) => address in dependencies.files) : preloads;
    const links = safe.map((address) => `<link rel="modulepreload" ${writeAttribute("href", address)}>`);
    const html = before + apiTag + clientTag(app) + links.join("") + after;
    return new Response(isWebKit(request) ? withStarters(html, app) : html, { headers });
  };
}

/** Whether the app's source names the file, or one of the page's sheets does. */
function isNamed(app: DevApp, request: Request, pathname: string): boolean {
  return app.addresses.namedFile(pathname) !== undefined || /\.css(\?|$)/.test(request.headers.get("referer") ?? "");
}

async function fileResponse(app: DevApp, request: Request, path: string): Promise<Response> {
  const type = /\.[mc]?ts$/.test(path) ? "text/plain" : mediaTypeOf(path);
  app.noteServed(path);
  // A build decodes sheets and scripts too, and copies the rest as it is.
  const isCode = type === "text/css" || type === "text/javascript";
  const body = isCode ? new TextEncoder().encode(await readTextFile(path)) : await Deno.readFile(path);
  const headers = { ...contentHeaders(type), "cache-control": "no-store", "accept-ranges": "bytes" };

  // Browsers seek in sound and video by asking for a range.
  const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.get("range") ?? "") ?? [];
  const [start, end] = [Number(first), Math.min(last ? Number(last) : Infinity, body.length - 1)];
  if (!(start <= end)) return new Response(body, { headers });
  const range = { "content-range": `bytes ${start}-${end}/${body.length}` };
  return new Response(body.subarray(start, end + 1), { status: 206, headers: { ...headers, ...range } });
}
