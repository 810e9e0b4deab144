import type { Arguments, Command, Flag } from "../command.ts";
import { UserError } from "../user_error.ts";
import { type Names, namesOf } from "./names.ts";
import { directiveFiles, guardFiles, moduleFiles, pipeFiles, serviceFiles } from "./parts.ts";
import type { Style } from "./views.ts";
import { defaultFolder, type Generated, writeFiles } from "./write.ts";

const STYLES: Record<Style, Flag> = {
  htmlista: { summary: "Writes the view as HTML with directives. This is the default." },
  selectista: { summary: "Writes the view as plain HTML, whose nodes render() selects." },
  pythonista: { summary: "Writes the view in code alone." },
};

function styleOf(args: Arguments): Style {
  const chosen = (Object.keys(STYLES) as Style[]).filter((style) => args.has(style));
  if (chosen.length > 1) throw new UserError(`--${chosen[0]} and --${chosen[1]} exclude each other. Choose one.`);
  return chosen[0] ?? "htmlista";
}

const newApp: Command = {
  name: "new",
  aliases: ["application"],
  summary: "Creates an app.",
  positionals: [{ name: "NAME", summary: "The folder to create. It may exist, if no file would be overwritten." }],
  flags: {
    title: { summary: "The page's title and heading. The default is made from NAME.", value: "T" },
    ...STYLES,
    tutorial: { summary: "Writes the start of the Tour of Pyroes: a heading, and no sample counter." },
    vendor: { summary: "Copies Antylar into the app, so that a clone of the app needs nothing else." },
  },
  async run(args) {
    const { createApp } = await import("./app.ts");
    await createApp(args.positionals[0], {
      title: args.value("title"),
      style: styleOf(args),
      tutorial: args.has("tutorial"),
      vendor: args.has("vendor"),
    });
  },
};

type Generate = (names: Names, args: Arguments) => Generated | Promise<Generated>;

function generator(kind: string, example: string, generate: Generate, flags?: Command["flags"]): Command {
  return {
    name: kind,
    summary: `Creates a ${kind} and its test.`,
    positionals: [
      { name: "NAME", summary: `Its name, such as ${example}.` },
      { name: "DIR", summary: "Where it goes. The default is app/ if there is one, else here.", optional: true },
    ],
    flags,
    async run(args) {
      const { files, hint } = await generate(namesOf(args.positionals[0], kind), args);
      await writeFiles(args.positionals[1] ?? defaultFolder(), files);
      console.log(hint);
    },
  };
}

const component = generator("component", "PyroDetail", async (names, args) => {
  const { componentFiles, selectorOf } = await import("./component.ts");
  const style = styleOf(args);
  if (style === "pythonista" && args.has("htmlsheet")) {
    throw new UserError("--pythonista writes no template, so --htmlsheet has nothing to hold. Choose one.");
  }
  const selector = args.has("selector") ? selectorOf(names, args.value("selector")) : undefined;
  return componentFiles(names, {
    style,
    selector,
    htmlsheet: args.has("htmlsheet"),
    stylesheet: args.has("stylesheet"),
  });
}, {
  htmlsheet: { summary: "Puts the template into the code, not into a file." },
  stylesheet: { summary: "Puts the styles into the code, not into a file." },
  selector: { summary: "Gives it the tag S, or a short one made from NAME.", value: "S", optionalValue: true },
  ...STYLES,
});

/** `antylar new` and the generators. */
export const commands: Command[] = [
  newApp,
  component,
  generator("module", "Admin", moduleFiles),
  generator("service", "Pyro", serviceFiles),
  generator("guard", "SignedIn", guardFiles),
  generator("pipe", "Shorten", pipeFiles),
  generator("directive", "Tooltip", directiveFiles),
];
