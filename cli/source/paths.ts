import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** Modules are known by URL. This gives a local one's path, and leaves any other URL as it is. */
export function fileOf(url: string): string {
  return isLocal(url) ? fileURLToPath(url) : url;
}

/** The URL of a local path. */
export function urlOf(path: string): string {
  return pathToFileURL(path).href;
}

/** Whether the URL names a file on this machine. */
export function isLocal(url: string): boolean {
  return url.startsWith("file:");
}

/** The way from `folder` down to `path`, with forward slashes, or undefined if the path lies elsewhere. */
export function pathBelow(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  return isAbsolute(way) || way.split(sep)[0] === ".." ? undefined : way.replaceAll(sep, "/");
}

/** A path with forward slashes, as it is written in a URL. */
export function encodePath(path: string): string {
  return path.split("/").map((name) => encodeURIComponent(name).replace(/['()]/g, percentEncode)).join("/");
}

function percentEncode(character: string): string {
  return `%${character.charCodeAt(0).toString(16)}`;
}

/** What lies at the path, if anything. */
export function statOf(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** Whether the path leads to a file. */
export function isFile(path: string): boolean {
  return statOf(path)?.isFile ?? false;
}

/** The name of a file that only a disk which ignores letter case would take for the missing one at `path`. */
export function nameInOtherCase(path: string): string | undefined {
  if (!statOf(dirname(path))?.isDirectory) return undefined;
  const wanted = basename(path).toLowerCase();
  return [...Deno.readDirSync(dirname(path))].find(({ name, isFile }) => isFile && name.toLowerCase() === wanted)?.name;
}

/** The path without its links. Its last parts need not exist. */
export function realPathOf(path: string): string {
  const existing = ancestors(path).find(statOf);
  return existing ? join(Deno.realPathSync(existing), relative(existing, path)) : path;
}

/** The path, and the one that it leads to if a link is on the way. */
export function withLinkTarget(path: string): string[] {
  return isFile(path) ? [...new Set([path, Deno.realPathSync(path)])] : [path];
}

/** The folder and all above it, nearest first. */
export function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}

/** The nearest file with one of the names, in the folder or above it. */
export function findUpwards(folder: string, names: readonly string[]): string | undefined {
  return ancestors(folder).flatMap((parent) => names.map((name) => join(parent, name))).find(isFile);
}

/** Whether a file's name is that of a JavaScript or TypeScript module. */
export function isScriptName(name: string): boolean {
  return /\.([mc]?[jt]s|[jt]sx)$/.test(name);
}

/** Whether a file's name is that of a stylesheet, in CSS or in a language that compiles to it. */
export function isSheetName(name: string): boolean {
  return /\.(css|s[ac]ss|less|styl)$/i.test(name);
}
