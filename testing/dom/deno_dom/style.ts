import { define } from "../define.ts";

const DECLARATION = /([\w-]+)\s*:((?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\([^)]*\)|[^;])*)/g;
const IMPORTANT = /\s*!important$/;

/** An element's `style`. The attribute is its only state, so the two cannot disagree. Values are not validated. */
class InlineStyle {
  #element: Element;

  constructor(element: Element) {
    this.#element = element;
  }

  get cssText(): string {
    return serialise(this.#read());
  }

  set cssText(text: string) {
    this.#element.setAttribute("style", serialise(parse(text ?? "")));
  }

  get length(): number {
    return this.#read().size;
  }

  item(index: number): string {
    return [...this][index] ?? "";
  }

  [Symbol.iterator](): Iterator<string> {
    return this.#read().keys();
  }

  getPropertyValue(name: string): string {
    return this.#read().get(name)?.replace(IMPORTANT, "") ?? "";
  }

  getPropertyPriority(name: string): string {
    return IMPORTANT.test(this.#read().get(name) ?? "") ? "important" : "";
  }

  setProperty(name: string, value: unknown, priority?: string): void {
    const declarations = this.#read();
    const text = String(value ?? "").trim();
    if (text) declarations.set(name, priority ? `${text} !important` : text);
    else if (!declarations.delete(name)) return;
    this.#element.setAttribute("style", serialise(declarations));
  }

  removeProperty(name: string): string {
    const old = this.getPropertyValue(name);
    this.setProperty(name, "");
    return old;
  }

  #read(): Map<string, string> {
    return parse(this.#element.getAttribute("style") ?? "");
  }
}

/** A constructed sheet that can be filled and adopted. Nothing applies it: computed style belongs to a browser. */
export class StyleSheet {
  /** The text of the whole sheet, as one rule. */
  cssRules: { cssText: string }[] = [];

  replaceSync(cssText: string): void {
    this.cssRules = cssText.trim() ? [{ cssText }] : [];
  }

  replace(cssText: string): Promise<this> {
    this.replaceSync(cssText);
    return Promise.resolve(this);
  }
}

/** Gives elements `style`. */
export function installStyle(prototype: Element): void {
  const styles = new WeakMap<Element, InlineStyle>();
  define<Element>(prototype, {
    get style(): InlineStyle {
      if (!styles.has(this)) styles.set(this, withNamedProperties(new InlineStyle(this)));
      return styles.get(this)!;
    },
    set style(text: string) {
      new InlineStyle(this).cssText = text;
    },
  });
}

function withNamedProperties(style: InlineStyle): InlineStyle {
  const dashed = (name: string) => name.replace(/[A-Z]/g, (capital) => "-" + capital.toLowerCase());
  return new Proxy(style, {
    get(_, name) {
      if (typeof name === "string" && !(name in style)) return style.getPropertyValue(dashed(name));
      const member = Reflect.get(style, name);
      return typeof member === "function" ? member.bind(style) : member;
    },
    set(_, name, value) {
      if (typeof name === "symbol" || name in style) return Reflect.set(style, name, value);
      style.setProperty(dashed(name), value);
      return true;
    },
  });
}

function parse(text: string): Map<string, string> {
  return new Map(text.matchAll(DECLARATION).map(([, name, value]) => [name, value.trim()]));
}

function serialise(declarations: Map<string, string>): string {
  return [...declarations].map(([name, value]) => `${name}: ${value};`).join(" ");
}
