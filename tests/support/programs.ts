import assert from "node:assert/strict";
import { delimiter, dirname } from "node:path";

const env = {
  NO_COLOR: "1",
  // Tasks and npm's scripts find by name the Deno that runs the tests.
  PATH: dirname(Deno.execPath()) + delimiter + Deno.env.get("PATH"),
};

/** Describes a run of a program, whose output is piped. `deno` is the one that runs the tests. */
export function program([name, ...args]: string[], cwd: string): Deno.Command {
  const options = { args, cwd, env, stdin: "null", stdout: "piped", stderr: "piped" } as const;
  return new Deno.Command(name === "deno" ? Deno.execPath() : name, options);
}

/** Runs a program, which must succeed, and gives all that it has printed. */
export async function succeed(words: string[], cwd: string): Promise<string> {
  const { success, stdout, stderr } = await program(words, cwd).output();
  const output = new TextDecoder().decode(stdout) + new TextDecoder().decode(stderr);
  assert.ok(success, `${words.join(" ")} has failed:\n${output}`);
  return output;
}
