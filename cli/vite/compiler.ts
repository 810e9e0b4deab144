/** The process that compiles modules for the plugin. It ends with its input. */
import { isAbsolute, relative } from "node:path";
import process from "node:process";
import { minifyCss } from "../bundle/styles.ts";
import type { AppModule } from "../source/app.ts";
import { keepClassNames } from "../source/class_names.ts";
import { compiledIn, findComponents, inlineSheets } from "../source/components.ts";
import { embedAndImport } from "../source/embedding.ts";
import { esbuild } from "../source/esbuild.ts";
import { findImports } from "../source/imports.ts";
import { EMPTY_MODULE } from "../source/npm_packages.ts";
import { fileOf, isScriptName, urlOf } from "../source/paths.ts";
import { Project } from "../source/project.ts";
import { Script } from "../source/script.ts";
import { type Output, publishSheet, publishTemplate, templateCode } from "../source/sheets.ts";
import { type Edit, editCode, toLiteral } from "../source/syntax.ts";
import { UserError } from "../user_error.ts";
import { type CompilerCalls, connect, type Job, type Message, type Outcome, type PluginCalls } from "./protocol.ts";

const RUNTIME = "__antylarRuntime";

const call = connect<PluginCalls, CompilerCalls>(process.stdin, process.stdout, { compile });
process.stdin.on("end", () => process.exit());

/** A project whose imports lead where Vite says, with its aliases and all. */
class ViteProject extends Project {
  constructor(private readonly job: Job, onUse: (path: string) => void) {
    super(job.root, onUse, { nodeEnv: job.isBuild ? "production" : "development" });
  }

  override resolve(specifier: string, importer: string): Promise<string> {
    return this.locate(specifier, importer);
  }

  /** What only Vite can import, such as a picture or a virtual module, counts as an empty module. */
  override async locate(specifier: string, importer: string): Promise<string> {
    const path = (await call("resolve", this.job.ticket, specifier, fileOf(importer)))?.replace(/\?v=\w+$/, "");
    if (!path || !isAbsolute(path) || path.includes("?")) return EMPTY_MODULE;
    if (isScriptName(path)) return urlOf(path);
    const [, ...rests] = (await this.readText(importer)).split(specifier);
    return rests.some((rest) => /^["']\s*with\b/.test(rest)) ? urlOf(path) : EMPTY_MODULE;
  }
}

async function compile(job: Job): Promise<Outcome> {
  const files = new Set<string>(), warnings: Message[] = [];
  const project = new ViteProject(job, (path) => files.add(path));
  const messageOf = (error: UserError): Message => {
    const { file, line, column = 1 } = error.place;
    // Vite has changed the module's code, and only Vite can lead a place in it back.
    return file === job.path && line
      ? { text: error.message, position: { line, column: column - 1 } }
      : { text: error.describe() };
  };
  const output: Output = {
    project,
    publish: async ({ url, suffix }) => await call("publish", job.ticket, fileOf(url)) + suffix,
    warn: (warning) => warnings.push(messageOf(warning)),
  };
  const result = await rewrite(job, output).catch((error) => {
    if (error instanceof UserError) return { error: messageOf(error) };
    throw error;
  });
  return { ...result, warnings, files: [...files].filter((path) => !isScriptName(path)) };
}

async function rewrite(job: Job, output: Output): Promise<Pick<Outcome, "code" | "map">> {
  const { project } = output;
  // Only to get the form of code that the analysis counts on. Settings and syntax stay Vite's business.
  const options = { charset: "utf8", sourcemap: true, sourcefile: job.path } as const;
  const { code, map } = await (await esbuild()).transform(job.code, options);
  const script = new Script(urlOf(job.path), job.code, code, map), imports = await findImports(project, script);
  const module = { script, imports, ...await findComponents(project, { script, imports }) };
  const label = relative(job.root, job.path);
  const edits = [
    ...keepClassNames(script),
    ...await embedAndImport(module, output, label),
    ...await sheetEdits(module, output, label, job.isBuild),
    ...rawImports(module),
  ];
  if (edits.length === 0) return {};
  const edited = editCode(code, edits), runtime = toLiteral(project.framework.urlOf("core/runtime"));
  return { code: edited + (edited.includes(RUNTIME) ? `import * as ${RUNTIME} from ${runtime};` : ""), map };
}

/** In development the browser compiles a template, since it then explains mistakes better. */
async function sheetEdits(module: AppModule, output: Output, label: string, isBuild: boolean): Promise<Edit[]> {
  const edits: Edit[] = [];
  for (const [index, component] of compiledIn(module).entries()) {
    const { htmlsheet, stylesheet } = component.sheets, values: Record<string, string> = {};
    if (htmlsheet) {
      const text = await publishTemplate(htmlsheet, output), code = await templateCode(htmlsheet, RUNTIME, text);
      values[isBuild ? "compiledHtml" : "htmlsheet"] = isBuild ? code : toLiteral(text);
    }
    if (stylesheet) {
      const { scope, css } = await publishSheet(stylesheet, output, `${label} ${index} ${stylesheet.text}`);
      values[isBuild ? "compiledCss" : "stylesheet"] = toLiteral({ scope, css: isBuild ? await minifyCss(css) : css });
    }
    edits.push(...inlineSheets(component, values));
  }
  return edits;
}

/** Vite spells an import of text in its own way. */
function rawImports({ imports }: AppModule): Edit[] {
  return imports.filter(({ type }) => type === "text").map(({ node, specifier }) => {
    return { start: node.source!.start, end: node.end - 1, text: toLiteral(`${specifier}?raw`) };
  });
}
