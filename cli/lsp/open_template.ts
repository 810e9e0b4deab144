/** Finds the templates in an open file, and the classes that show them. */
import type { Analysis } from "../check/analysis.ts";
import type { AppClass } from "../check/app/classes.ts";
import type { CheckSession } from "../check/session.ts";
import type { Sources } from "../check/sources.ts";
import { isScriptName, urlOf } from "../source/paths.ts";
import { fileText, type StaticText } from "../source/static_text.ts";
import type { lsp } from "./protocol.ts";
import { offsetIn } from "./text/positions.ts";

/** A file as the editor has it. */
export interface OpenFile {
  path: string;
  text: string;
  session: CheckSession;
}

/** A template, with a class that shows it. */
export interface ShownTemplate {
  source: StaticText;
  declared: AppClass;
}

/** A place in a template. */
export interface Cursor extends ShownTemplate {
  offset: number;
  analysis: Analysis;
}

/** The templates of a file. A module that does not parse has none, since their places are not known. */
export function templatesIn({ path, text }: OpenFile, { modules, templates }: Sources): StaticText[] {
  const url = urlOf(path), found = [...templates.values()].map(({ source }) => source).filter((it) => it.url === url);
  if (isScriptName(path)) return modules.get(url)?.script.source === text ? found : [];
  return found.slice(0, 1).map((source) => source.text === text ? source : fileText(url, text));
}

/** The place in a template that a position means. `needs` says whether places in modules must be up to date. */
export async function cursorAt(
  file: OpenFile,
  position: lsp.Position,
  needs: "types" | "places",
): Promise<Cursor | undefined> {
  const { session, path } = file, sources = await session.sources();
  for (const source of templatesIn(file, sources)) {
    const offset = offsetIn(source, position);
    if (offset === undefined) continue;
    const analysis = await (needs === "types" ? session.typedAnalysis() : session.analysis());
    const showsIt = (declared: AppClass): boolean => {
      const shown = analysis.templateOf(declared, sources)?.source;
      return isScriptName(path) ? shown === source : shown?.url === source.url;
    };
    const declared = analysis.shown.find(showsIt) ?? analysis.classes.all.find(showsIt);
    if (declared) return { source, declared, offset, analysis };
  }
}
