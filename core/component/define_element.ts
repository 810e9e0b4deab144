import { DEV } from "../../observable/dev.ts";
import type { BindingValues, Class } from "../../observable/model.ts";
import { native } from "../nodes/dom.ts";
import { Component } from "./component.ts";
import { definitionOf } from "./definition.ts";
import { attributesFor, ElementController, isFree } from "./element_controller.ts";
import { loadFiles } from "./files.ts";
import { isComponent, nameOf } from "./tags.ts";

/**
 * The class of a component's custom element, which has the bindings as properties.
 *
 * @internal
 */
type ElementClass<Instance> = new () => HTMLElement & BindingValues<Instance>;

/** The bindings and setters of a class of components. */
function declaredInputs(Declared: Class): string[] {
  const names = new Set<string>();
  for (let level = Declared.prototype; level !== Component.prototype; level = Object.getPrototypeOf(level)) {
    for (const [name, { set }] of Object.entries(Object.getOwnPropertyDescriptors(level))) {
      if (set && !name.endsWith("_")) names.add(name);
    }
  }
  return [...names];
}

/** Waits for the components' files, and for the parser to have read the element's children. */
async function whenReady(): Promise<void> {
  await loadFiles();
  const page = native(document);
  if (page.readyState !== "loading") return;
  await new Promise((resolve) => page.addEventListener("readystatechange", resolve, { once: true }));
}

/**
 * Makes a standard custom element of a component, under its own tag or under `tag`. Attributes and properties are its
 * inputs, and its outputs are DOM events with the value as their `detail`. Gives the element's class.
 *
 * @example
 * ```ts ignore
 * import { Component, defineElement } from "antylar";
 *
 * class HelloBadge extends Component.with({ bindings: { name: "" }, htmlsheet: "Hello, {name}" }) {}
 *
 * const Badge = defineElement(HelloBadge);
 * document.body.appendChild(new Badge()).name = "Ada";
 * ```
 */
export function defineElement<Instance extends Component>(
  Declared: Class<Instance>,
  tag?: string,
): ElementClass<Instance> {
  if (DEV && !isComponent(Declared)) {
    throw new TypeError(`defineElement: ${nameOf(Declared)} is no component. Give its class.`);
  }
  tag ??= definitionOf(Declared).tag;
  if (DEV && (!tag.includes("-") || customElements.get(tag))) {
    const fault = tag.includes("-") ? "is defined already" : "lacks the hyphen that a custom element needs";
    throw new TypeError(`defineElement(${Declared.name}): <${tag}> ${fault}. Give another tag as the second argument.`);
  }
  const inputs = declaredInputs(Declared);
  const byAttribute = new Map(inputs.flatMap((name) => attributesFor(name).map((attribute) => [attribute, name])));

  class ComponentElement extends HTMLElement {
    static readonly observedAttributes = [...byAttribute.keys()];
    readonly #controller = new ElementController(this, Declared, inputs);

    static {
      for (const name of inputs.filter(isFree)) {
        Object.defineProperty(this.prototype, name, {
          get(this: ComponentElement): unknown {
            return this.#controller.get(name);
          },
          set(this: ComponentElement, value: unknown): void {
            this.#controller.set(name, value);
          },
        });
      }
    }

    attributeChangedCallback(attribute: string, _previous: string | null, text: string | null): void {
      this.#controller.setText(byAttribute.get(attribute)!, text);
    }

    connectedCallback(): void {
      whenReady().then(() => this.#controller.settle());
    }

    // A move is a removal and an insertion, and only afterwards can the two be told apart.
    disconnectedCallback(): void {
      this.connectedCallback();
    }

    override addEventListener(...args: Parameters<HTMLElement["addEventListener"]>): void {
      super.addEventListener(...args);
      this.#controller.listenFor(args[0]);
    }
  }
  customElements.define(tag, ComponentElement);
  return ComponentElement as never;
}
