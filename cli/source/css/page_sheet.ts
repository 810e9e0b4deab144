import { basename } from "node:path";
import { UserError } from "../../user_error.ts";
import type { Output } from "../sheets.ts";
import { asPluginResult, type Esbuild, esbuild, firstMessage, fromMessage, VIRTUAL_ROOT } from "../esbuild.ts";
import { resolveAsset } from "../package_files.ts";
import { fileOf } from "../paths.ts";
import { fileText, type StaticText } from "../static_text.ts";
import { preprocess } from "./preprocess.ts";
import { codeOnly, SheetFiles } from "./sheet_files.ts";

/** How the compiler writes a build's CSS. */
export const MINIFIED = { minify: true, charset: "utf8", logLevel: "silent", legalComments: "eof" } as const;

/**
 * A sheet of the page as plain CSS, with those that it imports inside it and its files published. `readable` keeps it
 * as it was written where that will do, and else adds a source map.
 */
export async function compilePageSheet(
  source: StaticText,
  output: Output,
  form: "minified" | "readable",
): Promise<string> {
  const { project } = output;
  const files = new SheetFiles(output);
  const first = await preprocess(source, files);
  if (form === "readable" && !/@import/i.test(codeOnly(first.text))) return await files.publishIn(first);

  // The compiler sees numbers, so that no path of this machine gets into its output.
  const urls = [source.url];
  const labelOf = (url: string) => `${urls.indexOf(url)}/${basename(fileOf(url))}`;
  const urlOf = (label = "") => urls[Number(/\d+/.exec(label)?.[0])] ?? source.url;
  /** The sheets whose lines are no longer those that the user wrote. */
  const generated = new Set(first === source ? [] : [source.url]);
  const explain = (message: Esbuild.Message): unknown => {
    const { detail, location } = message, url = urlOf(location?.file);
    const isFinal = detail instanceof UserError ? detail.place.file : detail;
    return isFinal ? detail : fromMessage(generated.has(url) ? { ...message, location: null } : message, fileOf(url));
  };

  async function resolve({ path, importer, kind }: Esbuild.OnResolveArgs): Promise<Esbuild.OnResolveResult> {
    if (kind === "entry-point") return { path: labelOf(source.url), namespace: "sheet" };
    if (kind === "url-token") return { path: await files.address(path, urlOf(importer)), external: true };
    const asset = await resolveAsset(project, path, urlOf(importer));
    if (!asset) return { path, external: true };
    if (!urls.includes(asset.url)) urls.push(asset.url);
    return { path: labelOf(asset.url), namespace: "sheet" };
  }
  async function load({ path }: Esbuild.OnLoadArgs): Promise<Esbuild.OnLoadResult> {
    const url = urlOf(path);
    if (url === source.url) return { contents: first.text, loader: "css" };
    const written = fileText(url, await project.readText(url)), css = await preprocess(written, files);
    if (css !== written) generated.add(url);
    return { contents: css.text, loader: "css" };
  }

  try {
    const { outputFiles, warnings } = await (await esbuild()).build({
      ...MINIFIED,
      ...form === "readable" && { minify: false, sourcemap: "inline" },
      absWorkingDir: VIRTUAL_ROOT,
      entryPoints: ["sheet"],
      bundle: true,
      write: false,
      plugins: [{
        name: "antylar",
        setup(build) {
          build.onResolve({ filter: /.*/ }, (args) => asPluginResult(() => resolve(args)));
          build.onLoad({ filter: /./ }, (args) => asPluginResult(() => load(args)));
        },
      }],
    });
    for (const warning of warnings) {
      const url = urlOf(warning.location?.file);
      if (project.isOwn(url) && !generated.has(url)) output.warn(explain(warning) as UserError);
    }
    return outputFiles[0].text.trim();
  } catch (error) {
    const message = firstMessage(error);
    throw message ? explain(message) : error;
  }
}
