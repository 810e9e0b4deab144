/** Runs a component on a custom element, each time that the element is in a document. */
import type { Class } from "../../observable/model.ts";
import { detached, report } from "../../observable/owner.ts";
import type { Subscribable } from "../../observable/subscriber.ts";
import { childAt, type Host, HOSTED, setInputFromText } from "../nodes/child.ts";
import { createMarker } from "../nodes/dom.ts";
import { type Content, View } from "../nodes/view.ts";
import { ComponentController } from "./component_controller.ts";
import { takeLightContent } from "./light_content.ts";
import { createRoot, startApp } from "./mount.ts";
import { construct } from "./construct.ts";

/** `firstName` is set by `first-name`, and by `firstName`, which HTML reads in lower case. */
export function attributesFor(input: string): string[] {
  return [input.replace(/[A-Z]/g, "-$&").toLowerCase(), input.toLowerCase()];
}

/** Whether a property of that name would hide nothing that every element has. */
export function isFree(name: string): boolean {
  return !(name in HTMLElement.prototype);
}

const isObservable = (value: unknown): value is Subscribable<unknown> =>
  typeof (value as Subscribable<unknown> | undefined)?.subscribe === "function";

export class ElementController {
  readonly #host: Host;
  readonly #Declared: Class;
  /** The inputs that the class declares: bindings and setters. */
  readonly #declared: string[];
  #controller: ComponentController | undefined;
  #content: Content | undefined;
  /** What is to be set once there is a component. */
  readonly #waiting = new Map<string, { value: unknown; isText?: boolean }>();
  /** What the inputs go back to when their attributes are removed. */
  readonly #defaults = new Map<string, unknown>();
  readonly #listenedFor = new Set<string>();
  readonly #forwarded = new Set<string>();

  constructor(host: Host, Declared: Class, declared: string[]) {
    this.#host = host;
    this.#Declared = Declared;
    this.#declared = declared;
  }

  get(name: string): unknown {
    const child = childAt(this.#host);
    return child ? detached(() => child.self[name]) : this.#waiting.get(name)?.value;
  }

  set(name: string, value: unknown): void {
    this.#waiting.set(name, { value });
    childAt(this.#host)?.setInput(name, value);
  }

  setText(name: string, text: string | null): void {
    this.#waiting.set(name, { value: text, isText: true });
    if (!this.#controller) return;
    const initial = this.#defaults.get(name);
    if (text === null && typeof initial !== "boolean") this.#controller.setInput(name, initial);
    else setInputFromText(this.#controller, name, text);
  }

  /** Notes a listener. An output that is no `Subject` may do work for each subscriber, so it is subscribed to only now. */
  listenFor(name: string): void {
    this.#listenedFor.add(name);
    this.#forward(name);
  }

  /** Starts, ends or restyles the component, by where the element is now. */
  settle(): void {
    if (!this.#host.isConnected) this.#end();
    else if (this.#controller) this.#installStyles(this.#controller);
    // Where Antylar itself has rendered the tag, the component is there already.
    else if (!childAt(this.#host)) this.#start();
  }

  #start(): void {
    const host = this.#host, root = createRoot(host);
    const controller = this.#controller = new ComponentController(this.#Declared, host, root);
    controller.ownsElement = false;
    controller.onDispose(() => root.dispose());
    this.#content = takeLightContent(host);
    try {
      startApp(root, () => {
        construct(controller, this.#Declared);
        this.#connect(controller);
        controller.startOrThrow(this.#content);
      });
    } catch (error) {
      this.#end();
      report(error);
    }
  }

  #connect(controller: ComponentController): void {
    const host = this.#host, { self } = controller;
    const own = Object.keys(self).filter((name) => !name.endsWith("_") && !(name in controller.declaration.services));
    const fields = own.filter((name) => !isObservable(self[name]));
    for (const name of [...this.#declared, ...fields]) this.#defaults.set(name, self[name]);
    const waiting = [...this.#waiting];
    this.#followAttributes(fields, controller);
    for (const [name, { value, isText }] of waiting) {
      if (isText) this.setText(name, value as string | null);
      else this.set(name, value);
    }
    for (const name of [...this.#declared, ...fields].filter(isFree)) {
      // A property that was set before the element knew of it.
      const early = Object.getOwnPropertyDescriptor(host, name);
      if (early && "value" in early) this.set(name, early.value);
      Object.defineProperty(host, name, {
        configurable: true,
        get: () => this.get(name),
        set: (value) => this.set(name, value),
      });
    }
    this.#forwarded.clear();
    const subjects = own.filter((name) => typeof (self[name] as { next?: unknown } | undefined)?.next === "function");
    for (const name of [...subjects, ...this.#listenedFor]) this.#forward(name);
  }

  // The browser asks for the attributes to observe before any instance, and so any field, exists.
  #followAttributes(fields: string[], controller: ComponentController): void {
    const host = this.#host;
    const inputs = new Map(fields.flatMap((name) => attributesFor(name).map((attribute) => [attribute, name])));
    const read = (attribute: string): void => this.setText(inputs.get(attribute)!, host.getAttribute(attribute));
    for (const attribute of inputs.keys()) if (host.hasAttribute(attribute)) read(attribute);
    const observer = new MutationObserver((records) => records.forEach((record) => read(record.attributeName!)));
    observer.observe(host, { attributeFilter: [...inputs.keys()] });
    controller.onDispose(() => observer.disconnect());
  }

  #forward(name: string): void {
    const controller = this.#controller,
      source = controller && name in controller.self ? controller.self[name] : undefined;
    if (!controller || this.#forwarded.has(name) || !isObservable(source)) return;
    this.#forwarded.add(name);
    const subscription = detached(() =>
      source.subscribe({
        next: (detail) => void this.#host.dispatchEvent(new CustomEvent(name, { detail })),
        error: (error) => controller.handleError(error),
        complete() {},
      })
    );
    controller.onDispose(() => subscription.unsubscribe());
  }

  // The element may have moved into a shadow root, or out of one.
  #installStyles({ app }: ComponentController): void {
    const root = app.styleRoot = this.#host.getRootNode();
    for (const element of [this.#host, ...this.#host.querySelectorAll("*")]) {
      const controller = childAt(element) as ComponentController | undefined;
      if (!controller?.styleScope) continue;
      (controller.definition.styles ?? controller.definition.stylesFrom(controller.self.styler() ?? "")).installIn(
        root,
      );
    }
  }

  /** Ends the component. The element keeps its inputs and gets its children back, in case it returns. */
  #end(): void {
    const controller = this.#controller, host = this.#host;
    if (!controller) return;
    for (const name of this.#declared) {
      if (`${name}_` in controller.self) this.#waiting.set(name, { value: controller.self[name] });
    }
    controller.destroy();
    this.#controller = host[HOSTED] = undefined;
    this.#content?.forEach((project) => project(host.appendChild(createMarker()), new View()));
  }
}
