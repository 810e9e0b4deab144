import "../support/dom.ts";
import assert from "node:assert/strict";
import { attach, choose, click, press, submit, type, waitFor } from "../../testing.ts";

/** Fills the page, and gives the log of those events in it. */
function page(markup, types, describe = (event) => event.type) {
  document.body.innerHTML = `<main>${markup}</main>`;
  const log = [];
  for (const type of types.split(" ")) document.body.firstChild.addEventListener(type, (e) => log.push(describe(e)));
  return log;
}

const withValue = (event) => `${event.type} ${event.target.value}`;

Deno.test("a click moves focus between down and up, and a disabled button ignores it", async () => {
  const log = page(
    "<button><b></b></button><button disabled><i></i></button>",
    "mousedown focusin mouseup click dblclick",
  );
  await click("b");
  await click("i");
  assert.deepEqual(log.splice(0), ["mousedown", "focusin", "mouseup", "click"]);
  await click("button", { times: 2 });
  assert.deepEqual(log.filter((type) => type.endsWith("click")), ["click", "click", "dblclick"]);
});

Deno.test("typing replaces the text key by key, and change comes when the field is left", async () => {
  const log = page("<input value=old maxlength=3><p></p>", "input change", withValue);
  await type("input", "ab");
  await type("input", "cd", { append: true });
  await press("input", "Backspace");
  await click("p");
  await type("input", "");
  assert.deepEqual(log, ["input a", "input ab", "input abc", "input ab", "change ab", "input "]);
});

Deno.test("numbers, dates and lines can be typed, and a cancelled key is not", async () => {
  page("<input type=number><input type=date><textarea></textarea>", "input");
  document.querySelector("textarea").addEventListener("keydown", (e) => e.key === "x" && e.preventDefault());
  await type("[type=number]", "-1.5");
  await type("[type=date]", "2030-01-02");
  await type("textarea", "ax\nb");
  assert.deepEqual([...document.querySelectorAll("main > *")].map((f) => f.value), ["-1.5", "2030-01-02", "a\nb"]);
});

Deno.test("Enter and submit() send a valid form only", async () => {
  const log = page("<form><input required><button></button></form>", "change click submit");
  await submit();
  await type("input", "a\n");
  await press("input", "Control+Enter");
  await submit("input");
  assert.deepEqual(log, ["change", "click", "submit", "submit"]);
});

Deno.test("Tab, the space bar and Escape do what they do in a browser", async () => {
  page("<dialog open><input id=a><input disabled><input id=b type=checkbox></dialog>", "click");
  await press("#a", "Tab");
  await press(document.activeElement, "Space");
  assert.equal(document.querySelector("#b").checked, true);
  await press("#b", "Shift+Tab");
  assert.equal(document.activeElement.id, "a");
  await press("#a", "Escape");
  assert.equal(document.querySelector("dialog").open, false);
});

Deno.test("options are chosen by text or value, and files are attached", async () => {
  const options = "<option value=1>one</option><option value=2>two</option><option>three</option>";
  const log = page(
    `<select>${options}</select><select multiple>${options}</select><input type=file>`,
    "change",
    ({ target }) => [...target.selectedOptions ?? target.files].map((item) => item.value ?? item.name).join(),
  );
  await choose("select", "two");
  await choose("[multiple]", "1", "three");
  await attach("input", new File(["x"], "a.txt"));
  assert.deepEqual(log, ["2", "1,three", "a.txt"]);
});

Deno.test("what a person could not do is refused, with the reason", async () => {
  page("<input readonly><select><option>one</option></select>", "input");
  await assert.rejects(() => click("#save"), /Nothing matches "#save" in:\n<main><input/);
  await assert.rejects(() => click(null), /an element or a CSS selector/);
  await assert.rejects(() => click(document.createElement("p")), /no longer in the page/);
  await assert.rejects(() => type("input", "a"), /read-only/);
  await assert.rejects(() => type("select", "a"), /acts on input, textarea/);
  await assert.rejects(() => choose("select", "two"), /Choose from: one/);
  await assert.rejects(() => press("input", "Ctrl+a"), /Control/);
  await assert.rejects(() => submit("input"), /not in a form/);
});

