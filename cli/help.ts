import type { Command, Flag } from "./command.ts";
import { VERSION } from "./version.ts";

/** What `antylar --help` prints. */
export function programHelp(commands: readonly Command[]): string {
  return [
    `Antylar ${VERSION}`,
    "Usage: antylar COMMAND [options]",
    table("Commands", commands.map((command) => [usage(command), command.summary])),
    table("Options", [["--help", "Shows this text, or after a command its options."], [
      "--version",
      "Shows the version.",
    ]]),
  ].join("\n\n");
}

/** What `antylar COMMAND --help` prints. */
export function commandHelp(command: Command): string {
  const flags = Object.entries(command.flags ?? {}).map(([name, flag]) => flagRow(name, flag));
  return [
    command.summary,
    `Usage: antylar ${usage(command)} [options]`,
    command.aliases?.length ? `Also called: ${command.aliases.join(", ")}` : "",
    table("Arguments", (command.positionals ?? []).map(({ name, summary }) => [name, summary])),
    table("Options", [...flags, ["--help", "Shows this text."]]),
  ].filter(Boolean).join("\n\n");
}

type Row = [term: string, meaning: string];

function usage({ name, positionals = [] }: Command): string {
  return [name, ...positionals.map(({ name, optional }) => optional ? `[${name}]` : name)].join(" ");
}

function flagRow(name: string, { value, optionalValue, summary, aliases = [] }: Flag): Row {
  const argument = value ? (optionalValue ? ` [${value}]` : ` ${value}`) : "";
  return [`--${name}${argument}`, summary + aliases.map((alias) => ` Also --${alias}.`).join("")];
}

function table(title: string, rows: readonly Row[]): string {
  if (rows.length === 0) return "";
  const width = Math.max(...rows.map(([term]) => term.length));
  return [`${title}:`, ...rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`)].join("\n");
}
