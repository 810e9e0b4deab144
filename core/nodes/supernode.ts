import { cellOf } from "../../observable/binding.ts";
import { DEV } from "../../observable/dev.ts";
import { isPlainObject } from "../../observable/plain_object.ts";
import { checkKeys } from "../../observable/suggest.ts";
import { type Callback, renderUnder, repeat, showIf } from "./blocks.ts";
import { thisFor } from "./callback_this.ts";
import { childAt } from "./child.ts";
import { addClasses, classNames, classWriter } from "./classes.ts";
import { allowForType, checkValueOptions, tieControl } from "./controls.ts";
import { DirectiveEffect } from "./directive.ts";
import { native } from "./dom.ts";
import { Listener, wake } from "./events.ts";
import type { TieOptions } from "./element_tie.ts";
import { fillFields } from "./fill_fields.ts";
import { setStyle, SHOWN, styleWriter } from "./inline_styles.ts";
import type { KeyOf } from "./list.ts";
import { setAttribute } from "./setters.ts";
import { cellFor, isStream, reader } from "./streams.ts";
import { type Supernode, TIE, type Tieable } from "./supernode_types.ts";
import { setTransition } from "./transitions/transition.ts";
import type { View } from "./view.ts";
import { viewFor } from "./view_for.ts";
import { NOTHING, watch, type Write } from "./watch.ts";
import { writerFor } from "./writers.ts";

const mayChange = (value: unknown): boolean => !!cellOf(value) || isStream(value);

/** Does what `[name]="value"` does. */
export function set(element: Element, name: string, value: unknown, view: View): void {
  const child = childAt(element), cell = cellFor(value, view);
  const write = child?.hasInput(name) ? (_: Element, input: unknown) => child.setInput(name, input) : writerFor(name);
  if (cell) watch(element, view, () => cell.get(), write);
  else if (/^(class|style)$/.test(name) && isPlainObject(value) && Object.values(value).some(mayChange)) {
    const members = Object.entries(value).map(([key, member]) => [key, reader(member, view)] as const);
    watch(element, view, () => Object.fromEntries(members.map(([key, read]) => [key, read()])), write);
  } else write(element, value, NOTHING);
}

type Method = (element: Element, name: string, ...args: never[]) => void;

/** Lets `method` take its name after a dot as well. Names in CSS and HTML have hyphens where code has underscores. */
function dotted(element: Element, method: Method, underscore = "-"): unknown {
  const call = (name: string, ...args: never[]): Element => (method(element, name, ...args), element);
  return new Proxy(call, {
    get: (_, name) => typeof name === "string" ? call.bind(null, name.replaceAll("_", underscore)) : undefined,
  });
}

function classChain(element: Element, action: "add" | "remove"): unknown {
  const call = (...names: string[]): Element => {
    if (action === "add") addClasses(element, classNames(names));
    else native(element).classList.remove(...classNames(names));
    return element;
  };
  const chain: unknown = new Proxy(call, {
    get: (_, name) => typeof name === "string" ? (call(name.replaceAll("_", "-")), chain) : undefined,
  });
  return chain;
}

function checkCallback(method: string, callback: unknown): void {
  if (typeof callback !== "function") {
    throw new TypeError(
      `${method} needs a function, but got ${typeof callback}. Pass the function, without calling it.`,
    );
  }
}

function bind(element: Element, event: string, callback: Callback, args: unknown[], passEvent: boolean): void {
  if (DEV) checkCallback(passEvent ? "_bind" : "_bindx", callback);
  const handler = (view: View, sent: unknown): unknown =>
    callback.apply(thisFor(callback, view), passEvent ? [sent, ...args] : args);
  native(element).addEventListener(event, new Listener(viewFor(element), handler));
}

function tie(element: Element, binding: unknown, options: TieOptions = {}): void {
  const cell = cellOf(binding);
  if (!cell) {
    throw new TypeError(`A two-way value needs a binding${DEV ? ", as in _fmtvalue(this.name_), not its value." : ""}`);
  }
  tieControl(element, viewFor(element), cell, options);
}

function tieForm(element: Element, model: unknown, method: "_control" | "_form", event?: string): void {
  const view = viewFor(element), read = reader(model, view);
  new DirectiveEffect(element, view, () => [read()], ([current]) => {
    if (DEV && current != null && !(current as Tieable)[TIE]) {
      throw new TypeError(`${method} needs a ${method === "_form" ? "FormGroup" : "FormControl"}, not its value.`);
    }
    (current as Tieable | undefined)?.[TIE](element as Supernode, method, event);
  }).start();
}

/** Writes `on` while `trigger` holds and `off` while it does not. Any of the three may change. */
function toggle(element: Element, write: Write, ...args: unknown[]): void {
  const view = viewFor(element);
  const [trigger, on, off] = args.map((argument) => reader(argument, view));
  const read = (): unknown => trigger() ? on() : off();
  if (args.some(mayChange)) watch(element, view, read, write);
  else write(element, read(), NOTHING);
}

const displays = /* @__PURE__ */ new WeakMap<Element, string>();

/** The inline `display` that the element has, or had before it was hidden. */
function ownDisplay(element: HTMLElement): string {
  const current = native(element).style.getPropertyValue("display");
  if (current !== "none") displays.set(element, current);
  return displays.get(element) ?? "";
}

function checkDisplayValue(show: unknown): void {
  if (!isPlainObject(show) || isStream(show)) return;
  const values = [show.show ?? "", show.hide ?? "none"].map((value) => JSON.stringify(value));
  throw new TypeError(
    `_display takes its values in order, not as an object. Write _display(trigger, ${values.join(", ")}).`,
  );
}

