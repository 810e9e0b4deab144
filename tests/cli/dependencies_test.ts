import assert from "node:assert/strict";
import { dependenciesFor } from "../../cli/server/dependencies.ts";
import { noteFile } from "../../cli/server/used_files.ts";
import { urlOf } from "../../cli/source/paths.ts";
import { Project } from "../../cli/source/project.ts";
import { makeApp } from "../support/cli.ts";

const library = (word) => `import "./part.js"; export const word = "${word}";`;
const codeOf = ({ entries, files }) => files[Object.values(entries)[0].address];

Deno.test("a library is built once, and again when one of its files has changed", async () => {
  using app = makeApp({ "lib.js": library("first"), "part.js": "" });
  const project = new Project(app.root, noteFile);
  const build = (previous) => dependenciesFor(project, [urlOf(app.path("lib.js"))], previous, () => {});
  const first = await build();
  assert.equal(await build(first), first);
  app.write({ "part.js": 'console.log("second");' });
  assert.match(codeOf(await build(first)), /second/);
});

Deno.test("a library's file that is saved during the build does not stay stale in the cache", async () => {
  using app = makeApp({ "lib.js": library("before"), "part.js": "" });
  const project = new Project(app.root, (path) => {
    noteFile(path);
    // The part is looked for when the library has been read.
    if (path === app.path("part.js") && app.read("lib.js").includes("before")) {
      app.write({ "lib.js": library("after") });
    }
  });
  const build = () => dependenciesFor(project, [urlOf(app.path("lib.js"))], undefined, () => {});
  assert.match(codeOf(await build()), /before/);
  assert.match(codeOf(await build()), /after/);
});
