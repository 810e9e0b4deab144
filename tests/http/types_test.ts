import assert from "node:assert/strict";

const ROOT = new URL("../../", import.meta.url);
const WITHOUT_MODE = [
  'get<Thing[]>("x")',
  "get<Thing>()",
  "post<Thing>({ data: 1 })",
  'put<Thing>(1, { mode: "text" })',
  'upload<Thing>("x", new Blob())',
];

Deno.test("a type argument without the JSON mode is a type error that says what to add", async () => {
  const file = await Deno.makeTempFile({ suffix: ".ts" });
  await Deno.writeTextFile(
    file,
    `import { Http, type Observable } from "${new URL("mod.ts", ROOT)}";
    type Thing = { id: number };
    const http = new Http();
    export const things: Observable<Thing[]> = http.get<Thing[]>("x", { mode: "json" });
    export const texts: Observable<string>[] = [http.get(), http.get("x"), http.post({ data: 1 })];
    export const bytes: Observable<Uint8Array> = http.get(1, { mode: "binary" });
    ${WITHOUT_MODE.map((call) => `http.${call};`).join("\n")}`,
  );
  const args = ["check", "--config", "deno.json", file];
  const { stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).output();
  await Deno.remove(file);
  const output = new TextDecoder().decode(stderr), errors = output.split("ERROR").slice(1);
  const advised = errors.map((error) => error.includes("Add the option { mode: 'json' }"));
  assert.deepEqual(advised, WITHOUT_MODE.map(() => true), output);
});
