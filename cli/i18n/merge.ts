/** Brings the two files of a locale up to date with the app and with each other. */
import { keyOf, placeholdersOf } from "../../core/features/i18n/syntax.ts";
import type { FoundMessage } from "./found.ts";
import type { Entry, JsonFile } from "./json_file.ts";
import type { XliffFile } from "./xliff_file.ts";
import { fingerprint, type Unit } from "./xliff_unit.ts";

/** All that the app and the two files say of one message. */
interface Versions {
  source: string;
  meaning: string;
  found?: FoundMessage;
  entries: Entry[];
  units: Unit[];
}

/** A message that was given different translations at once. */
export interface Conflict {
  source: string;
  chosen: string;
}

/** Changes `json` and `xliff` in place. `fileName` says how translators are to see a path of the app. */
export function merge(
  messages: ReadonlyMap<string, FoundMessage>,
  json: JsonFile,
  xliff: XliffFile,
  fileName: (path: string) => string,
): Conflict[] {
  const conflicts: Conflict[] = [];
  json.messages = [...gather(messages, json, xliff)].flatMap(([key, { source, meaning, found, entries, units }]) => {
    const { translation, others, isConflict } = chooseTranslation(entries, units);
    if (isConflict) conflicts.push({ source, chosen: translation });
    const extras = extrasOf(entries);
    if (
      !found && !translation && !Object.keys(extras).length && !units.some((unit) => unit.guess || unit.hasAdditions)
    ) {
      for (const unit of units) unit.remove();
      return [];
    }
    const description = found?.description ?? String(entries[0]?.description ?? "");
    const files = [...new Set(found?.uses.map(({ place }) => fileName(place.file!)))];
    if (!units.length) units.push(xliff.addUnit(fingerprint(key)));
    for (const text of others) units[0].keepAlternative(text);
    const placeholders = placeholderTexts(found);
    for (const unit of units) unit.update({ source, meaning, description, translation, placeholders, files });
    const notes = { meaning: meaning || undefined, description: description || undefined };
    return [{ source, ...notes, translation, obsolete: found ? undefined : true, ...extras }];
  });
  return conflicts;
}

/** By key: the app's messages in their order, and then those that only the files have. */
function gather(messages: ReadonlyMap<string, FoundMessage>, json: JsonFile, xliff: XliffFile): Map<string, Versions> {
  const all = new Map<string, Versions>();
  // Some editors store an accent apart from its letter, which makes another string of the same text.
  const byText = new Map([...messages.keys()].map((key) => [key.normalize(), key]));
  const versionsOf = ({ source, meaning }: { source: string; meaning?: string }): Versions => {
    const written = keyOf({ source, meaning });
    const key = messages.has(written) ? written : byText.get(written.normalize()) ?? written;
    if (!all.has(key)) {
      all.set(key, { source, meaning: meaning ?? "", found: messages.get(key), entries: [], units: [] });
    }
    return all.get(key)!;
  };
  messages.forEach(versionsOf);
  for (const entry of json.messages) versionsOf(entry).entries.push(entry);
  // The id still tells the message where a tool has laid out the source anew, or has dropped the notes.
  const byId = new Map([...all].map(([key, versions]) => [fingerprint(key), versions]));
  for (const unit of xliff.units) (byId.get(unit.id!) ?? versionsOf(unit)).units.push(unit);
  return all;
}

/** The text that was edited since the last run wins. Where both files were edited, the XLIFF file's does. */
function chooseTranslation(
  entries: Entry[],
  units: Unit[],
): { translation: string; others: string[]; isConflict: boolean } {
  const inJson = entries.map(({ translation }) => translation ?? "").filter((text) => text.trim());
  const texts = [...new Set([...inJson, ...units.map(({ translation }) => translation).filter(Boolean)])];
  const edited = texts.filter((text) => !units.some(({ written }) => written === fingerprint(text)));
  const translation = edited.at(-1) ?? texts[0] ?? "";
  return { translation, others: texts.filter((text) => text !== translation), isConflict: edited.length > 1 };
}

/** The members that people have added to a message. Where it stands twice and they differ, both values stay. */
function extrasOf(entries: Entry[]): Record<string, unknown> {
  const extras = entries.flatMap((entry) => Object.entries(entry))
    .filter(([name]) => !/^(source|meaning|description|translation|obsolete)$/.test(name));
  return Object.fromEntries([...Map.groupBy(extras, ([name]) => name)].map(([name, members]) => {
    const values = [...new Set(members.map(([, value]) => value))];
    return [name, values.length > 1 ? values : values[0]];
  }));
}

/** The placeholders of a message, as they are written. */
function placeholderTexts(found: FoundMessage | undefined): Set<string> {
  return new Set(
    placeholdersOf(found?.uses[0].parts ?? []).flatMap((part) => {
      if (part.type === "element") return [`<${part.name}>`, `</${part.name}>`, `<${part.name}/>`];
      return part.type === "field" ? [`{${part.name}}`, `{${part.name}:${part.spec}}`] : [];
    }),
  );
}
