/**
 * The test kit: a DOM for `deno test`, and what it takes to render a component and use it as a person would.
 *
 * @module
 */
export { useDom } from "./testing/dom/use_dom.ts";
