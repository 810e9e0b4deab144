import { define } from "../define.ts";
import type { DenoDomModule } from "./tree.ts";

const XHTML = "http://www.w3.org/1999/xhtml";
const SVG = "http://www.w3.org/2000/svg";

/** For each `HTML…Element`: its tags, and the properties that mirror an attribute. `?` is boolean, `#` a number. */
const KINDS: Record<string, [tags: string, reflected: string]> = {
  Anchor: ["a", "target rel download"],
  Button: ["button", "name value disabled? formNoValidate?"],
  Details: ["details", "name open?"],
  Dialog: ["dialog", "open?"],
  Div: ["div", ""],
  FieldSet: ["fieldset", "name disabled?"],
  Form: ["form", "name action method noValidate?"],
  Heading: ["h1 h2 h3 h4 h5 h6", ""],
  IFrame: ["iframe", "name src srcdoc"],
  Image: ["img", "src srcset alt loading width# height#"],
  Input: [
    "input",
    "name placeholder pattern min max step accept autocomplete disabled? required? readOnly? multiple? minLength# maxLength#",
  ],
  Label: ["label", "htmlFor"],
  LI: ["li", ""],
  OptGroup: ["optgroup", "label disabled?"],
  Option: ["option", "label disabled?"],
  Paragraph: ["p", ""],
  Progress: ["progress", "value# max#"],
  Script: ["script", "src type"],
  Select: ["select", "name disabled? required? multiple?"],
  Slot: ["slot", "name"],
  Span: ["span", ""],
  Style: ["style", "media"],
  Table: ["table", ""],
  TableCell: ["td th", "colSpan# rowSpan#"],
  TableRow: ["tr", ""],
  TextArea: ["textarea", "name placeholder disabled? required? readOnly? rows# cols# minLength# maxLength#"],
  UList: ["ul", ""],
};

/** deno_dom forgets the case of a tag. */
const SVG_NAMES = ["foreignObject", "linearGradient", "radialGradient", "clipPath", "textPath"];

/** The element classes by name, such as `HTMLInputElement`. */
export type ElementClasses = Record<string, { prototype: Element }>;

interface Internals {
  _setOwnerDocument(document: Document | null): void;
  _shallowClone(): Element;
}

/**
 * deno_dom has one class for all elements. This gives each the class of its tag when it joins a document, so that
 * `instanceof` works and only an input has `checked`.
 */
export function installElements({ Element, Document, HTMLTemplateElement }: DenoDomModule): ElementClasses {
  class HTMLElement extends Element {}
  class SVGElement extends Element {}
  const classes: ElementClasses = { HTMLElement, SVGElement, HTMLTemplateElement };
  const byTag = new Map<string, object>();
  Object.setPrototypeOf(HTMLTemplateElement.prototype, HTMLElement.prototype);
  reflect(HTMLElement.prototype, "title lang dir slot role hidden? inert? autofocus?");
  for (const [kind, [tags, reflected]] of Object.entries(KINDS)) {
    const name = `HTML${kind}Element`;
    const { prototype } = classes[name] = Object.defineProperty(class extends HTMLElement {}, "name", { value: name });
    reflect(prototype, reflected);
    for (const tag of tags.split(" ")) byTag.set(tag, prototype);
  }

  define(HTMLElement.prototype, { namespaceURI: XHTML });
  define<Element>(SVGElement.prototype, {
    namespaceURI: SVG,
    get localName() {
      return SVG_NAMES.find((name) => name.toUpperCase() === this.nodeName) ?? this.nodeName.toLowerCase();
    },
  });
  define<Element>(classes.HTMLAnchorElement.prototype, {
    get href() {
      const href = this.getAttribute("href");
      return href === null ? "" : URL.parse(href, document.baseURI)?.href ?? href;
    },
    set href(href: string) {
      this.setAttribute("href", href);
    },
  });

  const { _setOwnerDocument, _shallowClone } = Element.prototype as Element & Internals;
  define<Element>(Element.prototype, {
    _setOwnerDocument(owner: Document | null) {
      if (owner && Object.getPrototypeOf(this) === Element.prototype) {
        const parent = this.parentNode;
        const inSvg = this.localName === "svg" ||
          (parent instanceof SVGElement && parent.localName !== "foreignObject");
        Object.setPrototypeOf(this, inSvg ? SVGElement.prototype : byTag.get(this.localName) ?? HTMLElement.prototype);
      }
      _setOwnerDocument.call(this, owner);
    },
    _shallowClone() {
      return Object.setPrototypeOf(_shallowClone.call(this), Object.getPrototypeOf(this));
    },
    hasAttributes() {
      return this.getAttributeNames().length > 0;
    },
    getAttributeNS(_namespace: string | null, name: string) {
      return this.getAttribute(name);
    },
    setAttributeNS(_namespace: string | null, name: string, value: string) {
      this.setAttribute(name, value);
    },
    removeAttributeNode(attribute: Attr) {
      this.removeAttribute(attribute.name);
      return attribute;
    },
    removeAttributeNS(_namespace: string | null, name: string) {
      this.removeAttribute(name);
    },
  });
  define<Document>(Document.prototype, {
    createElementNS(namespace: string, name: string) {
      const element = this.createElement(name);
      if (namespace === SVG) Object.setPrototypeOf(element, SVGElement.prototype);
      else if (namespace !== XHTML) define(element, { namespaceURI: namespace });
      return element;
    },
  });
  mendToggle(new Document().createElement("p"));
  return classes;
}

function reflect(prototype: object, properties: string): void {
  for (const [, name, kind] of properties.matchAll(/(\w+)([?#]?)/g)) {
    const attribute = name === "htmlFor" ? "for" : name.toLowerCase();
    define<Element>(prototype, {
      get [name]() {
        const text = this.getAttribute(attribute);
        if (kind === "#") return Number(text ?? (name.endsWith("Length") ? -1 : 0));
        return kind === "?" ? text !== null : text ?? "";
      },
      set [name](value: unknown) {
        if (kind === "?") this.toggleAttribute(attribute, !!value);
        else this.setAttribute(attribute, String(value));
      },
    });
  }
}

/** `classList.toggle` gives wrong answers, in both of the classes that deno_dom has for it. */
function mendToggle(sample: Element): void {
  const whileEmpty = sample.classList;
  sample.className = "filled";
  for (const list of [whileEmpty, sample.classList]) {
    define<DOMTokenList>(Object.getPrototypeOf(list), {
      toggle(token: string, force?: boolean) {
        const on = force === undefined ? !this.contains(token) : !!force;
        if (on) this.add(token);
        else this.remove(token);
        return on;
      },
    });
  }
}
