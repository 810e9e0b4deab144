import { findAsset } from "../source/assets.ts";
import { asPluginResult, type Esbuild, esbuild, firstMessage, fromMessage } from "../source/esbuild.ts";
import { fileOf } from "../source/paths.ts";
import { UserError } from "../user_error.ts";
import type { Site } from "./site.ts";

const OPTIONS = { minify: true, charset: "utf8", logLevel: "silent", legalComments: "eof" } as const;

/** The same rules in fewer bytes. */
export async function minifyCss(css: string): Promise<string> {
  return (await (await esbuild()).transform(css, { ...OPTIONS, loader: "css" })).code.trim();
}

/** One of the page's own sheets, with those that it imports inside it and its files published. */
export async function bundleStyles(site: Site, url: string, text?: string): Promise<string> {
  const { project } = site;
  // The compiler sees numbers, so that no path of this machine gets into its output.
  const urls = [url];
  const urlOf = (label = "") => urls[Number(/\d+/.exec(label)?.[0])];
  const explain = (message: Esbuild.Message): unknown => {
    const { detail, location } = message;
    const isFinal = detail instanceof UserError ? detail.place.file : detail;
    return isFinal ? detail : fromMessage(message, fileOf(urlOf(location?.file) ?? url));
  };

  async function resolve({ path, importer, kind }: Esbuild.OnResolveArgs): Promise<Esbuild.OnResolveResult> {
    if (kind === "entry-point") return { path: "0.css", namespace: "sheet" };
    const asset = findAsset(project, path, urlOf(importer));
    if (!asset || kind === "url-token") return { path: asset ? await site.publish(asset) : path, external: true };
    if (!urls.includes(asset.url)) urls.push(asset.url);
    return { path: `${urls.indexOf(asset.url)}.css`, namespace: "sheet" };
  }
  async function load({ path }: Esbuild.OnLoadArgs): Promise<Esbuild.OnLoadResult> {
    return { contents: (path === "0.css" ? text : undefined) ?? await project.readText(urlOf(path)), loader: "css" };
  }

  try {
    const { outputFiles, warnings } = await (await esbuild()).build({
      ...OPTIONS,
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
      if (project.isOwn(urlOf(warning.location?.file) ?? url)) site.warn(explain(warning) as UserError);
    }
    return outputFiles[0].text.trim();
  } catch (error) {
    const message = firstMessage(error);
    throw message ? explain(message) : error;
  }
}
