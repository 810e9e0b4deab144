/**
 * `deno task fuzz [PARSER…] [--seconds 60] [--seed N]`: feeds the project's parsers garbled input. Each input must
 * give a result or an error with a position, in time that grows no faster than the input.
 *
 * @module
 */
import { parseArgs } from "node:util";
import { fuzz } from "./fuzz/engine.ts";
import { TARGETS } from "./fuzz/targets.ts";

function readArguments(): { names: string[]; seconds: number; seed: number } {
  const options = { seconds: { type: "string" }, seed: { type: "string" } } as const;
  const known = Object.keys(TARGETS);
  try {
    const { values, positionals } = parseArgs({ args: Deno.args, options, allowPositionals: true });
    const [seconds, seed] = [Number(values.seconds ?? 60), Number(values.seed ?? Date.now() % 1e6)];
    const unknown = positionals.find((name) => !known.includes(name));
    if (unknown) throw new Error(`There is no parser "${unknown}".`);
    if (!(seconds > 0) || !Number.isInteger(seed)) {
      throw new Error("Seconds are positive, and a seed is a whole number.");
    }
    return { names: positionals.length ? positionals : known, seconds, seed };
  } catch (error) {
    console.error(`${(error as Error).message}\nUsage: deno task fuzz [${known.join("|")}]… [--seconds 60] [--seed N]`);
    Deno.exit(2);
  }
}

const { names, seconds, seed } = readArguments();
for (const name of names) {
  const { inputs, accepted, grown, faults } = fuzz(TARGETS[name], seed, seconds);
  console.log(`${name}, seed ${seed}: ${inputs} inputs, ${accepted} accepted, ${grown} grown, ${faults.length} faults`);
  for (const { problem, input } of faults) console.log(`  ${problem}\n    ${input}`);
  if (faults.length) Deno.exitCode = 1;
}
