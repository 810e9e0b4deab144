/**
 * `deno task bench [SUITE…] [--samples N] [--apps A,B] [--against COMMIT] [--script-only] [--chart FILE]`.
 * Run nothing else meanwhile.
 *
 * @module
 */
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { stopEsbuild } from "../cli/source/esbuild.ts";
import { devLoop } from "./dev_loop.ts";
import { editor } from "./editor.ts";
import { compare } from "./library/suite.ts";
import { rows } from "./rows/suite.ts";
import { scaling } from "./scaling.ts";
import { sizes } from "./sizes.ts";
import { launch } from "./support/browser.ts";

const { values, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    "samples": { type: "string", default: "20" },
    "apps": { type: "string" },
    "against": { type: "string" },
    "script-only": { type: "boolean", default: false },
    "chart": { type: "string" },
  },
});
const samples = Number(values.samples);

const SUITES: Record<string, () => Promise<void>> = {
  rows: () =>
    rows(browser, {
      samples,
      apps: values.apps?.split(","),
      against: values.against,
      scriptOnly: values["script-only"],
      chart: values.chart,
    }),
  sizes,
  streams: () => compare("./streams.ts", "RxJS", samples),
  signals: () => compare("./signals.ts", "Preact signals", samples),
  serve: () => devLoop(browser, samples),
  editor: () => editor(samples),
  scaling: () => scaling(browser, samples),
};

const unknown = positionals.find((name) => !Object.hasOwn(SUITES, name));
if (unknown || !(samples >= 1)) {
  console.error(
    unknown
      ? `There is no suite "${unknown}". Choose from: ${Object.keys(SUITES).join(", ")}.`
      : "--samples needs a number.",
  );
  Deno.exit(1);
}

const browser = await launch();
try {
  console.log(
    `${cpus().length} cores of ${
      cpus()[0].model
    }, Chromium ${browser.version()}, Deno ${Deno.version.deno}, ${samples} samples`,
  );
  for (const name of positionals.length ? positionals : Object.keys(SUITES)) await SUITES[name]();
} finally {
  await browser.close();
  await stopEsbuild();
}
