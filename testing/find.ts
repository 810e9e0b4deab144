import { isBehindModal } from "./dom/modals.ts";

/** An element, or a CSS selector for the first one in the page that matches. */
export type Target = Element | string;

const MAX_SHOWN = 2000;

/** The text of a node as a reader sees it: trimmed, with each run of white space as one space. */
export function textOf(node: Node): string {
  return (node.textContent ?? "").replace(/\s+/g, " ").trim();
}

/** The first element below `root` that matches and, if `text` is given, holds it. The error shows what is there. */
export function findIn<E extends Element = HTMLElement>(root: Element, selector: string, text?: string): E {
  const found = [...root.querySelectorAll<E>(selector)].find((element) => !text || textOf(element).includes(text));
  if (found) return found;
  const markup = root.innerHTML.replaceAll("<!---->", "");
  const shown = markup.length > MAX_SHOWN ? markup.slice(0, MAX_SHOWN) + "…" : markup;
  throw new Error(`Nothing matches "${selector}"${text ? ` with the text "${text}"` : ""} in:\n${shown}`);
}

/** What keeps a person from `element`, as far as the markup tells. */
export function obstacleTo(element: Element): string | undefined {
  return hiderOf(element) ?? (isBehindModal(element) ? "a modal <dialog> is open, and it lies outside" : undefined);
}

function hiderOf(element: Element): string | undefined {
  // A file input is often hidden behind a label or a button that opens it.
  let around = element.matches("input[type=file]") ? element.parentElement : element;
  for (let inner: Element | undefined; around; inner = around, around = around.parentElement) {
    const tag = `<${around.localName}>`, isOpen = around.hasAttribute("open");
    if (around.localName === "dialog" && !isOpen) return `the ${tag} is closed`;
    if (around.localName === "details" && !isOpen && around !== element && inner?.localName !== "summary") {
      return `the ${tag} is closed`;
    }
    if (around.hasAttribute("inert")) return `the ${tag} is inert`;
    if (around.hasAttribute("hidden") || (around as HTMLElement).style?.display === "none") {
      return `the ${tag} is hidden`;
    }
  }
}

/** The element that a helper was told to act on, if a person could reach it. */
export function reach<E extends Element = HTMLElement>(target: Target): E {
  const element = resolve<E>(target), obstacle = obstacleTo(element);
  if (obstacle) throw new Error(`A person cannot reach this <${element.localName}>: ${obstacle}.`);
  return element;
}

function resolve<E extends Element = HTMLElement>(target: Target): E {
  if (typeof document === "undefined") throw new Error("There is no page yet. Await render() or useDom() first.");
  if (typeof target === "string") return findIn<E>(document.body, target);
  if (!(target instanceof Element)) throw new TypeError(`Expected an element or a CSS selector, not ${target}.`);
  if (!target.isConnected) throw new Error(`This <${target.localName}> is no longer in the page. Find it again.`);
  return target as E;
}
