import config from "../../deno.json" with { type: "json" };
import { makeApp, type TestApp } from "../support/cli.ts";

export const VERSIONS = [...Deno.readDirSync(new URL(".", import.meta.url))]
  .filter(({ isDirectory }) => isDirectory).map(({ name }) => name);

/** The texts in one of a release's files, by path. */
export function stored(version: string, name: string): Record<string, string> {
  return JSON.parse(Deno.readTextFileSync(new URL(`${version}/${name}`, import.meta.url)));
}

/** A folder with the examples of a release, which import this checkout. */
export function examplesOf(version: string): TestApp {
  const imports = {
    "antylar": import.meta.resolve("../../mod.ts"),
    "antylar/testing": import.meta.resolve("../../testing.ts"),
  };
  const settings = JSON.stringify({ imports, compilerOptions: config.compilerOptions, lock: false });
  return makeApp({ ...stored(version, "examples.json"), "index.html": null, "deno.json": settings });
}
