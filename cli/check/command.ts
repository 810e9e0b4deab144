import type { Command } from "../command.ts";

/** `antylar check`. */
export const command: Command = {
  name: "check",
  aliases: ["syntaxcheck"],
  summary: "Type-checks an app's code and its templates.",
  positionals: [{ name: "DIR", summary: "The app's folder. The default is the current one.", optional: true }],
  async run(args) {
    const { checkApp } = await import("./check_app.ts");
    const { problems, notes, modules, templates } = await checkApp(args.positionals[0] ?? ".");
    for (const note of notes) console.error(`${note.describe()}\n`);
    for (const problem of problems) console.error(`${problem.describe()}\n`);
    const checked = `${counted(modules, "module")} and ${counted(templates, "template")}`;
    if (problems.length === 0) console.log(`Checked ${checked}: no problems.`);
    else console.error(`Found ${counted(problems.length, "problem")} in ${checked}.`);
    return problems.length === 0 ? 0 : 1;
  },
};

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
