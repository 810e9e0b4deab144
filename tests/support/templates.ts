import "./dom.ts";
import { emitTemplate } from "../../cli/source/emit_template.ts";
import * as runtime from "../../core/runtime.ts";
import { Component, mount } from "../../mod.ts";

/** What `bundle` would put in the place of this template. */
export function aheadOfTime(source) {
  return new Function("runtime", `return ${emitTemplate(source, "runtime")}`)(runtime);
}

/** The markup in an element, without markers and the attributes that scope styles. */
export function markup(element) {
  return element.innerHTML.replace(/ _[\w-]+=""|<!---->/g, "");
}

/** Runs `test` with a `show` that mounts components, and destroys them afterwards. */
export async function withStage(test, compile = (source) => source) {
  const stage = document.body.appendChild(document.createElement("div"));
  const mounted = [];
  const define = (htmlsheet, options = {}) => Component.with({ ...options, htmlsheet: compile(htmlsheet) });
  async function show(shown, options, inputs) {
    const container = stage.appendChild(document.createElement("div"));
    const Shown = typeof shown === "string" ? class Shown extends define(shown, options) {} : shown;
    const self = await mount(Shown, container, typeof shown === "string" ? inputs : options);
    mounted.push(self);
    const host = container.firstChild;
    return {
      self,
      host,
      html: () => markup(host),
      text: () => host.textContent,
      $: (css) => host.querySelector(css),
      $$: (css) => [...host.querySelectorAll(css)],
    };
  }
  try {
    await test({ define, show, stage });
  } finally {
    for (const self of mounted) self.destroy();
    stage.remove();
  }
}

/** One test, run with templates compiled at run time and again with templates compiled ahead of time. */
export function templateTest(name, test) {
  Deno.test(`${name} (at run time)`, () => withStage(test));
  Deno.test(`${name} (ahead of time)`, () => withStage(test, aheadOfTime));
}

export function stageTest(name, test) {
  Deno.test(name, () => withStage(test));
}

/** Sends a bubbling event that has these members as well. */
export function fire(target, type, members = {}) {
  const event = Object.assign(new Event(type, { bubbles: true, cancelable: true }), members);
  target.dispatchEvent(event);
  return event;
}

export function typeInto(input, text) {
  input.value = text;
  fire(input, "input");
}
