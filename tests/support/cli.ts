import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildApp } from "../../cli/bundle/build.ts";
import type { BuildOptions } from "../../cli/bundle/site.ts";
import { decodePath, mediaTypeOf } from "../../cli/source/assets.ts";
import { UserError } from "../../cli/user_error.ts";
import { type DevServer, serve, type ServeOptions } from "../../serve.ts";
import { STRICT_CSP } from "./fixture.ts";

/** The folder of this checkout. */
export const CHECKOUT = fileURLToPath(new URL("../..", import.meta.url));

/** A page that runs `main.ts`. */
export const PAGE = `<!doctype html>
<html lang="en">
<head><title>App</title><script type="module" src="./main.ts"></script></head>
<body></body>
</html>
`;

/** The same under the policy that every app must be able to run under. */
export const STRICT_PAGE = PAGE.replace(
  "<head>",
  `<head><meta http-equiv="content-security-policy" content="${STRICT_CSP}">`,
);

/** The content of files by path. `null` leaves a file out, or removes it. */
export type Files = Record<string, string | Uint8Array | null>;

/** An app in a temporary folder, which goes when the app is disposed of. */
export interface TestApp extends Disposable {
  root: string;
  path(name: string): string;
  write(files: Files): void;
  read(name: string): string;
}

/** Makes an app outside the checkout, with `PAGE` and a `deno.json` that maps `antylar`, unless `files` has its own. */
export function makeApp(files: Files, folder = "app"): TestApp {
  const parent = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "antylar_test_" }));
  const app: TestApp = {
    root: join(parent, folder),
    path: (name) => join(app.root, name),
    read: (name) => Deno.readTextFileSync(app.path(name)),
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        Deno.mkdirSync(dirname(app.path(name)), { recursive: true });
        Deno.writeFileSync(
          app.path(name),
          typeof content === "string" ? new TextEncoder().encode(content) : content ?? new Uint8Array(),
        );
        if (content === null) Deno.removeSync(app.path(name));
      }
    },
    [Symbol.dispose]: () => Deno.removeSync(parent, { recursive: true }),
  };
  app.write({ "index.html": PAGE, "deno.json": denoJson(), ...files });
  return app;
}

/** An empty folder outside the checkout. */
export function emptyFolder(): TestApp {
  return makeApp({ "index.html": null, "deno.json": null });
}

/** The text of a `deno.json` that maps `antylar` to this checkout. */
export function denoJson(imports: Record<string, string> = {}): string {
  return JSON.stringify({ lock: false, imports: { antylar: import.meta.resolve("../../mod.ts"), ...imports } });
}

function cliCommand(args: string[], cwd: string, entry: string): Deno.Command {
  const options = { cwd, env: { NO_COLOR: "1" }, stdin: "null", stdout: "piped", stderr: "piped" } as const;
  return new Deno.Command(Deno.execPath(), { args: ["run", "-A", "--quiet", entry, ...args], ...options });
}

/** Runs the command in a process of its own, to its end. */
export async function runCli(args: string[], cwd = CHECKOUT, entry = join(CHECKOUT, "cli.ts")) {
  const { code, stdout, stderr } = await cliCommand(args, cwd, entry).output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** Starts a command that keeps running, and ends it when disposed of. `printed` waits for output that matches. */
export function startCli(args: string[], cwd = CHECKOUT, entry = join(CHECKOUT, "cli.ts")) {
  return start(cliCommand(args, cwd, entry));
}

/** The same for any program whose output is piped. */
export function start(command: Deno.Command) {
  const child = command.spawn();
  let output = "";
  let ended = false;
  const reading = Promise.all([child.stdout, child.stderr].map(async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) output += text;
  })).then(() => ended = true);
  return {
    async printed(pattern: RegExp): Promise<RegExpExecArray> {
      await until(() => ended || pattern.test(output), () => `${pattern} in:\n${output}`);
      assert.match(output, pattern);
      return pattern.exec(output)!;
    },
    async [Symbol.asyncDispose]() {
      if (!ended) child.kill();
      await Promise.all([child.status, reading]);
    },
  };
}

/** Serves an app in this process on a free port. `log` gathers what the server prints. */
export async function serveApp(
  app: TestApp,
  options: ServeOptions = {},
): Promise<
  DevServer & { log: string[]; get(path: string, headers?: HeadersInit): Promise<Response> }
> {
  const log: string[] = [];
  const server = await serve({ dir: app.root, port: 0, log: (line) => log.push(line), ...options });
  const get = (path: string, headers?: HeadersInit) =>
    server.fetch(new Request(new URL(server.url).origin + path, { headers }));
  return { ...server, log, get };
}

/** Builds an app in this process, and gives its files as text. `all` is the text of all of them. */
export async function bundleApp(app: TestApp, options: Partial<BuildOptions> = {}) {
  const site = await buildApp(app.root, options);
  const files = Object.fromEntries([...site.files].map(([name, content]) => [name, new TextDecoder().decode(content)]));
  return { files, bytes: site.files, all: Object.values(files).join("\n"), warnings: [...site.warnings] };
}

/** The mistake that keeps an app from being built. */
export async function bundleMistake(app: TestApp, options: Partial<BuildOptions> = {}): Promise<UserError> {
  const outcome = await buildApp(app.root, options).catch((error) => error);
  assert.ok(outcome instanceof UserError, outcome instanceof Error ? outcome : "The build has succeeded.");
  return outcome;
}

/** Serves a build on loopback below `base`, with its page for every other address. */
export function serveBuild(files: ReadonlyMap<string, Uint8Array>, { base = "/", headers = {} } = {}) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const wanted = decodePath(new URL(request.url).pathname).slice(base.length);
    const name = files.has(wanted) ? wanted : "index.html";
    return new Response(files.get(name)!.slice(), { headers: { "content-type": mediaTypeOf(name), ...headers } });
  });
  return { url: `http://127.0.0.1:${server.addr.port}${base}`, [Symbol.asyncDispose]: () => server.shutdown() };
}

/**
 * Serves the files of a folder on loopback, as a site that hosts modules would. Its address is never used twice: ports
 * are, and Deno's cache and the command's own would answer with what an earlier test had there.
 */
export function serveFolder(folder: string) {
  const base = `/${crypto.randomUUID()}/`;
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const path = join(folder, new URL(request.url).pathname.replace(base, "/"));
    const type = path.endsWith(".ts") ? "application/typescript" : mediaTypeOf(path);
    const content = await Deno.readFile(path).catch(() => null);
    return new Response(content, { status: content ? 200 : 404, headers: { "content-type": type } });
  });
  return { url: `http://127.0.0.1:${server.addr.port}${base}`, [Symbol.asyncDispose]: () => server.shutdown() };
}

/** A port for a program that cannot choose one itself. */
export function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** Waits until a condition holds. The limit only keeps a failing test from hanging. */
export async function until(condition: () => unknown, describe = () => String(condition)): Promise<void> {
  for (const limit = Date.now() + 120_000; !await condition();) {
    assert.ok(Date.now() < limit, `Waited in vain for ${describe()}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

/** Text as UTF-16 with a byte-order mark. */
export function utf16(text: string, littleEndian = true): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 + text.length * 2));
  `\uFEFF${text}`.split("").forEach((unit, index) => view.setUint16(index * 2, unit.charCodeAt(0), littleEndian));
  return new Uint8Array(view.buffer);
}
