/** The folder of an app's translation files. */
import { dirname, join } from "node:path";
import { canonicalLocale } from "../../core/features/i18n/set_locale.ts";
import { statOf } from "../source/paths.ts";
import { UserError } from "../user_error.ts";

/** The name of the two files that have no locale, from which a translator can start any. */
const UNTRANSLATED = "messages";

/** The paths of a locale's files, which need not exist. */
export interface FilePair {
  locale: string | undefined;
  json: string;
  xliff: string;
}

/** The locale that a name stands for. Any word of five to eight letters would pass for a language tag. */
export function localeOf(name: string): string | undefined {
  return /^[a-z]{2,3}($|[-_])/i.test(name) ? canonicalLocale(name) : undefined;
}

/** The files of the locales that the folder has, and of those in `added`. `warnings` hears of files left out. */
export function findFiles(folder: string, added: readonly string[], warnings: UserError[]): FilePair[] {
  const found = new Map<string, { json?: string; xliff?: string }>([UNTRANSLATED, ...added].map((name) => [name, {}]));
  for (const name of namesIn(folder)) {
    const [, stem, ending] = /^([^.].*)\.(json|xlf|xliff)$/i.exec(name) ?? [], file = join(folder, name);
    if (!stem) continue;
    const locale = stem === UNTRANSLATED ? stem : localeOf(stem), kind = /json/i.test(ending) ? "json" : "xliff";
    if (!locale) {
      warnings.push(new UserError(`This file is not read. Name it after its locale, as in de.${ending}.`, { file }));
      continue;
    }
    const pair = found.get(locale) ?? {};
    if (pair[kind]) throw new UserError(`${pair[kind]} is for the same locale. Move one of them away.`, { file });
    found.set(locale, { ...pair, [kind]: name });
  }
  return [...found].map(([name, { json, xliff }]) => ({
    locale: name === UNTRANSLATED ? undefined : name,
    json: join(folder, json ?? `${name}.json`),
    xliff: join(folder, xliff ?? `${name}.xlf`),
  }));
}

function namesIn(folder: string): string[] {
  try {
    return [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return [];
    throw new UserError(`The folder cannot be read: ${(error as Error).message}`, { file: folder });
  }
}

/** Writes all texts under other names, and then renames them in their order, so that no file is ever half written. */
export async function replaceFiles(texts: ReadonlyMap<string, string>): Promise<void> {
  const drafts = new Map<string, string>();
  let file: string | undefined;
  try {
    for (const [path, text] of texts) {
      // A link stays a link.
      file = statOf(path) ? await Deno.realPath(path) : path;
      const draft = join(dirname(file), `.${crypto.randomUUID()}.tmp`);
      drafts.set(file, draft);
      await Deno.mkdir(dirname(file), { recursive: true });
      await Deno.writeTextFile(draft, text, { mode: statOf(file)?.mode ?? undefined });
      await flush(draft);
    }
    for (file of drafts.keys()) await Deno.rename(drafts.get(file)!, file);
  } catch (error) {
    await Promise.allSettled([...drafts.values()].map((draft) => Deno.remove(draft)));
    throw new UserError(`The file cannot be written: ${(error as Error).message}`, { file });
  }
}

/** Without this, a power cut could leave the new name with no content. */
async function flush(path: string): Promise<void> {
  using file = await Deno.open(path, { write: true });
  await file.sync();
}
