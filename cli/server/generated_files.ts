import { hashOf } from "../source/disk_cache.ts";
import { compilePageSheet } from "../source/css/page_sheet.ts";
import { withFileList } from "../source/service_worker.ts";
import type { Output } from "../source/sheets.ts";
import type { StaticText } from "../source/static_text.ts";
import { type Dependencies, dependenciesFor } from "./dependencies.ts";
import { filesUsedBy, stampOf, type UsedFiles } from "./used_files.ts";

/** A file that the server makes of the app's: a sheet of the page, a web manifest or a service worker. */
export interface GeneratedFile {
  type: string;
  text: string;
}

/** Compiles the page's sheets and service workers, each again only when a file that went into it has changed. */
export class FileGenerator {
  readonly #sheets = new Map<string, { hash: string; result: string; files: UsedFiles }>();
  readonly #workers = new Map<string, Dependencies>();

  constructor(readonly output: Output) {}

  /** Forgets what was made of these files. A stamp misses a save in the same instant as the one before. */
  forget(paths: ReadonlySet<string>): void {
    for (const [address, { files }] of this.#sheets) if (!paths.isDisjointFrom(files)) this.#sheets.delete(address);
  }

  /** The sheet that is served at `address`. */
  async sheet(address: string, source: StaticText): Promise<GeneratedFile> {
    const hash = hashOf(source.text);
    let known = this.#sheets.get(address);
    if (known?.hash !== hash || [...known.files].some(([path, stamp]) => stampOf(path) !== stamp)) {
      known = { hash, ...await filesUsedBy(() => compilePageSheet(source, this.output, "readable")) };
      this.#sheets.set(address, known);
    }
    return { type: "text/css", text: known.result };
  }

  /** A service worker as one script, which may be registered as a classic one. There is no build to list. */
  async serviceWorker(url: string): Promise<GeneratedFile> {
    const built = await dependenciesFor(this.output.project, [url], this.#workers.get(url), () => {});
    this.#workers.set(url, built);
    const { address } = built.entries[url]!;
    const code = built.files[address]!.replace(/^export \{[^}]*\};\n(?=\/[/*])/m, "");
    return { type: "text/javascript", text: withFileList(code, [], built.files[`${address}.map`]) };
  }
}
