/** The files that an editor has open, and the apps that they belong to. */
import { dirname, join } from "node:path";
import { cached } from "../check/program/cached.ts";
import { CheckSession } from "../check/session.ts";
import { ancestors, fileOf, findUpwards, isFile, isLocal, isScriptName, realPathOf, urlOf } from "../source/paths.ts";
import { Watcher } from "../watcher.ts";

/** Is told when an app's files have changed, and when its last open file is closed. */
export interface AppListener {
  changed(session: CheckSession): void;
  closed(session: CheckSession): void;
}

/** A file belongs to the nearest `index.html` above it, and to each app that imports it. */
export class Apps {
  /** The text of each open file, by its real path. Lines end in `\n`, which changes no position. */
  readonly texts = new Map<string, string>();
  readonly #open = new Map<string, { uri: string; root: string | undefined }>();
  readonly #apps = new Map<string, { session: CheckSession; watcher: Watcher }>();

  constructor(private readonly listener: AppListener) {}

  /** The real path of a document. */
  pathOf(uri: string): string {
    return isLocal(uri) ? realPathOf(fileOf(uri)) : uri;
  }

  /** The editor's name for a file. */
  uriOf(path: string): string {
    return this.#open.get(path)?.uri ?? (/^https?:/.test(path) ? path : urlOf(path));
  }

  /** The app that an open file belongs to. */
  sessionOf(path: string): CheckSession | undefined {
    return this.#apps.get(this.#open.get(path)?.root ?? "")?.session;
  }

  /** Takes the text of a file that was opened or edited. */
  edit(uri: string, text: string): void {
    if (!isLocal(uri)) return;
    const path = this.pathOf(uri);
    this.texts.set(path, text.replace(/\r\n?/g, "\n"));
    const { root } = cached(this.#open, path, () => ({ uri, root: this.#rootOf(path) }));
    if (root) cached(this.#apps, root, () => this.#start(root));
    this.noteChange(path, false);
  }

  /** Goes back to what the disk has. */
  close(uri: string): void {
    const path = this.pathOf(uri);
    this.texts.delete(path);
    this.noteChange(path, false);
    this.#open.delete(path);
    for (const [root, { session, watcher }] of this.#apps) {
      if ([...this.#open.values()].some((file) => file.root === root)) continue;
      watcher.close();
      this.#apps.delete(root);
      this.listener.closed(session);
    }
  }

  /** Tells each app that has to do with a file. */
  noteChange(path: string, isOnDisk: boolean): void {
    for (const [root, { session }] of this.#apps) {
      if (!session.uses(path) && this.#open.get(path)?.root !== root) continue;
      session.noteChange(path, isOnDisk);
      this.listener.changed(session);
    }
  }

  #rootOf(path: string): string | undefined {
    if (path.includes("node_modules") || /[._]test\.\w+$/.test(path)) return undefined;
    const page = ancestors(dirname(path)).find((folder) => loadsModules(join(folder, "index.html")));
    const user = [...this.#apps].find(([, { session }]) => session.uses(path))?.[0];
    const library = this.#moduleOf(path) && findUpwards(dirname(path), ["deno.json", "deno.jsonc", "package.json"]);
    return page ?? user ?? (library && dirname(library));
  }

  #start(root: string): { session: CheckSession; watcher: Watcher } {
    const watcher = new Watcher(root, (paths) => paths.forEach((path) => this.noteChange(path, true)));
    const entries = () => [...this.#open].flatMap(([path, file]) => file.root === root && this.#moduleOf(path) || []);
    const session = new CheckSession(root, {
      onUse: (path) => watcher.add(path),
      editor: { texts: this.texts, entries },
    });
    return { watcher, session };
  }

  /** The module of the component that an open file is part of. It is served even before anything imports it. */
  #moduleOf(path: string): string | undefined {
    if (!isFile(path)) return undefined;
    if (isScriptName(path)) {
      return /\.with\([^]*(htmlsheet|import\.meta\.url)/.test(this.texts.get(path) ?? "") ? urlOf(path) : undefined;
    }
    const beside = /(?<!\bindex)\.html$/.test(path) && ["ts", "js"].map((it) => path.replace(/html$/, it)).find(isFile);
    return beside ? urlOf(beside) : undefined;
  }
}

/** A component's template may be named `index.html` too. */
function loadsModules(page: string): boolean {
  return isFile(page) && /<script[^>]+module/i.test(Deno.readTextFileSync(page));
}
