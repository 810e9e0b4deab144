import "../support/dom.ts";
import { Component, inject, Resources } from "../../mod.ts";
import { settle } from "../../testing/clock.ts";
import { render } from "../../testing.ts";

/** A backend that answers only when the test says so. */
export function manualBackend() {
  const calls = [];
  return {
    calls,
    inputs: () => calls.map(({ input }) => input),
    /** The calls that have neither ended nor been aborted. */
    running: () => calls.filter(({ isOver, signal }) => !isOver && !signal.aborted),
    load(input, signal) {
      const { promise, resolve, reject } = Promise.withResolvers();
      const end = (how) => (value) => (call.isOver = true, how(value), settle());
      const call = { input, signal, isOver: false, answer: end(resolve), fail: end(reject) };
      calls.push(call);
      return promise;
    },
  };
}

/** Renders a component with the bindings `id` and `other`, and the fields that `fieldsOf` gives. */
export async function renderWith(fieldsOf, htmlsheet = "") {
  class Page extends Component.with({ bindings: { id: 1, other: 1 }, htmlsheet }) {
    resources = inject(Resources);
    constructor() {
      super();
      Object.assign(this, fieldsOf(this));
    }
  }
  return (await render(Page)).component;
}

export const stateOf = ({ value, loading, error }) => [value, loading, error?.message];
