import type { Command } from "../command.ts";

/** `antylar i18n`. */
export const command: Command = {
  name: "i18n",
  summary: "Extracts an app's messages to JSON and XLIFF, and keeps the translations that are there.",
  positionals: [{ name: "DIR", summary: "The app's folder. The default is the current one.", optional: true }],
  flags: {
    locale: { value: "LOCALE", summary: "Starts the files of a locale, such as de or pt-BR. It may be repeated." },
    out: { value: "DIR", summary: "The folder of the files. The default is locales, in the app's folder." },
    check: { summary: "Writes nothing, and fails if a translation is missing or has not reached its JSON file." },
  },
  async run(args) {
    const { runI18n } = await import("./run.ts");
    return await runI18n(args.positionals[0] ?? ".", {
      locales: args.values("locale").flatMap((list) => list.split(",")),
      out: args.value("out"),
      check: args.has("check"),
    });
  },
};
