/** Finds the words in an app that may be Tailwind's classes. Too many do no harm: Tailwind drops those it does not know. */
import { join, matchesGlob, resolve, sep } from "node:path";
import { decodeText } from "../../text_file.ts";
import { installedPackage, splitSpecifier } from "../npm_packages.ts";
import { belowNodeModules } from "../package_files.ts";
import { GENERATOR_TAG } from "../page.ts";
import { fileOf, isFile, isLocal, statOf, urlOf } from "../paths.ts";
import type { Project } from "../project.ts";
import { findTool } from "./app_tools.ts";

/** What `@source` or `source(…)` names. */
export interface Source {
  base: string;
  pattern: string;
  negated?: boolean;
}

const TEXT_FILE = /(?<!-lock)\.(html?|[mc]?[jt]sx?|json|md|svg|xlf|xliff|css|s[ac]ss)$/;
/** A run of a class's characters, with arbitrary values such as `[&>[open]]`, `['a']` and `(--gap)` in it. */
const WORD = /(?:[\w!@*:/.%-]|\[(?:[^\s[\]]|\[[^\s[\]]*\])*\]|(?<=[-/])\([^\s()]*\))+/g;
/** The name in `[class.is-on]`, `*_class.is_on` and `_class.is_on(…)`. */
const AFTER_CLASS = /(?:^|(_))class\.(.+)/;

/** The candidates in all files of the sources. */
export async function findCandidates(project: Project, sources: readonly Source[]): Promise<string[]> {
  const globs = await Promise.all(sources.map(async (each) => ({ ...each, glob: await globOf(project, each) })));
  const matches = (path: string, glob: string) =>
    path === glob || path.startsWith(glob + sep) || matchesGlob(path, glob) || matchesGlob(path, join(glob, "**"));
  const paths = globs.filter(({ negated }) => !negated).flatMap(({ glob }) => {
    const start = statOf(glob) ? glob : glob.replace(/[\\/][^\\/]*[*?{[].*$/, "");
    // A pattern or a file's name says for itself which endings it means.
    return filesBelow(project, start).filter((path) =>
      start === glob && path !== glob ? TEXT_FILE.test(path) : matches(path, glob)
    );
  }).filter((path) => !globs.some(({ glob, negated }) => negated && matches(path, glob)));

  const found = new Set<string>();
  for (const path of new Set(paths)) {
    const text = await readAnyText(project, path);
    // Tailwind keeps only the variables of the theme that something uses.
    if (/\.(css|s[ac]ss)$/.test(path)) { for (const [name] of text.matchAll(/--[\w-]+/g)) found.add(name); }
    else addCandidates(text, found);
  }
  return [...found];
}

/** The whole pattern of a source. One that leads into a `node_modules` which is not there means that package. */
async function globOf(project: Project, { base, pattern }: Source): Promise<string> {
  const glob = resolve(base, pattern), { name, subpath } = splitSpecifier(belowNodeModules(pattern) ?? "");
  const folder = name && !installedPackage(name, base) && (await findTool(project, [name]))?.folder;
  return folder ? resolve(folder, subpath) : glob;
}

/** Adds the words of a text. Brackets may be an arbitrary value or just an array, so both readings count. */
export function addCandidates(text: string, found: Set<string>): void {
  for (const [run] of text.matchAll(WORD)) {
    const word = run.replace(/[:.]+$/, "");
    found.add(word);
    const [, isMethod, name] = AFTER_CLASS.exec(word) ?? [];
    if (name) found.add(isMethod ? name.replaceAll("_", "-") : name);
    for (const [, inner] of word.matchAll(/(?<![-/])\[(.*)\](?!:)/g)) addCandidates(inner, found);
  }
}

/** The files in a folder, at any depth, without hidden ones, packages, builds and a copy of the framework. */
export function filesBelow(project: Project, path: string): string[] {
  if (!statOf(path)?.isDirectory) return isFile(path) ? [path] : [];
  // The folder's own time tells that a file has come or gone.
  project.onUse(`${path}${sep}.`);
  return [...Deno.readDirSync(path)].sort((a, b) => a.name < b.name ? -1 : 1).flatMap(({ name, isDirectory }) => {
    const inner = join(path, name);
    if (name.startsWith(".") || name === "node_modules") return [];
    if (!isDirectory) return isFile(inner) ? [inner] : [];
    return isGenerated(project, inner) ? [] : filesBelow(project, inner);
  });
}

function isGenerated({ framework, root }: Project, folder: string): boolean {
  const page = join(folder, "index.html");
  return isFile(page) && Deno.readTextFileSync(page).includes(GENERATOR_TAG) || folder === join(root, "dist") ||
    isLocal(framework.entry) && resolve(fileOf(framework.entry), "..") === folder;
}

/** A file that is not even part of the app must not fail it by its encoding. */
export async function readAnyText(project: Project, path: string): Promise<string> {
  const bytes = await project.readIfPresent(urlOf(path)) ?? new Uint8Array();
  try {
    return decodeText(bytes, path);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}
