import assert from "node:assert/strict";
import { checkApp } from "../../cli/check/check_app.ts";
import { CheckSession } from "../../cli/check/session.ts";
import { stopEsbuild } from "../../cli/source/esbuild.ts";
import { pathBelow } from "../../cli/source/paths.ts";
import { denoJson, makeApp } from "../support/cli.ts";

/** A `deno.json` for an app in a browser. */
export function browserConfig(imports = {}, more = {}) {
  return JSON.stringify({ ...JSON.parse(denoJson(imports)), compilerOptions: { lib: ["dom", "esnext"] }, ...more });
}

/**
 * Checks an app in which `«pattern»` stands right before each mistake. There must be a problem at each of these places,
 * with a message that matches, and none elsewhere.
 */
export function assertMarkedProblems(marked) {
  return assertMarked(marked, ({ problems }) => problems);
}

/**
 * The same for problems and notes together. The pattern of a warning must start with `^Warning`, and no other may.
 * Without `deno check` it takes half as long.
 */
export function assertMarkedFindings(marked, withDeno = false) {
  const check = (root) => new CheckSession(root).check({ withDeno }).finally(stopEsbuild);
  return assertMarked(marked, ({ problems, notes }) => [...problems, ...notes], check);
}

async function assertMarked(marked, select, check = checkApp) {
  const expected = new Map(), files = { "deno.json": browserConfig() };
  for (const [name, text] of Object.entries(marked)) {
    files[name] = "";
    text.split(/«|»/).forEach((piece, index) => {
      if (index % 2 === 0) return void (files[name] += piece);
      const lines = files[name].split("\n");
      expected.set(`${name}:${lines.length}:${lines.at(-1).length + 1}`, new RegExp(piece));
    });
  }
  using app = makeApp(files);
  const findings = await check(app.root), differences = [];
  for (const problem of select(findings)) {
    const { file = "", line, column } = problem.place, place = `${pathBelow(app.root, file)}:${line}:${column}`;
    const isRight = expected.get(place)?.test(problem.message) && !/\u1401|Anonymous/.test(problem.message);
    const isAsGrave = expected.get(place)?.source.startsWith("^Warning") === findings.notes.includes(problem);
    if (!isRight || !isAsGrave) differences.push(`Unexpected: ${problem.describe()}`);
    expected.delete(place);
  }
  for (const [place, pattern] of expected) differences.push(`Missing: ${place} ${pattern}`);
  assert.ok(differences.length === 0, differences.join("\n"));
  return findings;
}
