import type { Problem } from "./protocol.ts";

/**
 * Covers the page with a problem, and gives the function that takes it away again. This runs in the browser, which gets
 * the function's text, so it uses nothing from outside itself. It writes no markup and no inline style, and therefore
 * works under any content policy.
 */
export function showOverlay(problem: Problem): () => void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`
    :host { all: initial }
    dialog {
      box-sizing: border-box; width: min(62rem, 100vw - 2rem); margin-top: 8vh; padding: 20px 24px;
      border: 0; border-top: 4px solid #ff6b6b; border-radius: 8px; background: #1b1d23; color: #eceef2;
      font: 15px/1.5 system-ui, sans-serif; direction: ltr;
    }
    dialog::backdrop { background: #000a }
    header { display: flex; justify-content: space-between; align-items: baseline; gap: 16px }
    h1 { margin: 0; color: #ff9b9b; font-size: 15px }
    button { padding: 4px 12px; border: 1px solid #6b7280; border-radius: 4px; background: none; color: inherit; font: inherit }
    p, pre { margin: 12px 0 0; overflow-wrap: anywhere }
    :is(p, pre):empty { display: none }
    pre, .where { font: 14px/1.5 ui-monospace, monospace }
    pre { overflow-x: auto }
    .message { font-size: 17px; white-space: pre-wrap }
    .where { color: #8ecbff }
    .source { padding: 12px 0; border-radius: 4px; background: #0e0f13 }
    .stack, .hint { color: #a7aebb; font-size: 13px }
  `);
  const add = <Name extends keyof HTMLElementTagNameMap>(parent: ParentNode, name: Name, text = "", kind = "") => {
    const element = document.createElement(name);
    element.textContent = text;
    element.className = kind;
    parent.append(element);
    return element;
  };

  const host = document.createElement("antylar-overlay");
  const root = host.attachShadow({ mode: "open" });
  root.adoptedStyleSheets = [sheet];
  const dialog = add(root, "dialog");
  dialog.role = "alertdialog";
  dialog.ariaLabel = problem.title;
  dialog.onclose = () => host.remove();
  const header = add(dialog, "header");
  add(header, "h1", problem.title);
  add(header, "button", "Close").onclick = () => dialog.close();
  for (const part of ["message", "where", "source", "stack"] as const) {
    add(dialog, part === "source" || part === "stack" ? "pre" : "p", problem[part], part);
  }
  add(dialog, "p", "This goes away when you save the fix. Escape closes it.", "hint");

  // Beside the body, which the app may fill or empty.
  document.documentElement.append(host);
  dialog.showModal();
  return () => dialog.close();
}
