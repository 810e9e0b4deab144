import { Buffer } from "node:buffer";
import { originalPositionFor, TraceMap } from "npm:@jridgewell/trace-mapping@0.3.31";
import { type Place, placeAt, placeOfLine, UserError } from "../user_error.ts";
import { readCache, writeCache } from "./disk_cache.ts";
import { type Esbuild, esbuild, ESBUILD_VERSION, firstMessage, fromMessage, TARGET } from "./esbuild.ts";
import { inlineSettings, SETTING_MARKS } from "./inline_settings.ts";
import { inlineScriptSource } from "./page.ts";
import { fileOf } from "./paths.ts";
import type { Project } from "./project.ts";
import { type Ast, parseModule } from "./syntax.ts";

const LOADERS: Record<string, Esbuild.Loader> = { ts: "ts", mts: "ts", cts: "ts", tsx: "tsx", jsx: "jsx" };

/** A module without its types, parsed, and with the way back to what the user wrote. */
export class Script {
  /** The tree of `code`. No inner name in it shadows a top-level one: the compiler renames those. */
  readonly ast: Ast.Program;
  #trace?: TraceMap;

  /** `warnings` are about the settings that it reads. */
  constructor(
    readonly url: string,
    readonly source: string,
    readonly code: string,
    private readonly map: string,
    readonly warnings: readonly UserError[] = [],
  ) {
    try {
      this.ast = parseModule(code);
    } catch (error) {
      // What the compiler leaves to the browser to find, such as a bad regular expression.
      const { message, pos } = error as SyntaxError & { pos: number };
      throw new UserError(message.replace(/ \(\d+:\d+\)$/, ""), this.placeOf(pos));
    }
  }

  /** The place in the source of an offset in `code`. */
  placeOf(offset: number): Place {
    const { line, column } = placeAt("", this.code, offset);
    return this.placeOfLine(line!, column!);
  }

  /** The place in the source of a line and column in `code`. */
  placeOfLine(line: number, column: number): Place {
    const found = originalPositionFor(this.#trace ??= new TraceMap(this.map), { line, column: column - 1 });
    const file = fileOf(this.url);
    return found.line === null ? { file } : placeOfLine(file, this.source, found.line, found.column + 1);
  }

  /** The comment that leads a debugger from `code` to the source, which it will show under `name`. */
  sourceMapComment(name: string): string {
    const map = JSON.stringify({ ...JSON.parse(this.map), sources: [name], sourcesContent: [this.source] });
    return `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;
  }
}

/** How the compiler must read a module. */
export function loaderOf(project: Project, url: string): Esbuild.Loader {
  if (project.mediaType(url) === "TypeScript") return "ts";
  return LOADERS[new URL(url).pathname.split(".").pop()!.toLowerCase()] ?? "js";
}

/** The source of a module, which may stand inside a page. */
export async function readCode(project: Project, url: string): Promise<string> {
  return await inlineScriptSource(project, url) ?? await project.readText(url);
}

/** Reads and compiles one module. The result is kept on disk, so an unchanged file is compiled only once. */
export async function loadScript(project: Project, url: string, text?: string): Promise<Script> {
  const source = text ?? await readCode(project, url);
  const options: Esbuild.TransformOptions = {
    loader: loaderOf(project, url),
    target: TARGET,
    supported: { "import-attributes": true },
    charset: "utf8",
    define: { ...SETTING_MARKS, global: "globalThis" },
    sourcemap: true,
    sourcesContent: false,
    // The compiler reads `compilerOptions` from it, and passes over the rest.
    tsconfigRaw: project.isOwn(url) ? await project.config() : "{}",
  };
  const key = JSON.stringify([ESBUILD_VERSION, options, source]);
  let output = await readCache<{ code: string; map: string }>(key);
  if (!output) {
    try {
      const { code, map } = await (await esbuild()).transform(source, options);
      output = { code, map };
      if (project.isSaved(url)) await writeCache(key, output);
    } catch (error) {
      const message = firstMessage(error);
      if (!message) throw error;
      throw fromMessage(message, message.location?.file.includes("tsconfig") ? project.configFile : fileOf(url));
    }
  }
  const marked = new Script(url, source, output.code, output.map);
  const { code, warnings } = await inlineSettings(marked, project.settings);
  return code === marked.code ? marked : new Script(url, source, code, output.map, warnings);
}

/** Runs `work`, and gives a `UserError` that it throws without a place the one that `place` finds. */
export async function blaming<T>(place: () => Place, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof UserError && !error.place.file ? new UserError(error.message, place()) : error;
  }
}
