import { suggest } from "../observable/suggest.ts";
import { UserError } from "./user_error.ts";

/** An argument that is known by its place, such as `NAME` or `[DIR]`. */
interface Positional {
  /** In capitals, as the help shows it. */
  name: string;
  summary: string;
  optional?: boolean;
}

/** An option, such as `--split`, `--port N` or `--selector [S]`. */
export interface Flag {
  summary: string;
  /** What the help calls its value. A flag without one is a switch. */
  value?: string;
  /** Whether the value may be left out. */
  optionalValue?: boolean;
  /** Other accepted names, without the dashes. */
  aliases?: readonly string[];
}

/** One command of the `antylar` program. Parsing and `--help` follow from this description. */
export interface Command {
  name: string;
  aliases?: readonly string[];
  /** One sentence, for the list of commands. */
  summary: string;
  positionals?: readonly Positional[];
  /** By name, without the dashes. */
  flags?: Readonly<Record<string, Flag>>;
  /** Does the work. It may give an exit status, and throws a `UserError` for a mistake of the user's. */
  run(args: Arguments): void | number | Promise<void | number>;
}

/** What the user passed to a command. */
export interface Arguments {
  /** In the order of the command's `positionals`. The required ones are there. */
  positionals: readonly string[];
  /** Whether the flag was given, with or without a value. */
  has(flag: string): boolean;
  /** The flag's last value. */
  value(flag: string): string | undefined;
  /** All values of a flag that may be repeated. */
  values(flag: string): readonly string[];
}

/** Reads the words after a command's name. */
export function parseArguments(command: Command, words: readonly string[]): Arguments {
  const positionals: string[] = [];
  const given = new Map<string, string[]>();
  const rest = [...words];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") positionals.push(...rest.splice(0));
    else if (!isFlag(word)) positionals.push(word);
    else {
      const [name, value] = readFlag(command, word, rest);
      given.set(name, [...given.get(name) ?? [], ...value === undefined ? [] : [value]]);
    }
  }
  checkPositionals(command, positionals);
  return {
    positionals,
    has: (flag) => given.has(flag),
    value: (flag) => given.get(flag)?.at(-1),
    values: (flag) => given.get(flag) ?? [],
  };
}

function isFlag(word: string): boolean {
  return /^-[^\d]/.test(word);
}

/** Gives the flag's own name and its value, which it takes from `rest` unless it came after `=`. */
function readFlag(command: Command, word: string, rest: string[]): [string, string | undefined] {
  const equals = word.indexOf("=");
  const written = equals < 0 ? word : word.slice(0, equals);
  const attached = equals < 0 ? undefined : word.slice(equals + 1);
  const [name, flag] = findFlag(command, written);
  if (!flag.value) {
    if (attached !== undefined) throw usageError(command, `${written} takes no value.`);
    return [name, undefined];
  }
  const value = attached ?? (rest.length > 0 && !isFlag(rest[0]) ? rest.shift() : undefined);
  if (value === undefined && !flag.optionalValue) {
    throw usageError(command, `${written} needs a value, as in ${written} ${flag.value}.`);
  }
  return [name, value];
}

function findFlag(command: Command, written: string): [string, Flag] {
  const flags = Object.entries(command.flags ?? {});
  const found = flags.find(([name, flag]) => [name, ...flag.aliases ?? []].some((known) => `--${known}` === written));
  if (found) return found;
  const near = suggest(written, [...flags.map(([name]) => `--${name}`), "--help"]);
  throw usageError(command, `${command.name} has no option ${written}.${near ? ` Did you mean ${near}?` : ""}`);
}

function checkPositionals(command: Command, given: readonly string[]): void {
  const expected = command.positionals ?? [];
  const missing = expected[given.length];
  if (missing && !missing.optional) throw usageError(command, `${command.name} needs ${missing.name}.`);
  if (given.length > expected.length) {
    throw usageError(
      command,
      `"${given[expected.length]}" is one argument too many. Put quotes around text with spaces.`,
    );
  }
}

function usageError(command: Command, message: string): UserError {
  return new UserError(`${message} See "antylar ${command.name} --help".`);
}