Deno.test("only the uppermost modal dialog is within reach, until it closes or leaves the page", async () => {
  page(`<dialog id=ask><input id=yes></dialog><input id=back><dialog id=edit><input id=name></dialog>`, "");
  const [ask, edit] = document.querySelectorAll("dialog");
  const reachable = async () => {
    const ids = [];
    for (const id of ["back", "name", "yes"]) await click(`#${id}`).then(() => ids.push(id), () => {});
    return ids;
  };
  edit.show();
  assert.deepEqual(await reachable(), ["back", "name"]);
  edit.close();
  edit.showModal();
  await assert.rejects(() => type("#back", "a"), /cannot reach this <input>: a modal <dialog> is open/);
  ask.showModal();
  assert.deepEqual(await reachable(), ["yes"]);
  ask.close();
  assert.deepEqual(await reachable(), ["name"]);
  edit.remove();
  assert.deepEqual(await reachable(), ["back"]);
});

Deno.test("Tab passes over what is out of reach", async () => {
  page(
    `<input id=a><p style="display: none"><input></p><details><input></details><input type=file hidden><input id=b>
    <dialog><input id=c></dialog>`,
    "",
  );
  await press("#a", "Tab");
  assert.equal(document.activeElement.id, "b");
  document.querySelector("dialog").showModal();
  await press("#c", "Shift+Tab");
  assert.equal(document.activeElement, document.body);
});

Deno.test("what is closed, hidden or inert is out of reach", async () => {
  const fields = "<form><input><select><option>a</option></select><input type=file><button></button></form>";
  const places = [
    ["dialog", "", /<dialog> is closed/],
    ["details", "", /<details> is closed/],
    ["div", "hidden", /<div> is hidden/],
    ["div", "style='display: none'", /<div> is hidden/],
    ["div", "inert", /<div> is inert/],
  ];
  for (const [tag, attribute, reason] of places) {
    const log = page(`<${tag} ${attribute}>${fields}</${tag}>`, "click input keydown submit");
    await assert.rejects(() => click("button"), reason);
    await assert.rejects(() => type("input", "a"), reason);
    await assert.rejects(() => press("input", "Enter"), reason);
    await assert.rejects(() => choose("select", "a"), reason);
    await assert.rejects(() => attach("[type=file]", new File([], "a")), reason);
    await assert.rejects(() => submit(), reason);
    assert.deepEqual(log, []);
  }
});

Deno.test("the summary of closed details, and a hidden file input, are within reach", async () => {
  const log = page("<details><summary><b></b></summary><input></details><input type=file hidden>", "input");
  await click("b");
  await type("input", "a");
  await attach("[type=file]", new File([], "a"));
  assert.deepEqual(log, ["input", "input"]);
});

Deno.test("every action runs microtasks between listeners, and no timer; a script's click runs neither", async () => {
  const markup = "<form><select><option>a</option></select><input type=file><input id=text><button></button></form>";
  const cases = [
    ["click", () => click("button")],
    ["input", () => type("#text", "a")],
    ["keydown", () => press("#text", "x")],
    ["change", () => choose("select", "a")],
    ["change", () => attach("[type=file]", new File([], "a"))],
    ["submit", () => submit()],
    ["click", () => document.querySelector("button").click(), ["outer", "microtask", "timer"]],
  ];
  for (const [type, act, expected = ["microtask", "outer", "timer"]] of cases) {
    const log = page(markup, type, () => "outer");
    document.querySelector("form").addEventListener(type, () => {
      setTimeout(() => log.push("timer"));
      Promise.resolve().then(() => log.push("microtask"));
    });
    await act();
    await waitFor(() => assert.deepEqual(log, expected));
  }
});

Deno.test("an action that is not awaited has acted at once, and is complete before the next begins", async () => {
  const log = page("<form><input><button></button></form>", "pointerdown input click submit");
  const typing = type("input", "ab");
  assert.deepEqual(log.splice(0), ["input", "input"]);
  document.querySelector("button").addEventListener("click", async () => await log.push("handler"));
  const first = click("button");
  assert.deepEqual(log, ["pointerdown", "handler"]);
  await Promise.all([typing, first, click("button")]);
  const once = ["pointerdown", "handler", "click", "submit"];
  assert.deepEqual(log, [...once, ...once]);
});

Deno.test("an element that goes while the button is down gets no click", async () => {
  page("<input><button></button>", "");
  const button = document.querySelector("button"), log = [];
  button.addEventListener("click", () => log.push("click"));
  document.querySelector("input").addEventListener("blur", () => queueMicrotask(() => button.remove()));
  await click("input");
  await click(button);
  assert.deepEqual([log, button.isConnected], [[], false]);
});
