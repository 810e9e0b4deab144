import assert from "node:assert/strict";
import { existsSync, globSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { vendor } from "../../cli/install/vendor.ts";
import { hashOf } from "../../cli/source/disk_cache.ts";
import { CHECKOUT, denoJson, emptyFolder, makeApp, runCli } from "../support/cli.ts";
import { succeed } from "../support/programs.ts";

const COPY = "third_party/antylar";

Deno.test("new --vendor copies every module, and the app names nothing outside itself", async () => {
  using folder = emptyFolder();
  assert.equal((await runCli(["new", ".", "--vendor"], folder.root)).code, 0);
  const sources = globSync(["*.ts", "{observable,core,router,testing,cli,ssr}/**/*.{ts,js}", "LICENSE"], {
    cwd: CHECKOUT,
  });
  assert.deepEqual(sources.filter((name) => !existsSync(folder.path(`${COPY}/${name}`))), []);
  for (const name of sources) assert.equal(folder.read(`${COPY}/${name}`), Deno.readTextFileSync(join(CHECKOUT, name)));
  assert.deepEqual(
    Object.values(JSON.parse(folder.read("deno.json")).imports),
    ["mod", "testing", "cli"].map((name) => `./${COPY}/${name}.ts`),
  );
  assert.match(await succeed(["deno", "fmt", "--check"], folder.root), /Checked \d\d? files/);
  assert.match(await succeed(["deno", "task", "antylar", "vendor"], folder.root), /own copy.*To upgrade/);
});

Deno.test("vendor keeps the rest of an app's settings, upgrades, and never loses a change to the copy", async () => {
  const settings =
    `{\n\t// Mine\n\t"imports": { "antylar": "x", "antylar/serve": "y", "other": "./z.ts", },\n\t"exclude": ["dist"]\n}\n`;
  using app = makeApp({ "deno.json": null, "deno.jsonc": settings });
  await vendor(app.root);
  const written = app.read("deno.jsonc");
  assert.match(
    written,
    /\t\/\/ Mine[^]*"antylar\/serve": "\.\/third_party\/antylar\/serve\.ts"[^]*"other": "\.\/z\.ts"/,
  );
  assert.match(written, /"antylar\/cli": [^]*"dist",\s*"third_party\/antylar"/);

  // As an older version would have left it, after Git has changed the line ends.
  const record = JSON.parse(app.read(`${COPY}/copied.json`));
  record.files["gone.ts"] = record.files["mod.ts"] = hashOf("old\n", 16);
  app.write({
    [`${COPY}/copied.json`]: JSON.stringify(record),
    [`${COPY}/gone.ts`]: "old\r\n",
    [`${COPY}/mod.ts`]: "old\n",
  });
  await vendor(app.root);
  assert.equal(app.read("deno.jsonc"), written);
  assert.equal(app.read(`${COPY}/mod.ts`), Deno.readTextFileSync(join(CHECKOUT, "mod.ts")));
  assert.ok(!existsSync(app.path(`${COPY}/gone.ts`)));
  assert.deepEqual(readdirSync(app.path("third_party")), ["antylar"]);

  for (const name of ["notes.txt", "mod.ts"]) {
    app.write({ [`${COPY}/${name}`]: "mine" });
    await assert.rejects(
      vendor(app.root),
      (error) => /would be lost/.test(error.message) && basename(error.place.file) === name,
    );
    assert.equal(app.read(`${COPY}/${name}`), "mine");
    app.write({ [`${COPY}/${name}`]: null });
  }
});

Deno.test("vendor follows an import map in another file, and refuses a folder that is no app", async () => {
  using app = makeApp({ "deno.json": '{ "importMap": "maps/a.json" }', "maps/a.json": denoJson() });
  await vendor(app.root);
  assert.equal(JSON.parse(app.read("maps/a.json")).imports.antylar, `../${COPY}/mod.ts`);
  for (const [text, message] of [[null, /No deno\.json here/], ["{}", /No deno\.json here/], ["{ a", /not JSON/]]) {
    using other = makeApp({ "deno.json": text });
    await assert.rejects(vendor(other.root), message);
    assert.ok(!existsSync(other.path("third_party")));
  }
});
