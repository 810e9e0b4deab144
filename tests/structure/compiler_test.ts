import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { posix } from "node:path";

const ROOT = new URL("../../", import.meta.url);

/** Each import of values in a folder, as "file → file". */
function importsIn(folder) {
  const files = readdirSync(new URL(folder, ROOT), { recursive: true }).filter((name) => name.endsWith(".ts"));
  return files.map((name) => `${folder}/${name.replaceAll("\\", "/")}`).flatMap((file) =>
    [...Deno.readTextFileSync(new URL(file, ROOT)).matchAll(/^import (?!type )[^;]*"(.*)";/gm)]
      .map(([, specifier]) => `${file} → ${posix.join(posix.dirname(file), specifier)}`)
  );
}

Deno.test("only the interpreter leads from the compiler to code that needs a DOM", () => {
  const outside = [...importsIn("core/compiler"), ...importsIn("core/language")].filter((line) =>
    !/→ (core\/(compiler|language)\/|observable\/|core\/features\/i18n\/syntax)/.test(line)
  );
  assert.deepEqual(outside.sort(), [
    "core/compiler/interpret.ts → core/runtime.ts",
    "core/compiler/interpret.ts → core/template/mistake.ts",
  ]);
});

Deno.test("what runs a compiled template does not import the compiler", () => {
  const all = ["core/nodes", "core/template", "core/features"].flatMap(importsIn);
  assert.ok(all.includes("core/template/stamp.ts → core/nodes/view.ts"));
  assert.deepEqual(all.filter((line) => line.includes("→ core/compiler/")), []);
});
