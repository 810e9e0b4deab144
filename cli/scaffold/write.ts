import { lstatSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { statOf } from "../source/paths.ts";
import { displayPath, UserError } from "../user_error.ts";

/** The text of files, by their paths in a folder. */
export type Files = Record<string, string>;

/** What a generator writes, and a line on how to put it to use. */
export interface Generated {
  files: Files;
  hint: string;
}

/** Where a generator writes when it is given no folder. */
export function defaultFolder(): string {
  return statOf("app")?.isDirectory ? "app" : ".";
}

/** Writes all of the files, or none. It never replaces one. */
export async function writeFiles(folder: string, files: Files): Promise<void> {
  const entries = Object.entries(files).map(([name, text]) => ({ path: resolve(folder, name), text }));
  const written: string[] = [];
  try {
    // lstat, so that a link to nowhere counts as taken.
    const taken = entries.find(({ path }) => lstatSync(path, { throwIfNoEntry: false }));
    if (taken) {
      throw new UserError("This exists already, so nothing was written. Choose another name or folder.", {
        file: taken.path,
      });
    }
    for (const { path, text } of entries) {
      await Deno.mkdir(dirname(path), { recursive: true });
      await Deno.writeTextFile(path, text, { createNew: true });
      written.push(path);
    }
  } catch (error) {
    for (const path of written) await Deno.remove(path);
    if (error instanceof UserError) throw error;
    throw new UserError(`Cannot write here (${(error as Error).message}). Choose another folder.`, {
      file: resolve(folder),
    });
  }
  await format(resolve(folder), written);
  for (const path of written) console.log(`Created ${displayPath(path)}`);
}

/** Where lines break depends on the names and on the app's own settings, so the formatter has the last word. */
async function format(folder: string, paths: string[]): Promise<void> {
  // It reads paths as patterns, and the folder's name may hold any character.
  const names = paths.map((path) => path.slice(folder.length + 1)).filter((name) => name !== ".gitignore");
  const args = ["fmt", "--quiet", "--permit-no-files", ...names];
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: folder }).output();
  if (!success) console.error(`The files were not formatted: ${new TextDecoder().decode(stderr).trim()}`);
}
