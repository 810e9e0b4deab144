import { readdirSync } from "node:fs";
import ts from "npm:typescript@6.0.3";

const ROOT = new URL("../../", import.meta.url);

/** The parsed files of a top-level folder or entry, each named by its path from the root. */
export function sourcesOf(top) {
  const paths = top.endsWith(".ts")
    ? [top]
    : readdirSync(new URL(top, ROOT), { recursive: true }).map((name) => `${top}/${name.replaceAll("\\", "/")}`);
  return paths.filter((path) => path.endsWith(".ts")).map((path) =>
    ts.createSourceFile(path, Deno.readTextFileSync(new URL(path, ROOT)), ts.ScriptTarget.Latest, true)
  );
}
