import type { Problem } from "./protocol.ts";

/**
 * Shows the number of findings in a corner of the page, and the findings when that is clicked. It takes no focus. Like
 * the overlay, it runs in the browser from the function's text, under any content policy.
 */
export function showNotice(findings: Problem[]): void {
  const old = document.querySelector("antylar-notice"), wasOpen = old?.shadowRoot?.querySelector("details")?.open;
  old?.remove();
  if (findings.length === 0) return;
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`
    :host { all: initial }
    aside {
      position: fixed; z-index: 2147483647; right: 12px; bottom: 12px; max-width: min(40rem, 100vw - 24px);
      display: flex; align-items: start; border: 1px solid #6b7280; border-radius: 8px; background: #1b1d23;
      color: #eceef2; font: 13px/1.5 system-ui, sans-serif; direction: ltr;
    }
    details { min-width: 0 }
    summary { padding: 6px 0 6px 12px; color: #ffcf70; cursor: pointer }
    button { padding: 6px 12px; border: 0; background: none; color: inherit; font: inherit; cursor: pointer }
    ul { max-height: 40vh; margin: 0; padding: 0 0 0 12px; overflow: auto; list-style: none }
    li { padding: 8px 0; border-top: 1px solid #3a3f4b }
    p, pre { margin: 0; overflow-wrap: anywhere }
    p { white-space: pre-wrap }
    pre { overflow-x: auto }
    pre, .where { font: 12px/1.5 ui-monospace, monospace }
    .where { color: #8ecbff }
    @media print { aside { display: none } }
  `);
  const add = (parent: ParentNode, tag: string, properties: object = {}): HTMLElement =>
    parent.appendChild(Object.assign(document.createElement(tag), properties));

  const host = document.createElement("antylar-notice"), root = host.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = [sheet];
  const box = add(root, "aside", { ariaLabel: "Findings of antylar check" });
  const details = add(box, "details", { open: wasOpen });
  add(details, "summary", { textContent: `check: ${findings.length} finding${findings.length === 1 ? "" : "s"}` });
  add(box, "button", { textContent: "×", ariaLabel: "Hide the findings", onclick: () => host.remove() });
  const list = add(details, "ul", { tabIndex: 0 });
  for (const { where, message, source } of findings) {
    const item = add(list, "li");
    add(item, "p", { textContent: where, className: "where" });
    add(item, "p", { textContent: message });
    add(item, "pre", { textContent: source });
  }
  // Beside the body, which the app may fill or empty.
  document.documentElement.append(host);
}
