/** The copy of Antylar inside an app. */
import { readdirSync, renameSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { parseJson } from "../json_text.ts";
import { hashOf } from "../source/disk_cache.ts";
import { Framework } from "../source/framework.ts";
import { fileOf, isFile, isLocal, statOf } from "../source/paths.ts";
import { UserError } from "../user_error.ts";
import { VERSION } from "../version.ts";
import { readCopy, TEMPORARY_MARK, writeAll } from "./download.js";

/** Where it lies, from the app's `deno.json`. Deno keeps the name `vendor` for itself. */
export const VENDOR_FOLDER = "third_party/antylar";

/** Lists what was copied, so that an upgrade can tell what the user has changed since. */
const RECORD = "copied.json";

/** What an import map calls one of the copy's modules, such as `testing`. */
export function vendoredAddress(name: string): string {
  return `./${VENDOR_FOLDER}/${basename(Framework.own().urlOf(name))}`;
}

/** Whether the command runs from a download that no app can import from. */
export function isTemporaryCopy(): boolean {
  const mark = new URL(TEMPORARY_MARK, Framework.own().entry).href;
  return isLocal(mark) && isFile(fileOf(mark));
}

/** Reads the command's own copy for the app at `root`. Nothing changes until `write` is called. */
export async function prepareCopy(root: string): Promise<{ write(): void }> {
  const folder = join(root, VENDOR_FOLDER);
  refuseChanged(folder);
  const files = await readCopy(Framework.own().entry).catch((error) => {
    throw new UserError(`Antylar cannot be copied: ${error.message}. Nothing was written.`);
  });
  const hashes = [...files].map(([name, text]) => [name, fingerprint(text)]).sort();
  files.set(RECORD, JSON.stringify({ version: VERSION, files: Object.fromEntries(hashes) }, null, 2) + "\n");
  return { write: () => replaceFolder(folder, files) };
}

function refuseChanged(folder: string): void {
  if (!statOf(folder)) return;
  const refuse = (file: string, problem: string) => {
    const remedy = `Nothing was written. Keep elsewhere what you need, delete ${VENDOR_FOLDER}, and try again.`;
    return new UserError(`${problem} ${remedy}`, { file });
  };
  if (!statOf(folder)!.isDirectory) throw refuse(folder, "This file is in the way of the copy.");
  const record = join(folder, RECORD);
  const copied = isFile(record) &&
    parseJson(Deno.readTextFileSync(record), record) as { files?: Record<string, string> };
  for (const entry of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const path = join(folder, entry), hash = copied ? copied.files?.[entry.replaceAll("\\", "/")] : undefined;
    if (path === record || !isFile(path) || /^(\.DS_Store|Thumbs\.db)$/.test(basename(path))) continue;
    if (hash === undefined) throw refuse(path, "This file is not Antylar's, and would be lost.");
    if (hash !== fingerprint(Deno.readTextFileSync(path))) {
      throw refuse(path, "Your changes to this file would be lost.");
    }
  }
}

/** Git may change the line ends. */
function fingerprint(text: string): string {
  return hashOf(text.replaceAll("\r\n", "\n"), 16);
}

/** The old folder stays until the new one is whole. */
function replaceFolder(folder: string, files: ReadonlyMap<string, string>): void {
  const draft = `${folder}.${crypto.randomUUID()}`;
  try {
    writeAll(draft, files);
    rmSync(folder, { recursive: true, force: true });
    renameSync(draft, folder);
  } catch (error) {
    if (statOf(draft)) rmSync(draft, { recursive: true });
    throw new UserError(`Cannot write here (${(error as Error).message}).`, { file: folder });
  }
}
