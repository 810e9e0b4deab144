/** The part that runs inside Vite. It must do without Deno and `npm:` imports. */
import { spawn } from "node:child_process";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Framework } from "../source/framework.ts";
import { type CompilerCalls, connect, type Message, type PluginCalls } from "./protocol.ts";

/** As much as is used of Vite's settings. */
interface Config {
  root: string;
  base: string;
  publicDir: string;
  command: "build" | "serve";
}

/** As much as is used of what Vite gives a hook as `this`. */
interface Context {
  resolve(specifier: string, importer: string, options: { skipSelf: boolean }): Promise<{ id: string } | null>;
  emitFile(file: { type: "asset"; name: string; source: Uint8Array }): string;
  getFileName(reference: string): string;
  addWatchFile(path: string): void;
  warn(text: string, position?: Message["position"]): void;
  error(text: string, position?: Message["position"]): never;
}

/** A class needs its name kept, and the others may lead to a template or a sheet. */
const NEEDS_COMPILER = /\bclass\b|\.with\(|\bimport\.meta\.url\b|\btype: *["']text["']/;

export function createPlugin(): { name: string } & Record<string, unknown> {
  const framework = Framework.own();
  if (!framework.entry.startsWith("file:")) {
    throw new Error('Vite cannot import Antylar from a URL. Install it with npm, or copy it with "antylar vendor".');
  }
  const pathOf = (url: string) => slashed(fileURLToPath(url));
  const contexts = new Map<number, Context>();
  let config: Config, compiler: ReturnType<typeof startCompiler> | undefined, tickets = 0;
  const answers: PluginCalls = {
    resolve: async (ticket, specifier, importer) =>
      (await contexts.get(ticket)!.resolve(specifier, importer, { skipSelf: false }))?.id ?? null,
    publish: (ticket, path) => Promise.resolve(publish(contexts.get(ticket)!, config, path)),
  };

  return {
    name: "antylar",
    // Bundled beforehand, the framework would exist twice, and a library's components would lose their files.
    config: ({ root = "." }: Partial<Config>) => ({ optimizeDeps: { exclude: ["antylar", ...librariesOf(root)] } }),
    configResolved: (resolved: Config) => void (config = resolved),
    // Compiled templates fit only the copy whose compiler made them.
    resolveId: {
      order: "pre",
      handler: (specifier: string) => specifier === "antylar" ? pathOf(framework.urlOf("mod")) : null,
    },

    async transform(this: Context, code: string, id: string) {
      const [path, query = ""] = id.split("?"), isBuild = config.command === "build";
      if (path === pathOf(framework.urlOf("observable/dev")) && isBuild) {
        return { code: "export const DEV = false;", map: null };
      }
      const isModule = isAbsolute(path) && /\.[mc]?[jt]sx?$/.test(path) && !/\b(raw|url|worker)\b/.test(query);
      if (!isModule || !NEEDS_COMPILER.test(code) || framework.nameOf(pathToFileURL(path).href)) return null;
      if (path.includes("/node_modules/") && !usesAntylar(packageOf(path))) return null;

      const ticket = ++tickets;
      contexts.set(ticket, this);
      compiler ??= startCompiler(pathOf(framework.urlOf("cli/vite/compiler")), answers);
      const outcome = await compiler.call("compile", { ticket, root: config.root, path, code, isBuild })
        .finally(() => contexts.delete(ticket));
      for (const file of outcome.files.filter(existsSync)) this.addWatchFile(file);
      for (const { text, position } of outcome.warnings) this.warn(text, position);
      if (outcome.error) this.error(outcome.error.text, outcome.error.position);
      return outcome.code === undefined ? null : { code: outcome.code, map: outcome.map };
    },

    async closeBundle() {
      const stopping = compiler?.stop();
      compiler = undefined;
      await stopping;
    },
  };
}

function startCompiler(entry: string, answers: PluginCalls) {
  const [program, ...launcher] = denoCommand();
  const flags = ["-A", "--quiet", "--no-config", "--no-lock", "--node-modules-dir=none"];
  const child = spawn(program, [...launcher, "run", ...flags, entry], { stdio: ["pipe", "pipe", "inherit"] });
  const ended = new Promise((resolve) => child.on("close", resolve).on("error", resolve));
  const call = connect<CompilerCalls, PluginCalls>(child.stdout, child.stdin, answers);
  return { call, stop: () => (child.stdin.end(), ended) };
}

/** The Deno that runs Vite, else the one that npm has installed with Antylar, else the one on PATH. */
function denoCommand(): string[] {
  if ("Deno" in globalThis) return [Deno.execPath()];
  try {
    return [process.execPath, join(dirname(createRequire(import.meta.url).resolve("deno/package.json")), "bin.cjs")];
  } catch {
    return ["deno"];
  }
}

function publish(context: Context, { root, base, publicDir, command }: Config, path: string): string {
  const below = (folder: string) => /^(?!\.\.\/|\w:)/.test(slashed(relative(folder, path))) && relative(folder, path);
  const name = publicDir && below(publicDir) ||
    (command === "build"
      ? context.getFileName(context.emitFile({ type: "asset", name: basename(path), source: readFileSync(path) }))
      : below(root) || join("@fs", path));
  return base + slashed(name).split("/").map(encodeURIComponent).join("/").replace(/^%40fs/, "@fs");
}

/** The names of the packages that are built on Antylar, among those that a project or one of them depends on. */
function librariesOf(folder: string, found = new Set<string>()): Set<string> {
  const { dependencies, devDependencies } = manifestIn(resolve(folder));
  const searched = createRequire(resolve(folder, "package.json")).resolve.paths("antylar") ?? [];
  for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
    const installed = searched.map((modules) => join(modules, name)).find(existsSync);
    if (installed && !found.has(name) && usesAntylar(installed)) librariesOf(realpathSync(installed), found.add(name));
  }
  return found;
}

function usesAntylar(folder: string): boolean {
  const { dependencies, peerDependencies } = manifestIn(folder);
  return "antylar" in { ...dependencies, ...peerDependencies };
}

function manifestIn(folder: string): Record<string, object | undefined> {
  const path = join(folder, "package.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
}

function packageOf(path: string): string {
  return /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(path)![0];
}

function slashed(path: string): string {
  return path.replaceAll("\\", "/");
}
