import { readBytes } from "../text_file.ts";
import { UserError } from "../user_error.ts";
import { type DenoConfig, isPath } from "./deno_config.ts";
import { fileOf, isFile, isLocal } from "./paths.ts";

/** An npm package that Deno has installed. */
export interface NpmPackage {
  name: string;
  localPath: string;
  /** Keys of other packages. */
  dependencies: string[];
}

interface ModuleInfo {
  specifier: string;
  local?: string;
  error?: string;
  mediaType?: string;
  npmPackage?: string;
  dependencies?: { specifier: string; code?: { specifier?: string } }[];
}

interface Info {
  modules: ModuleInfo[];
  redirects: Record<string, string>;
  npmPackages?: Record<string, NpmPackage>;
}

/** What `deno info` has said so far about an app's imports. Asking Deno is what makes them resolve as in Deno. */
export class DenoGraph {
  readonly modules = new Map<string, ModuleInfo>();
  readonly packages = new Map<string, NpmPackage>();
  #redirects = new Map<string, string>();
  #queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly root: string, private readonly config: DenoConfig) {}

  /** Where an import leads, if Deno has been asked about the importer. */
  known(specifier: string, importer: string): string | undefined {
    const dependencies = this.modules.get(importer)?.dependencies;
    const url = dependencies?.find((dependency) => dependency.specifier === specifier)?.code?.specifier;
    return url && this.#follow(url);
  }

  /** Where an import leads, or undefined if Deno does not know the specifier. */
  resolve(specifier: string, importer: string): Promise<string | undefined> {
    // A module that only imports the specifier stands in for an importer that Deno cannot read, such as a page.
    const whole = isPath(specifier) ? new URL(specifier, importer).href : specifier;
    const standIn = `data:text/javascript,${encodeURIComponent(`import ${JSON.stringify(whole)}`)}`;
    const answer = () => this.known(specifier, importer) ?? this.known(whole, standIn);
    // A download may have failed, and a file may have moved, since Deno was asked.
    const holds = (url = answer()) => url && (isLocal(url) ? isFile(fileOf(url)) : !this.modules.get(url)?.error);
    return this.#inTurn(async () => {
      if (!holds() && /\.[mc]?[jt]sx?$/.test(importer)) await this.#ask(importer);
      if (!holds() && !this.known(specifier, importer)?.startsWith("file:")) await this.#ask(standIn);
      return answer();
    });
  }

  /** What Deno knows of a remote module, which it downloads if need be. */
  describe(url: string): Promise<ModuleInfo | undefined> {
    return this.#inTurn(async () => {
      if (!this.modules.get(this.#follow(url))?.local) await this.#ask(url);
      return this.modules.get(this.#follow(url));
    });
  }

  /** One answer covers a whole graph, so a question waits to see whether the one before it has settled it. */
  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  #follow(url: string): string {
    const next = this.#redirects.get(url);
    return next && next !== url ? this.#follow(next) : url;
  }

  async #ask(url: string): Promise<void> {
    const { file, lockFile: lock } = this.config;
    const config = file ? ["--config", file] : [];
    // Deno would create or add to the app's lock file, so it gets a copy.
    const copy = lock && isFile(lock) ? await Deno.makeTempFile({ prefix: "antylar_lock_" }) : undefined;
    if (copy) await Deno.copyFile(lock!, copy);
    const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
      args: ["info", "--json", "--quiet", "--allow-import", ...config, copy ? `--lock=${copy}` : "--no-lock", url],
      cwd: this.root,
      env: { NO_COLOR: "1", RUST_BACKTRACE: "0" },
    }).output().finally(() => copy && Deno.remove(copy));
    const decoder = new TextDecoder();
    if (!success) {
      if (file) await refuseMarked(file);
      const reason = decoder.decode(stderr).replace(/^error: /, "").trim();
      throw new UserError(`Deno cannot resolve the app's imports: ${reason}`);
    }
    const info: Info = JSON.parse(decoder.decode(stdout));
    for (const module of info.modules) this.modules.set(module.specifier, module);
    for (const [from, to] of Object.entries(info.redirects)) this.#redirects.set(from, to);
    for (const [key, found] of Object.entries(info.npmPackages ?? {})) this.packages.set(key, found);
  }
}

/** Deno reads its settings only as plain UTF-8, and takes anything else for a syntax error. */
async function refuseMarked(file: string): Promise<void> {
  const [first, second] = await readBytes(file);
  if (![0xEF, 0xFE, 0xFF, 0].includes(first) && second !== 0) return;
  const cause = first === 0xEF ? "begins with a byte-order mark" : "is encoded as UTF-16";
  throw new UserError(`The file ${cause}, which Deno cannot read. Save it as UTF-8 without a mark.`, { file });
}
