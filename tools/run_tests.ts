/**
 * `deno task test [PATH…] [--filter TEXT]`: runs the tests and the examples in JSDoc, and ends with their counts.
 *
 * @module
 */
import { existsSync } from "node:fs";
import { relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs, stripVTControlCharacters } from "node:util";
import { useDom } from "../testing/dom/use_dom.ts";
import { findChromium, NO_CHROMIUM } from "../tests/support/chromium.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const SUMMARY = /^(?:ok|FAILED) \| (\d+) passed[^|\n]*\| (\d+) failed[^|\n]*(?:\| (\d+) ignored)?/gm;
const NEVER = ["**/*.md", "**/dist", "**/node_modules"];

/** Tests are not type-checked. JSDoc examples are, and have a DOM, but for those of observable/, which knows none. */
const SUITES = [
  { folders: ["tests", "examples", "bench"], flags: ["--no-check"] },
  { folders: ["observable"], flags: ["--doc"] },
  { folders: ["."], flags: ["--doc", "--preload=./tests/support/dom.ts"] },
];

/** Sorts paths into the suites. Whatever lies outside the project is a test. */
function plan(paths: string[]): string[][] {
  const suiteOf = (path: string) =>
    path.startsWith("..") ? SUITES[0] : SUITES.find(({ folders }) => folders.includes(path.split(sep)[0])) ?? SUITES[2];
  return SUITES.flatMap((suite) => {
    const targets = paths.length ? paths.filter((path) => suiteOf(path) === suite) : suite.folders.filter(existsSync);
    const others = suite === SUITES[2] ? [...SUITES[0].folders, ...SUITES[1].folders] : [];
    return targets.length ? [[...suite.flags, `--ignore=${[...NEVER, ...others]}`, ...targets]] : [];
  });
}

/** Runs `deno test`, shows its output, and gives the numbers of passed, failed and skipped tests. */
async function run(args: string[], dom: string): Promise<number[]> {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["test", "-A", "--parallel", "--permit-no-files", ...args],
    env: { ANTYLAR_DOM: dom, ...(Deno.stdout.isTerminal() ? {} : { NO_COLOR: "1" }) },
    stdout: "piped",
  }).spawn();
  const [shown, kept] = child.stdout.tee();
  const [output, { success }] = await Promise.all([
    new Response(kept).text(),
    child.status,
    shown.pipeTo(Deno.stdout.writable, { preventClose: true }),
  ]);
  const summary = [...stripVTControlCharacters(output).matchAll(SUMMARY)].at(-1);
  const [passed, failed, skipped] = [1, 2, 3].map((group) => Number(summary?.[group] ?? 0));
  // A type error or a crash ends the run with no test to blame.
  return [passed, failed || (success ? 0 : 1), skipped];
}

async function main(): Promise<number> {
  const options = { filter: { type: "string" } } as const;
  const { values, positionals } = parseArgs({ args: Deno.args, options, allowPositionals: true });
  const paths = positionals.map((path) => relative(ROOT, resolve(Deno.env.get("INIT_CWD") ?? "", path)));
  const missing = positionals.find((_, i) => !existsSync(resolve(ROOT, paths[i])));
  if (missing) throw new Error(`There is no file or folder "${missing}".`);

  // Settled once, and as a whole path, since tests start programs in other folders.
  const choice = await useDom();
  const dom = choice !== "happy-dom" && existsSync(choice) ? resolve(choice) : choice;
  const domLine = `DOM: ${dom === "happy-dom" ? dom : `deno_dom (${dom})`}`;
  console.log(domLine);
  Deno.chdir(ROOT);

  const totals = [0, 0, 0];
  for (const args of plan(paths.includes("") ? [] : paths)) {
    const counts = await run(values.filter ? [`--filter=${values.filter}`, ...args] : args, dom);
    counts.forEach((count, i) => totals[i] += count);
  }
  const [passed, failed, skipped] = totals;
  if (skipped && !findChromium()) console.log(`The browser tests were skipped. ${NO_CHROMIUM}`);
  if (!passed && !failed && !skipped) console.log("No test matched.");
  console.log(`${domLine}\n${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ""}`);
  return failed || passed + skipped === 0 ? 1 : 0;
}

Deno.exit(
  await main().catch((error) => {
    console.error(`${error.message}\nUsage: deno task test [PATH…] [--filter TEXT]`);
    return 2;
  }),
);
