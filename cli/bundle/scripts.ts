import { type AppModule, crawl, mayHoldComponents, readModule } from "../source/app.ts";
import type { Asset } from "../source/assets.ts";
import { type Esbuild, esbuild, labelOfPath, TARGET } from "../source/esbuild.ts";
import { forgottenUrls } from "../source/forgotten_url.ts";
import { Linker, type Rewritten } from "../source/linker.ts";
import { fileOf } from "../source/paths.ts";
import { readCode } from "../source/script.ts";
import { toLiteral } from "../source/syntax.ts";
import { UserError } from "../user_error.ts";
import { compileModule } from "./app_code.ts";
import { compress } from "./compress.ts";
import { ASSETS, type Site } from "./site.ts";
import { FrameworkTrimmer } from "./trimmer.ts";
import { Usage } from "./usage.ts";

const ENTRY = "entry:main";

type Compiled = Rewritten & AppModule;
type Result = Esbuild.BuildResult<{ write: false; metafile: true }>;

/** The code of the entries, and of all that they import, as one module. */
export async function bundleAsOne(
  site: Site,
  entries: readonly string[],
  within: readonly string[] = [],
): Promise<string> {
  const { outputFiles } = await link(site, entries, { sourcemap: site.options.sourcemap && "inline" }, within);
  return (await compress(outputFiles)).get(outputFiles[0].path)!;
}

/** Adds the code to the site, with a chunk for each lazy module. Gives the address of the entry, then those it needs. */
export async function bundleAsChunks(site: Site, entries: readonly string[]): Promise<string[]> {
  const { outputFiles, metafile: { outputs } } = await link(site, entries, {
    splitting: true,
    sourcemap: site.options.sourcemap,
    entryNames: "[name]-[hash]",
    chunkNames: "[name]-[hash]",
  }, []);
  for (const [path, text] of await compress(outputFiles)) site.add(ASSETS + labelOfPath(path), text);
  const eager = new Set(Object.keys(outputs).filter((name) => outputs[name].entryPoint === "generated/main.js"));
  for (const name of eager) {
    for (const { path, kind } of outputs[name].imports) if (kind === "import-statement") eager.add(path);
  }
  return [...eager].map((name) => site.addressOf(`${ASSETS}/${name}`));
}

/**
 * Links until nothing that was left out of the framework turns out to be needed. Starting from nothing, and not from
 * everything, also drops members that only mention each other. `within` are the workers whose code has led here.
 */
async function link(
  site: Site,
  entries: readonly string[],
  options: Pick<Esbuild.BuildOptions, "splitting" | "sourcemap" | "entryNames" | "chunkNames">,
  within: readonly string[],
): Promise<Result> {
  const { project } = site;
  const usage = new Usage();
  const trimmer = new FrameworkTrimmer(project, usage);
  const compiled = new Map<string, Promise<Compiled | undefined>>();
  const linker = new Linker(project, (url, text) => {
    const name = project.framework.nameOf(url);
    return name ? trimmer.rewrite(name, url, text) : compileOnce(url, text);
  }, site.options.sourcemap);

  function compileOnce(url: string, text: string): Promise<Compiled | undefined> {
    if (!compiled.has(url)) compiled.set(url, compile(url, text));
    return compiled.get(url)!;
  }
  async function compile(url: string, text: string): Promise<Compiled | undefined> {
    if (!mayHoldComponents(project, url, text)) return void usage.addText(text);
    const module = await readModule(project, url, text);
    const code = await compileModule(
      module,
      site,
      linker,
      usage,
      (worker) => publishWorker(site, worker, within),
    );
    return { ...module, code };
  }

  // With the app read beforehand, one pass is mostly enough.
  await crawl(entries, async (url) => {
    const imports = (await compileOnce(url, await readCode(project, url)))?.imports ?? [];
    for (const { url, type } of imports) if (type === "json") usage.addText(await project.readText(url));
    return imports.filter(({ url, type }) => !type && !project.framework.nameOf(url)).map(({ url }) => url);
  });
  const modules = (await Promise.all(compiled.values())).filter((module) => module !== undefined);
  (await forgottenUrls(project, modules)).forEach(site.warn);
  linker.generated.set(ENTRY, entries.map((url) => `import ${toLiteral(url)};`).join("\n"));

  const context = await (await esbuild()).context({
    ...linker.options("production"),
    ...options,
    entryPoints: [{ in: ENTRY, out: "main" }],
    minify: true,
    target: TARGET,
    legalComments: "eof",
  });
  try {
    while (true) {
      const result: Result = await context.rebuild();
      for (const { path, text } of result.outputFiles) {
        if (path.endsWith(".js")) usage.addOutput(text);
      }
      if (trimmer.hasTrimmedTooMuch() || linker.hasTwoCopies(result.metafile)) continue;
      for (const warning of result.warnings) {
        const url = linker.urlOf(warning.location?.file ?? "");
        if (url && project.isOwn(url)) site.warn(linker.explainMessage(warning));
      }
      return result;
    }
  } catch (error) {
    throw linker.explain(error);
  } finally {
    await context.dispose();
  }
}

/** A script that code names as a file is a program of its own. */
async function publishWorker(site: Site, { url }: Asset, within: readonly string[]): Promise<string> {
  if (within.includes(url)) {
    throw new UserError("This worker names its own file. Use import.meta.url for that.", { file: fileOf(url) });
  }
  return site.publishCode(fileOf(url), ".js", await bundleAsOne(site, [url], [...within, url]));
}
