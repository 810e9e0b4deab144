import "../support/dom.ts";
import assert from "node:assert/strict";
import { captureErrors } from "../support/errors.ts";
import { cases, runCase } from "./dom_contract.ts";

for (const [name, { expected }] of Object.entries(cases)) {
  Deno.test(name, async () => assert.deepEqual(await runCase(name), expected));
}

Deno.test("a listener's error is reported, and the next listener runs", async () => {
  const button = document.createElement("button");
  let clicks = 0;
  button.addEventListener("click", () => assert.fail("broken"));
  button.addEventListener("click", () => clicks++);
  assert.deepEqual(captureErrors(() => button.click()).map((error) => error.message), ["broken"]);
  assert.equal((await captureErrors(() => Promise.resolve().then(() => button.click()))).length, 1);
  assert.equal(clicks, 2);
});

Deno.test("Deno's own server, fetch and event targets still work", async () => {
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async (request) => new Response((await request.formData()).get("name")),
  );
  const body = new FormData();
  body.set("name", "Zoë");
  const response = await fetch(`http://127.0.0.1:${server.addr.port}/`, { method: "POST", body });
  assert.equal(await response.text(), "Zoë");
  const target = new EventTarget();
  target.addEventListener("ping", (event) => event.preventDefault());
  assert.equal(target.dispatchEvent(new Event("ping", { cancelable: true })), false);
});

Deno.test("storage starts empty, and the history changes the address", () => {
  assert.equal(localStorage.length, 0);
  localStorage.setItem("seen", "yes");
  assert.equal(localStorage.getItem("seen"), "yes");
  localStorage.clear();
  history.pushState({ n: 1 }, "", "/a?b");
  assert.deepEqual([location.pathname, history.state.n], ["/a", 1]);
  history.replaceState(null, "", "/");
});
