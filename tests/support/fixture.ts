import { extname } from "node:path";
import { type Esbuild, esbuild } from "../../cli/source/esbuild.ts";

export interface FixtureOptions {
  /** The markup of the page's body. */
  body?: string;
  /** A Content-Security-Policy header. */
  csp?: string;
  /** The path to open. Every path gives the same page. */
  path?: string;
}

/** The policy that every app must be able to run under. */
export const STRICT_CSP =
  "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'; trusted-types antylar";

const LOADERS: Record<string, Esbuild.Loader> = { ".ts": "ts", ".js": "js", ".json": "json" };
const LOADER_SCRIPT = `globalThis.fixtureLoaded = import("/fixture.js").then((m) => { globalThis.fixture = m; });`;
const bundles = new Map<string, Promise<string>>();

/** Serves, on loopback, a blank page that runs the module `entry`. */
export async function serveFixture(entry?: URL, options: FixtureOptions = {}): Promise<Deno.HttpServer<Deno.NetAddr>> {
  if (entry && !bundles.has(entry.href)) bundles.set(entry.href, bundle(entry));
  const scripts = new Map([["/loader.js", LOADER_SCRIPT], ["/fixture.js", entry ? await bundles.get(entry.href) : ""]]);
  const page = `<!doctype html><html lang="en"><title>Fixture</title><script src="/loader.js" defer></script>` +
    `<body>${options.body ?? ""}`;
  return Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const script = scripts.get(new URL(request.url).pathname);
    const headers = new Headers({
      "content-type": `text/${script === undefined ? "html" : "javascript"}; charset=utf-8`,
    });
    if (options.csp) headers.set("content-security-policy", options.csp);
    return new Response(script ?? page, { headers });
  });
}

/** Resolves by URL, as Deno does. */
const files: Esbuild.Plugin = {
  name: "files",
  setup(build) {
    build.onResolve({ filter: /./ }, ({ path, importer }) => ({
      path: path === "antylar" ? import.meta.resolve("../../mod.ts") : new URL(path, importer || undefined).href,
      namespace: "url",
    }));
    build.onLoad({ filter: /./ }, async ({ path }) => ({
      contents: await Deno.readTextFile(new URL(path)),
      loader: LOADERS[extname(path)] ?? "text",
    }));
  },
};

async function bundle(entry: URL): Promise<string> {
  const options = { bundle: true, write: false, format: "esm", target: "es2023", logLevel: "silent" } as const;
  const { outputFiles } = await (await esbuild()).build({ ...options, entryPoints: [entry.href], plugins: [files] });
  return outputFiles[0].text;
}
