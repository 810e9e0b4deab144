import { native } from "../nodes/dom.ts";
import type { CompiledSheet } from "./compile.ts";

const scopeUses = /* @__PURE__ */ new Map<string, number>();

/** A component's stylesheet, and the documents and shadow roots that have it. */
export class Styles {
  /** The attribute of the elements that it applies to. */
  readonly scope: string;
  css: string;
  /** What holds the rules in each root: a constructed sheet, or a style element where there are none. */
  readonly installed: WeakMap<Node, CSSStyleSheet | Element> = new WeakMap();

  constructor({ scope, css }: CompiledSheet) {
    // Two components with the same sheet must not reach into each other.
    const uses = scopeUses.get(scope) ?? 0;
    scopeUses.set(scope, uses + 1);
    this.scope = uses ? `${scope}-${uses}` : scope;
    this.css = css.replaceAll(scope, this.scope);
  }

  installIn(root: Node): void {
    if (this.installed.has(root)) return;
    const target = native(root as Document);
    // A content policy that forbids inline styles still allows constructed sheets.
    if (target.adoptedStyleSheets) {
      const sheet = new (native(target.ownerDocument ?? root as Document)).defaultView!.CSSStyleSheet();
      sheet.replaceSync(this.css);
      target.adoptedStyleSheets = [...target.adoptedStyleSheets, sheet];
      this.installed.set(root, sheet);
    } else {
      const style = (target.head ?? root).appendChild(native(document).createElement("style"));
      style.textContent = this.css;
      this.installed.set(root, style);
    }
  }
}
