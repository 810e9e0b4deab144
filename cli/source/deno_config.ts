import { dirname, join, matchesGlob, resolve } from "node:path";
import { parse } from "npm:jsonc-parser@3.3.1";
import { ancestors, findUpwards, isFile } from "./paths.ts";

const CONFIG_NAMES = ["deno.json", "deno.jsonc"];
const OTHER_NAMES = ["deno.lock", "package.json", "package-lock.json", "import_map.json"];

interface Settings {
  imports?: Record<string, unknown>;
  scopes?: Record<string, Record<string, unknown> | null>;
  importMap?: unknown;
  lock?: boolean | string | { path?: string };
  unstable?: unknown;
  workspace?: { members?: unknown };
  workspaces?: { packages?: unknown };
}

/** The little that we must know of an app's `deno.json` and its workspace. Deno itself reports their mistakes. */
export class DenoConfig {
  /** The `deno.json` that applies, which may lie above the app's folder. */
  readonly file: string | undefined;
  /** The lock file that Deno would use, which need not exist. In a workspace it is the root's. */
  readonly lockFile: string | undefined;
  /** All files that decide how imports resolve, or would if they existed. */
  readonly files: readonly string[];
  /** Whether an import of a path may lead to another file than the one it spells. */
  readonly redirectsPaths: boolean;
  /** The app's entries, then the workspace's. */
  readonly #imports: [string, unknown][];

  constructor(root: string) {
    this.file = findUpwards(root, CONFIG_NAMES);
    const member = dirname(this.file ?? findUpwards(root, ["package.json"]) ?? join(root, "deno.json"));
    const top = ancestors(member).slice(1).find((folder) => hasMember(folder, member)) ?? member;
    const folders = [...new Set([member, top])];
    const settings = folders.map(settingsIn);
    const mapFiles = settings.flatMap(({ importMap }, index) => {
      return typeof importMap === "string" ? resolve(folders[index], importMap) : [];
    });
    const maps = [...settings, ...mapFiles.map(readSettings)];

    const { lock } = settings.at(-1)!;
    const lockName = typeof lock === "string" ? lock : (typeof lock === "object" && lock?.path) || "deno.lock";
    this.lockFile = lock === false ? undefined : resolve(top, lockName);
    this.files = [root, ...folders]
      .flatMap((folder) => [...CONFIG_NAMES, ...OTHER_NAMES].map((name) => join(folder, name)))
      .concat(mapFiles, this.lockFile ?? []);
    this.#imports = maps.flatMap(({ imports }) =>
      Object.entries(imports ?? {}).sort(([a], [b]) => b.length - a.length)
    );
    this.redirectsPaths = settings.some(({ unstable }) => strings(unstable).includes("sloppy-imports")) ||
      maps.flatMap(({ imports, scopes }) => [imports, ...Object.values(scopes ?? {})])
        .some((entries) => Object.keys(entries ?? {}).some(isPath));
  }

  /** What the import map makes of a bare specifier, scopes aside. */
  mapped(specifier: string): string {
    const [key, target] = this.#imports.find(([key]) => `${specifier}/`.startsWith(key.replace(/\/?$/, "/"))) ?? [];
    return typeof target === "string" ? target + specifier.slice(key!.length) : specifier;
  }
}

/** Whether a specifier names a file by its path. */
export function isPath(specifier: string): boolean {
  return /^(\.{0,2}\/|file:)/.test(specifier);
}

function hasMember(folder: string, member: string): boolean {
  const { workspace } = settingsIn(folder), { workspaces } = readSettings(join(folder, "package.json"));
  const patterns = [workspace?.members ?? workspace, workspaces?.packages ?? workspaces].flatMap(strings);
  const last = patterns.findLast((pattern) => matchesGlob(member, resolve(folder, pattern.replace(/^!/, ""))));
  return last !== undefined && !last.startsWith("!");
}

function settingsIn(folder: string): Settings {
  return readSettings(CONFIG_NAMES.map((name) => join(folder, name)).find(isFile));
}

function readSettings(path: string | undefined): Settings {
  return path && isFile(path) && parse(Deno.readTextFileSync(path)) || {};
}

function strings(list: unknown): string[] {
  return Array.isArray(list) ? list.filter((item) => typeof item === "string") : [];
}
