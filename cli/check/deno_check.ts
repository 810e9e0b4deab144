import { fileOf } from "../source/paths.ts";
import type { Project } from "../source/project.ts";
import { type Place, placeOfLine, UserError } from "../user_error.ts";
import { askDeno, BROWSER_LIBRARIES } from "./program/deno.ts";
import { withRemedy } from "./rules/angular_members.ts";

const PLACE = /^\s+at (\S+):(\d+):(\d+)$/m;

/** What `deno check` finds in the modules. */
export async function checkCode(project: Project, urls: readonly string[], signal?: AbortSignal): Promise<UserError[]> {
  if (urls.length === 0) return [];
  const { success, stderr } = await askDeno(project, ["check"], urls, signal);
  if (success) return [];
  const reports = stderr.split(/^(?=(?:error: )?TS\d+ \[ERROR\]: )/m).filter((text) => /^(error: )?TS\d/.test(text));
  if (reports.length === 0) return [await problemFrom(project, stderr.slice(Math.max(0, stderr.indexOf("error: "))))];

  // Deno passes over a framework that comes from a URL or from npm. One in a folder is no more the user's to mend.
  const { own = [], framework = [] } = Object.groupBy(
    reports,
    (report) => project.framework.nameOf(PLACE.exec(report)?.[1] ?? "") ? "framework" : "own",
  );
  if (framework.some((report) => report.includes("Cannot find name 'document'"))) {
    const remedy = `Add "compilerOptions": { "lib": ${JSON.stringify(["deno.ns", ...BROWSER_LIBRARIES])} }.`;
    return [new UserError(`Deno does not know the browser's types. ${remedy}`, { file: project.configFile })];
  }
  const problems = await Promise.all(own.map((report) => problemFrom(project, report)));
  return problems.filter((problem) => !isAboutSettings(problem));
}

/** Deno has no types for `import.meta.env`, and often none for `process.env`, but the commands give both. */
function isAboutSettings({ message, place: { sourceLine = "", column = 1 } }: UserError): boolean {
  return message.startsWith("Property 'env' does not exist on type 'ImportMeta'") ||
    message.startsWith("Cannot find name 'process'") && /^process\??\.env\b/.test(sourceLine.slice(column - 1));
}

/** Deno prints a message, then mostly the source line with marks below it, and then the place. */
async function problemFrom(project: Project, report: string): Promise<UserError> {
  const found = PLACE.exec(report);
  const lines = report.slice(0, found?.index).trimEnd().split("\n");
  const message = (/^\s*[~^]+$/.test(lines.at(-1)!) ? lines.slice(0, -2) : lines).join("\n")
    .replace(/^(error: )?(TS\d+ \[ERROR\]: )?/, "").replace(
      /\n+(Found \d+ errors|error: Type checking failed)[^]*/,
      "",
    );
  return new UserError(withRemedy(message.trim()), found ? await placeIn(project, found[1], +found[2], +found[3]) : {});
}

async function placeIn(project: Project, url: string, line: number, column: number): Promise<Place> {
  const text = await project.readText(url).catch(() => undefined);
  return text === undefined ? { file: url, line, column } : placeOfLine(fileOf(url), text, line, column);
}
