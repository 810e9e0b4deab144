import { CHECKOUT } from "../support/cli.ts";
import { succeed } from "../support/programs.ts";

// The files in cases/ are never run. A wrong type fails to compile, and so does an expected error that is not there.
Deno.test("the public API infers its types without casts, and refuses what is wrong", async () => {
  await succeed(["deno", "check", "--quiet", "tests/types/cases"], CHECKOUT);
});
