import { isSheetName } from "../paths.ts";

/** What a module imports, in the order of its text. */
export type ImportsOf = (url: string) => readonly { url: string; isLazy: boolean }[];

/** The sheets that code imports as in `import "./a.css"`: in the order in which modules run, and those of lazy ones last. */
export function importedSheets(entries: readonly string[], importsOf: ImportsOf): string[] {
  const seen = new Set<string>(), starts = [...entries];
  function visit(url: string): void {
    if (seen.has(url)) return;
    seen.add(url);
    for (const next of importsOf(url)) {
      if (next.isLazy) starts.push(next.url);
      else visit(next.url);
    }
  }
  for (const url of starts) visit(url);
  return [...seen].filter(isSheetName);
}
