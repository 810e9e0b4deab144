import assert from "node:assert/strict";
import { join } from "node:path";
import { buildApp } from "../../cli/bundle/build.ts";
import { CHECKOUT } from "../support/cli.ts";

Deno.test("only an app that uses forms carries them", { sanitizeOps: false, sanitizeResources: false }, async () => {
  const ofForms = ["shownErrors", "formnovalidate", "badInput", "minLength"], ofDefineElement = "observedAttributes";
  const tracesIn = async (example) => {
    const { files } = await buildApp(join(CHECKOUT, "examples", example), {});
    const page = new TextDecoder().decode(files.get("index.html"));
    return [...ofForms, ofDefineElement].filter((trace) => page.includes(trace));
  };
  assert.deepEqual(await tracesIn("todomvc"), []);
  assert.deepEqual(await tracesIn("board"), ofForms);
});
