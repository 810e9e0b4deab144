import { suggest } from "../observable/suggest.ts";
import { type Command, parseArguments } from "./command.ts";
import { commandHelp, programHelp } from "./help.ts";
import { UserError } from "./user_error.ts";
import { VERSION } from "./version.ts";

/** Loads a module and gives the commands in it. */
export type CommandLoader = () => Promise<Command | readonly Command[]>;

/** Runs the command that the first word names, and gives the exit status. Loaders are called until one has it. */
export function dispatch(loaders: readonly CommandLoader[], words: readonly string[]): Promise<number> {
  return reportingMistakes(async () => {
    const [first = "--help", ...rest] = words;
    if (["--version", "-v", "-V"].includes(first)) return console.log(VERSION);
    if (first === "help" && rest.length > 0) return console.log(commandHelp(await findCommand(loaders, rest[0])));
    if (first === "help" || asksForHelp([first])) return console.log(programHelp(await loadAll(loaders)));
    return await runCommand(await findCommand(loaders, first), rest);
  });
}

/** Runs one command with the words that follow its name, and gives the exit status. */
export function runCommand(command: Command, words: readonly string[]): Promise<number> {
  return reportingMistakes(() =>
    asksForHelp(words) ? console.log(commandHelp(command)) : command.run(parseArguments(command, words))
  );
}

/** Runs `work` and gives the exit status. A mistake of the user's is printed, not thrown. */
export async function reportingMistakes(work: () => void | number | Promise<void | number>): Promise<number> {
  try {
    return await work() ?? 0;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    console.error(`error: ${error.describe()}`);
    return 1;
  }
}

function asksForHelp(words: readonly string[]): boolean {
  const options = words.includes("--") ? words.slice(0, words.indexOf("--")) : words;
  return options.includes("--help") || options.includes("-h");
}

async function loadAll(loaders: readonly CommandLoader[]): Promise<Command[]> {
  return (await Promise.all(loaders.map((load) => load()))).flat();
}

async function findCommand(loaders: readonly CommandLoader[], word: string): Promise<Command> {
  const names: string[] = [];
  for (const load of loaders) {
    for (const command of [await load()].flat()) {
      if (command.name === word || command.aliases?.includes(word)) return command;
      names.push(command.name, ...command.aliases ?? []);
    }
  }
  const near = word.startsWith("-") ? suggest(word, ["--help", "--version"]) : suggest(word, names);
  throw new UserError(`There is no command "${word}".${near ? ` Did you mean "${near}"?` : ""} See "antylar --help".`);
}
