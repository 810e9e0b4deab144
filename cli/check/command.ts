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
    mode: { value: "MODE", summary: "Reads settings from .env.MODE. The default is production." },
    watch: { summary: "Checks again after each save, until Ctrl+C." },
  },
  async run(args) {
    const folder = args.positionals[0] ?? ".", isStrict = args.has("strict"), mode = args.value("mode");
    if (args.has("watch")) {
      const { watchApp } = await import("./watch.ts");
      return watchApp(folder, { mode }, (findings) => {
        if (Deno.stdout.isTerminal()) console.clear();
        printReport(reportOf(findings, isStrict));
        console.log("Watching for changes.  (Ctrl+C stops)");
      });
    }
    const { checkApp } = await import("./check_app.ts");
    const report = reportOf(await checkApp(folder, mode), isStrict);
    printReport(report);
    return report.passed ? 0 : 1;
  },
};
