import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";

Deno.test("forms and custom elements need no cast, and refuse wrong types", async () => {
  const file = fileURLToPath(new URL("./typed_usage.ts", import.meta.url));
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args: ["check", file] }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
});
