import type { Command } from "../command.ts";
import { printReport, reportOf } from "./report.ts";

/** `antylar check`. */
export const command: Command = {
  name: "check",
  aliases: ["syntaxcheck"],
  summary: "Type-checks an app's code and its templates.",
  positionals: [{ name: "DIR", summary: "The app's folder. The default is the current one.", optional: true }],
  flags: {
    strict: { summary: "Fails on warnings too." },
  },
  async run(args) {
    const { checkApp } = await import("./check_app.ts");
    const report = reportOf(await checkApp(args.positionals[0] ?? "."), args.has("strict"));
    printReport(report);
    return report.passed ? 0 : 1;
  },
};
