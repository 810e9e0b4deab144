import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";

// The files in cases/ are never run. A wrong type fails to compile, and so does an expected error that is not there.
Deno.test("the public API infers its types without casts, and refuses what is wrong", async () => {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["check", "--quiet", "cases"],
    cwd: fileURLToPath(new URL(".", import.meta.url)),
    env: { NO_COLOR: "1" },
  }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
});
