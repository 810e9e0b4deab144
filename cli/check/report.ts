import { type Findings, Warning } from "./finding.ts";

/** What the terminal shows of a check. */
export interface Report {
  /** Each finding, with its source line. */
  details: string[];
  /** The last line. */
  summary: string;
  passed: boolean;
}

/** Puts findings into words. With `isStrict`, a warning fails the check. */
export function reportOf({ problems, notes, modules, templates }: Findings, isStrict: boolean): Report {
  const warnings = isStrict ? notes.filter((note) => note instanceof Warning) : [];
  const found = [["problem", problems.length] as const, ["warning", warnings.length] as const]
    .flatMap(([noun, count]) => count ? counted(count, noun) : []).join(" and ");
  const checked = `${counted(modules, "module")} and ${counted(templates, "template")}`;
  return {
    details: [...notes, ...problems].map((finding) => `${finding.describe()}\n`),
    summary: found ? `Found ${found} in ${checked}.` : `Checked ${checked}: no problems.`,
    passed: !found,
  };
}

/** Prints a report. Only the summary of a check that passed goes to standard output. */
export function printReport({ details, summary, passed }: Report): void {
  for (const text of details) console.error(text);
  console[passed ? "log" : "error"](summary);
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
