/** The kit's actions and Chromium's real input must give the same events, with microtasks at the same places. */
import assert from "node:assert/strict";
import { click, press, type } from "../../testing.ts";
import { browserTest } from "../support/browser.ts";
import "../support/dom.ts";

/** Runs in both pages. Two listeners hear each event, and each queues a chain of microtasks. */
function prepare([markup, script]) {
  document.body.innerHTML = `<main>${markup}</main>`;
  const main = document.body.firstChild, log = globalThis.eventLog = [];
  const types = "pointerdown mousedown pointerup mouseup click dblclick auxclick contextmenu keydown keypress keyup " +
    "beforeinput input change submit reset invalid focus blur focusin focusout";
  for (const type of types.split(" ")) {
    main.addEventListener(type, async ({ target }) => {
      log.push(`${type} ${target.localName}${target.id}`);
      for (let turn = 0; turn < 20; turn++) await undefined;
      log.push("promise");
    }, true);
    main.addEventListener(type, (event) => {
      if (/submit|invalid|contextmenu/.test(type)) event.preventDefault();
      log.push("second");
      queueMicrotask(() => queueMicrotask(() => log.push("microtask")));
    }, true);
  }
  const $ = (selector) => main.querySelector(selector);
  const on = (selector, type, listener) => $(selector).addEventListener(type, listener);
  new Function("$", "on", "later", script)($, on, (action) => () => Promise.resolve().then(action));
}

function outcome() {
  const fields = [...document.querySelectorAll("input, textarea")].map(({ value, checked }) => `${value} ${!!checked}`);
  return [...globalThis.eventLog, ...fields, document.activeElement.localName + document.activeElement.id];
}

const FORM = "<form><input id=1 required><button>go</button><button type=reset id=2>no</button></form>";
const TWO = "<input id=1><input id=2>";

/** Markup, a script, and the actions. */
const CASES = {
  "a button": ["<button><b>x</b></button>", "", ["click", "b"]],
  "a double click": ["<button>x</button>", "", ["click", "button", { times: 2 }]],
  "the middle button": ["<button>x</button>", "", ["click", "button", { button: 1 }]],
  "the right button": ["<button>x</button>", "", ["click", "button", { button: 2 }]],
  "a label": ["<label><b>x</b><input type=checkbox></label>", "", ["click", "b"]],
  "an invalid form": [FORM, "", ["click", "button"]],
  "submit and reset": [FORM, "", ["type", "input", "a"], ["click", "button"], ["click", "[type=reset]"]],
  "Enter": [FORM, "", ["type", "input", "a\n"]],
  "Tab": [TWO, "", ["type", "input", "ab"], ["press", "input", "Backspace"], ["press", "input", "Tab"]],
  "the space bar": ["<input type=checkbox>", "", ["press", "input", "Space"]],
  "a late cancel": [
    "<input type=checkbox>",
    `on("input", "click", async (event) => { await 0; event.preventDefault(); })`,
    ["click", "input"],
  ],
  "a cancelled pointerdown": [TWO, `on("input", "pointerdown", (e) => e.preventDefault())`, ["click", "input"]],
  "a button that a microtask disarms": [
    FORM,
    `$("input").value = "a"; on("button", "click", later(() => $("button").type = "button"))`,
    ["click", "button"],
  ],
  "focus that moves while typing": [TWO, `on("input", "input", later(() => $("[id='2']").focus()))`, [
    "type",
    "input",
    "abc",
  ]],
  "a mask that is applied late": [TWO, `on("input", "input", later(() => $("input").value += "-"))`, [
    "type",
    "input",
    "ab",
  ]],
};

browserTest("the kit's actions give the events and microtasks of a real mouse and keyboard", async ({ page, open }) => {
  const kit = { click, type, press };
  const real = {
    click: (target, { times, button = 0 } = {}) =>
      page.locator(target).first().click({ clickCount: times, button: ["left", "middle", "right"][button] }),
    type: (target, text) => page.locator(target).first().pressSequentially(text),
    press: (target, key) => page.locator(target).first().press(key),
  };
  await open();
  for (const [name, [markup, script, ...actions]] of Object.entries(CASES)) {
    await page.evaluate(prepare, [markup, script]);
    prepare([markup, script]);
    // The browser's driver gives the focus by script, so both pages begin with it.
    if (actions[0][0] !== "click") {
      const focus = (selector) => document.querySelector(selector).focus();
      await Promise.all([page.evaluate(focus, actions[0][1]), focus(actions[0][1])]);
    }
    for (const [action, ...args] of actions) await Promise.all([real[action](...args), kit[action](...args)]);
    assert.deepEqual(outcome(), await page.evaluate(outcome), name);
  }
});
