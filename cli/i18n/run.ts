import { join, relative, resolve, sep } from "node:path";
import { readApp } from "../source/app.ts";
import { stopEsbuild } from "../source/esbuild.ts";
import { attributeOf } from "../source/markup.ts";
import { propertyOf } from "../source/syntax.ts";
import { displayPath, UserError } from "../user_error.ts";
import { extractFromCode } from "./extract_code.ts";
import { extractFromTemplate } from "./extract_template.ts";
import { type FilePair, findFiles, localeOf, replaceFiles } from "./folder.ts";
import { Findings } from "./found.ts";
import { type Extracted, planUpdate, type Update } from "./update.ts";

export interface I18nOptions {
  /** Locales to start, beside those that have files. */
  locales: readonly string[];
  out: string | undefined;
  check: boolean;
}

/** Extracts the messages of the app in `folder`, updates its translation files, and gives the exit status. */
export async function runI18n(folder: string, { locales, out, check }: I18nOptions): Promise<number> {
  const added = locales.map((name) => {
    const locale = localeOf(name.trim());
    if (!locale) throw new UserError(`--locale takes a language tag, such as de or pt-BR, but got "${name}".`);
    return locale;
  });
  const app = await extract(folder).finally(stopEsbuild), { warnings } = app;
  const target = out === undefined ? join(app.root, "locales") : resolve(out);

  // Every file is read before any is written, so a damaged one stops the command with nothing changed.
  const updates: (FilePair & Update)[] = [];
  for (const files of findFiles(target, added, warnings)) updates.push({ ...files, ...await planUpdate(files, app) });
  if (!check) await replaceFiles(new Map(updates.flatMap(({ changes }) => [...changes])));

  warnings.push(...updates.flatMap((update) => update.warnings));
  for (const text of new Set(warnings.map((warning) => warning.describe()))) console.warn(`warning: ${text}`);
  const { size } = app.messages;
  console.log(`${size} ${size === 1 ? "message" : "messages"}${check ? "" : ` in ${displayPath(target)}`}`);
  const translated = updates.filter(({ locale }) => locale);
  for (const update of translated) console.log(`  ${update.locale}: ${progressOf(update)}`);
  if (!translated.length) console.log("Start a language with --locale, as in --locale de.");

  const mistakes = translated.flatMap((update) => [...update.mistakes, ...check ? gapsIn(update, app) : []]);
  for (const mistake of mistakes) console.error(`error: ${mistake.describe()}`);
  return mistakes.length ? 1 : 0;
}

async function extract(folder: string): Promise<Extracted & { root: string; warnings: UserError[] }> {
  const { project, page, modules } = await readApp(folder);
  const findings = new Findings(), { messages, warnings } = findings;
  for (const module of modules) {
    for (const { sheets, options, filesInlined } of module.components) {
      const unread = propertyOf(options, "htmlsheet") ?? (filesInlined ? undefined : propertyOf(options, "url"));
      if (sheets.htmlsheet) extractFromTemplate(sheets.htmlsheet, findings);
      else if (unread) {
        const message = "This template is known only when the app runs, so its messages are not extracted.";
        warnings.push(new UserError(`${message} Make it a literal or a file.`, module.script.placeOf(unread.start)));
      }
    }
    await extractFromCode(project, modules, module, findings);
  }
  const html = page.find("html", "lang"), { root } = project;
  const sourceLocale = html && localeOf(attributeOf(html, "lang")!) || "en";
  return { root, messages, warnings, sourceLocale, fileName: (path) => relative(root, path).replaceAll(sep, "/") };
}

function progressOf({ entries }: Update): string {
  const current = entries.filter(({ obsolete }) => !obsolete), obsolete = entries.length - current.length;
  const done = current.filter(({ translation }) => translation).length;
  return `${done} of ${current.length} translated${obsolete ? `, ${obsolete} obsolete` : ""}`;
}

/** What keeps a locale from being complete. That of the source texts needs no translations. */
function gapsIn({ locale, json: file, entries, isBehind }: FilePair & Update, app: Extracted): UserError[] {
  const missing = entries.filter(({ translation, obsolete }) =>
    !translation && !obsolete && locale !== app.sourceLocale
  );
  return [
    ...isBehind ? ['The XLIFF file has newer translations. Run "antylar i18n" to take them in.'] : [],
    ...missing.map(({ source }) => `"${source}" has no translation.`),
  ].map((message) => new UserError(message, { file }));
}
