/** Tailwind, its plugins and Sass are the app's own packages, so that it decides their versions. */
import { createRequire } from "node:module";
import { join } from "node:path";
import type { PackagePath } from "../npm_packages.ts";
import { urlOf } from "../paths.ts";
import type { Project } from "../project.ts";

/** The first of these packages that the app has. */
export async function findTool(project: Project, specifiers: readonly string[]): Promise<PackagePath | undefined> {
  // No file of the app imports them, so any name in its folder will do.
  const importer = urlOf(join(project.root, "tools"));
  for (const specifier of specifiers) {
    const { inPackage } = await project.lookUp(specifier, importer);
    if (inPackage) return inPackage;
  }
}

/** Runs a module of one of the app's packages in this process, and gives its exports. */
export async function loadTool<T>(project: Project, { folder, subpath }: PackagePath): Promise<T> {
  const installedAs = /^.*[\\/]node_modules[\\/](.+)$/.exec(folder)?.[1].replaceAll("\\", "/");
  if (installedAs) return createRequire(join(folder, "package.json"))(installedAs + subpath.slice(1));
  // In Deno's cache, a package finds its dependencies only if it is imported by name.
  const { name, version } = project.packages.manifest(folder);
  return await import(`npm:${name}@${version}${subpath.slice(1)}`);
}
