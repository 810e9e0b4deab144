/** Works out the new content of a locale's files, and what is wrong in them, without writing. */
import { basename } from "node:path";
import { FILE_VERSION } from "../../core/features/i18n/messages.ts";
import { keyOf } from "../../core/features/i18n/syntax.ts";
import { statOf } from "../source/paths.ts";
import { readBytes, readTextFile } from "../text_file.ts";
import { UserError } from "../user_error.ts";
import { checkTranslation } from "./check_translation.ts";
import { type FilePair, localeOf } from "./folder.ts";
import type { FoundMessage } from "./found.ts";
import { type Entry, type JsonFile, readJson, writeJson } from "./json_file.ts";
import { merge } from "./merge.ts";
import { XliffFile } from "./xliff_file.ts";
import { decodeXml } from "./xml.ts";

/** What the files need to know of the app. */
export interface Extracted {
  messages: ReadonlyMap<string, FoundMessage>;
  sourceLocale: string;
  /** A path as translators are to see it. */
  fileName(path: string): string;
}

export interface Update {
  /** The new texts of the files that change, by path, in the order in which to write them. */
  changes: Map<string, string>;
  entries: Entry[];
  /** Whether the XLIFF file has translations that the JSON file, as it is on disk, has not. */
  isBehind: boolean;
  /** The translations that an app would refuse. */
  mistakes: UserError[];
  warnings: UserError[];
}

/** A file that was made only so that an import finds it. */
const PLACEHOLDER = /^\s*(\{\s*\}\s*)?$/;

export async function planUpdate(files: FilePair, app: Extracted): Promise<Update> {
  const oldJson = statOf(files.json) && await readTextFile(files.json);
  const oldXliff = statOf(files.xliff) && decodeXml(await readBytes(files.xliff), files.xliff);
  const json: JsonFile = oldJson === undefined || PLACEHOLDER.test(oldJson)
    ? { version: FILE_VERSION, messages: [] }
    : readJson(oldJson, files.json);
  const xliff = new XliffFile(files.xliff, oldXliff?.trim() ? oldXliff : undefined);
  checkLocale(json.locale, files.locale, files.json);
  checkLocale(xliff.locale, files.locale, files.xliff);
  const before = new Map(json.messages.map((entry) => [keyOf(entry), entry.translation]));

  json.locale ||= files.locale;
  xliff.setLocales(app.sourceLocale, files.locale);
  const conflicts = merge(app.messages, json, xliff, app.fileName);
  const newJson = writeJson(json), newXliff = xliff.toString();
  // The XLIFF file goes first, because it is what keeps a replaced translation.
  const changes = new Map([[files.xliff, newXliff], [files.json, newJson]]);
  if (newXliff === oldXliff) changes.delete(files.xliff);
  if (newJson === oldJson) changes.delete(files.json);

  const warnings = conflicts.map(({ source, chosen }) =>
    new UserError(
      `"${source}" was given different translations. "${chosen}" is used; the rest is kept here as ${xliff.version.alternative}.`,
      { file: files.xliff },
    )
  );
  const untranslated = new Set(json.messages.filter((entry) => !entry.translation && !entry.obsolete).map(keyOf));
  for (const { source } of xliff.units.filter((unit) => unit.guess && untranslated.has(keyOf(unit)))) {
    const remedy = `Once it is whole and right, change state="${xliff.version.guessState}" to "translated".`;
    warnings.push(new UserError(`The target of "${source}" is not used yet. ${remedy}`, { file: files.xliff }));
  }
  if (!files.locale && json.messages.some(({ translation }) => translation)) {
    const remedy = `Copy it, or ${basename(files.xliff)}, to the name of their locale, such as de.json or de.xlf.`;
    warnings.push(new UserError(`This file has translations, but no locale. ${remedy}`, { file: files.json }));
  }
  const findings = json.messages.map((entry) =>
    checkTranslation(entry, app.messages.get(keyOf(entry)), files.json, newJson)
  );
  return {
    changes,
    entries: json.messages,
    isBehind: json.messages.some((entry) => entry.translation && entry.translation !== before.get(keyOf(entry))),
    mistakes: findings.flatMap(({ mistake }) => mistake ?? []),
    warnings: [...warnings, ...findings.flatMap(({ warning }) => warning ?? [])],
  };
}

/** A French file that was saved over the German one must not replace the German translations. */
function checkLocale(stated: string | undefined, named: string | undefined, file: string): void {
  const language = (locale: string): string | undefined => localeOf(locale.trim())?.split("-")[0];
  if (!stated || !named || language(stated) === language(named)) return;
  throw new UserError(`This file says that it is for "${stated}". Rename it, or mend the locale in it.`, { file });
}
