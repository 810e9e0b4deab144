/** Sheets, pictures and fonts that come from packages. */
import { basename, dirname, join } from "node:path";
import { UserError } from "../user_error.ts";
import { refuseHidden } from "./access.ts";
import { type Asset, decodePath, findAsset, mediaTypeOf, MissingAsset, splitReference } from "./assets.ts";
import { hashOf } from "./disk_cache.ts";
import { type PackagePath, splitSpecifier } from "./npm_packages.ts";
import { fileOf, isLocal, isScriptName, pathBelow, urlOf } from "./paths.ts";
import type { Project } from "./project.ts";

/** `findAsset`, and for a name that is no file of the app, what a package or the import map has under it. */
export async function resolveAsset(project: Project, reference: string, holder: string): Promise<Asset | undefined> {
  const { path, suffix } = splitReference(reference);
  const installed = belowNodeModules(path);
  let missing: MissingAsset | undefined;
  if (!/^(npm|jsr):/.test(path)) {
    try {
      const asset = findAsset(project, reference, holder);
      if (asset || !installed || !/^\/[^/]/.test(path)) return asset;
    } catch (error) {
      if (!(error instanceof MissingAsset) || path.startsWith(".") && !installed) throw error;
      missing = error;
    }
  }
  // The tilde is how webpack's users mark a package.
  const specifier = decodePath(installed ?? path).replace(/^~(?!\/)/, "");
  const { url, inPackage } = await project.lookUp(specifier, holder);
  if (inPackage) return { url: await fileInPackage(project, inPackage), suffix };
  if (url?.startsWith("http")) return { url, suffix };
  if (url && isLocal(url) && project.exists(url)) {
    refuseHidden(project.root, fileOf(url));
    return { url, suffix };
  }
  const add = `"deno add npm:${splitSpecifier(specifier).name}"`;
  if (!missing) throw new UserError(`Cannot find "${reference}". Check its name and version, or run ${add}.`);
  const mayBePackage = /^[^.]+$|\/.*\.(css|s[ac]ss)$/.test(specifier);
  throw mayBePackage ? new MissingAsset(`${missing.message} If it is a package's, run ${add}.`) : missing;
}

/** What follows `node_modules/` in a path. Manuals give such paths, but with Deno that folder need not exist. */
export function belowNodeModules(path: string): string | undefined {
  return /(?:^|[\\/])node_modules[\\/](.+)/.exec(path)?.[1].replaceAll("\\", "/");
}

async function fileInPackage(project: Project, inPackage: PackagePath): Promise<string> {
  const { folder, subpath } = inPackage, { packages } = project;
  // Many packages export their code alone, although their manuals name other files.
  const exported = await packages.entry(inPackage, "style"), { style = "." } = packages.manifest(folder);
  const url = subpath === "."
    ? exported && !isScriptName(exported) ? exported : urlOf(join(folder, style))
    : exported ?? urlOf(join(folder, subpath));
  if (!project.exists(url) || !pathBelow(folder, fileOf(url))) {
    const problem = subpath === "." ? "names no stylesheet of its own" : `has no file "${subpath.slice(2)}"`;
    throw new UserError(`The package ${packages.manifest(folder).name} ${problem}. Take the path from its manual.`);
  }
  refuseHidden(folder, fileOf(url));
  return url;
}

/**
 * A picture of a package's sheet, followed by the files that must stay beside it. Where the package's code spells the
 * picture's name too, it reads the address from the sheet and makes those of others from it, as Leaflet does for its
 * marker. These files keep their names, in a folder of their own.
 */
export async function withNeighbours(project: Project, asset: Asset): Promise<Asset[]> {
  const folder = project.packages.folderOf(asset.url);
  if (!folder || !mediaTypeOf(asset.url).startsWith("image/")) return [asset];
  const entry = await project.packages.entry({ folder, subpath: "." });
  const code = entry && isScriptName(entry) ? await project.readText(entry) : "";
  const isSpelled = (name: string) => ['"', "'", "`"].some((quote) => code.includes(quote + name + quote));
  const path = fileOf(asset.url);
  if (!isSpelled(basename(path))) return [asset];
  const urls = [...Deno.readDirSync(dirname(path))].map(({ name }) => name).sort()
    .filter((name) => mediaTypeOf(name).startsWith("image/") && isSpelled(name))
    .map((name) => urlOf(join(dirname(path), name)));
  const hashes = await Promise.all(urls.map(async (url) => hashOf(await project.readBytes(url))));
  const group = `${basename(project.packages.manifest(folder).name)}-${hashOf(hashes.join(), 10)}`;
  return [{ ...asset, group }, ...urls.filter((url) => url !== asset.url).map((url) => ({ url, suffix: "", group }))];
}