function find(root: Element, css: string): Supernode {
  const found = native(root).querySelector(css);
  if (!found) {
    const remedy = DEV ? " Check the selector; what *_if or *_for has not shown is not there." : "";
    throw new Error(`select("${css}") found nothing in <${native(root).localName}>.${remedy}`);
  }
  return supercharge(found as HTMLElement);
}

// A bundle drops each of these that the app never names.
const supernodeMethods: object & ThisType<HTMLElement> = {
  _fmt(...args: unknown[]): Element {
    fillFields(this, viewFor(this), args);
    return this;
  },
  _fmtvalue(binding: unknown, options?: TieOptions): Element {
    if (DEV) checkValueOptions(options);
    tie(this, binding, options);
    return this;
  },
  _fmtval(binding: unknown, options?: TieOptions): Element {
    if (DEV) checkValueOptions(options);
    tie(this, binding, options);
    return this;
  },
  get _fmtevt(): unknown {
    return dotted(this, (element, event, binding: unknown) => tie(element, binding, { event }), "_");
  },
  _render(render: Callback, ...args: unknown[]): Element {
    if (DEV) checkCallback("_render", render);
    renderUnder(this, viewFor(this), render, args);
    return this;
  },
  _for(list: unknown, render: Callback, options?: { key?: KeyOf }): Element {
    if (DEV) checkCallback("_for", render);
    if (DEV) checkKeys(options ?? {}, ["key"], "_for");
    repeat(this, viewFor(this), list, render, options?.key);
    return this;
  },
  _if(condition: unknown, render: Callback, otherwise?: Callback): Element {
    if (DEV) checkCallback("_if", render);
    showIf(this, viewFor(this), condition, render, otherwise);
    return this;
  },
  get _bind(): unknown {
    return dotted(
      this,
      (element, event, call: Callback, ...args: unknown[]) => bind(element, event, call, args, true),
      "_",
    );
  },
  get _bindx(): unknown {
    return dotted(
      this,
      (element, event, call: Callback, ...args: unknown[]) => bind(element, event, call, args, false),
      "_",
    );
  },
  get _attr(): unknown {
    return dotted(
      this,
      (element, name, trigger: unknown, on: unknown = "true", off?: unknown) => {
        allowForType(element, name);
        toggle(element, (_, value) => setAttribute(element, name, value), trigger, on, off);
      },
    );
  },
  get _style(): unknown {
    return dotted(
      this,
      (element, name, trigger: unknown, on: unknown = trigger, off?: unknown) =>
        toggle(element, styleWriter(name), trigger, on, off),
    );
  },
  get _class(): unknown {
    return dotted(this, (element, name, trigger: unknown) => {
      const view = viewFor(element), write = classWriter(name);
      if (mayChange(trigger)) watch(element, view, reader(trigger, view), write);
      else write(element, trigger, NOTHING);
    });
  },
  _display(trigger: unknown, show?: unknown, hide: unknown = "none"): Element {
    if (DEV) checkDisplayValue(show);
    const own = ownDisplay(this);
    toggle(this, styleWriter("display"), trigger, show ?? (mayChange(trigger) ? SHOWN : own), hide);
    return this;
  },
  _displayToggle(onoff?: unknown): Element {
    const isHidden = native(this).style.getPropertyValue("display") === "none";
    const write: Write = (element, value) => setStyle(element, "display", value);
    toggle(this, write, onoff ?? isHidden, ownDisplay(this), "none");
    return this;
  },
  _transition(name: unknown): Element {
    const view = viewFor(this);
    setTransition(this, view, reader(name, view));
    return this;
  },
  get class_(): unknown {
    return classChain(this, "add");
  },
  get classless_(): unknown {
    return classChain(this, "remove");
  },
  _set(name: string, value: unknown): Element {
    allowForType(this, name);
    set(this, name, value, viewFor(this));
    return this;
  },
  _control(control: unknown, event?: string): Element {
    tieForm(this, control, "_control", event);
    return this;
  },
  _form(group: unknown): Element {
    tieForm(this, group, "_form");
    return this;
  },
  select(css?: string): Element | undefined {
    // Inputs and textareas have a select() of their own, which selects their text.
    if (css !== undefined) return find(this, css);
    nativePrototypeOf(this).select.call(this);
  },
  selectAll(css: string): Element[] {
    return [...native(this).querySelectorAll(css)].map((found) => supercharge(found));
  },
};

/** For each kind of element, a prototype that adds the methods to its own. Those map to themselves. */
const prototypes = /* @__PURE__ */ new Map<object, object>();

function nativePrototypeOf(element: Element): HTMLInputElement {
  const prototype = Object.getPrototypeOf(element);
  return prototypes.get(prototype) === prototype ? Object.getPrototypeOf(prototype) : prototype;
}

/** Gives an element the supernode methods. No built-in prototype is touched. A builder says which tag it has just made. */
export function supercharge<Base extends Element>(element: Base, newTag?: string): Supernode<Base> {
  // Whatever its holder listens for comes after the template's own listener.
  if (!newTag) wake(element);
  // A custom element gets a new prototype when it is defined, and its own members must stay in reach.
  if ((newTag ?? native(element).localName).includes("-") && !childAt(element)) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(supernodeMethods))) {
      if (!(name in element)) Object.defineProperty(element, name, descriptor);
    }
    return element as Supernode<Base>;
  }
  const builtIn = Object.getPrototypeOf(element);
  let prototype = prototypes.get(builtIn);
  if (!prototype) {
    prototype = Object.create(builtIn, Object.getOwnPropertyDescriptors(supernodeMethods)) as object;
    prototypes.set(builtIn, prototype).set(prototype, prototype);
  }
  return Object.setPrototypeOf(element, prototype);
}
