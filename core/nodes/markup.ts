/** The only ways in which text becomes markup. */
import { whenNamed } from "../../observable/flags.ts";
import type { Foreign } from "../language/namespaces.ts";
import { native } from "./dom.ts";
import { HAS_FOREIGN, namespaceIn } from "./namespace.ts";
import { mendRun, rememberRun, removeFromRun } from "./text_run.ts";
import type { View } from "./view.ts";

export const HAS_MARKUP: boolean = /* @__PURE__ */ whenNamed("unsafeHtml");

interface Policy {
  createHTML(text: string): string;
}
interface PolicyFactory {
  createPolicy(name: string, rules: Policy): Policy;
}

let policy: Policy | undefined;

/** `text` in the form that an HTML sink accepts where Trusted Types are required. */
export function trusted(text: string): string {
  if (!policy) {
    policy = { createHTML: (html) => html };
    try {
      policy = (globalThis as { trustedTypes?: PolicyFactory }).trustedTypes?.createPolicy("antylar", policy) ?? policy;
    } catch {
      // The page forbids the name. Where it also requires Trusted Types, the sink says so.
    }
  }
  return policy.createHTML(text);
}

/** Parses markup that the app's author wrote or vouched for, as it would be read in the namespace `within`. */
export function parseMarkup(text: string, within?: Foreign): DocumentFragment {
  // MathML takes a picture in <annotation-xml>, and has no use for that tag elsewhere.
  if (HAS_FOREIGN && within && !(within === "math" && /^(\s|<!--\w*-->)*<svg/.test(text))) {
    // A tag such as <p> ends the wrapper, and then follows it.
    const content = parseMarkup(`<${within}>${text}`), wrapper = content.firstChild!;
    while (wrapper.lastChild) wrapper.after(wrapper.lastChild);
    wrapper.remove();
    return content;
  }
  const template = native(document).createElement("template");
  template.innerHTML = trusted(text);
  return template.content;
}

/** The key of the method with which markup puts itself before a text node, and gives what takes it away. */
export const INSERT: unique symbol = /* @__PURE__ */ Symbol();

/** Text that is shown as markup. Only {@link unsafeHtml} makes one. */
export interface UnsafeHtml {
  /** The markup. */
  readonly html: string;
  /** @internal */
  [INSERT](anchor: Text, view: View): () => void;
}

export function isMarkup(value: unknown): value is UnsafeHtml {
  return typeof value === "object" && value !== null && INSERT in value;
}

/**
 * Marks text as markup, for a text field, a builder or `[innerHTML]`. Nothing is sanitised: never pass it what a user
 * wrote.
 *
 * @example
 * ```ts
 * import { Component, unsafeHtml } from "antylar";
 *
 * class Notice extends Component.with({ htmlsheet: "<p>{body}</p>" }) {
 *   body = unsafeHtml("Closed on <b>Sundays</b>");
 * }
 * ```
 */
export function unsafeHtml(text: string): UnsafeHtml {
  return new Markup(String(text ?? ""));
}

// A class, so that it is never taken for a plain object: for attributes, or for a default to copy.
class Markup implements UnsafeHtml {
  readonly html: string;

  constructor(html: string) {
    this.html = html;
  }

  [INSERT](anchor: Text, view: View): () => void {
    mendRun(anchor);
    const parent = anchor.parentNode!, fragment = parseMarkup(this.html, namespaceIn(parent));
    const nodes = [...fragment.childNodes], touched = [anchor.previousSibling, ...nodes, anchor];
    native(parent).insertBefore(fragment, anchor);
    for (const node of touched) rememberRun(node, view);
    return () => {
      touched.forEach(mendRun);
      nodes.forEach(removeFromRun);
      rememberRun(anchor, view);
    };
  }
}
