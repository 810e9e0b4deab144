import { define, type Dom } from "./define.ts";
import { isDisabled } from "./fields.ts";

const FRAME_MS = 16;
const FROM_WINDOW = ["document", "location", "history", "localStorage", "sessionStorage"];
const FROM_DENO = [
  ...["setTimeout", "clearTimeout", "setInterval", "clearInterval", "requestAnimationFrame", "cancelAnimationFrame"],
  ...["fetch", "reportError", "Event", "CustomEvent", "AbortController", "FormData", "File", "Blob", "Date"],
];

/** Makes a stand-in's window global. What Deno has itself (`fetch`, `Event`, timers) stays Deno's. */
export function installGlobals({ window, classes }: Dom): void {
  for (const [name, value] of Object.entries(classes)) {
    if (!(name in globalThis)) define(globalThis, { [name]: value });
  }
  for (const name of FROM_WINDOW) define(globalThis, { [name]: Reflect.get(window, name) });
  define(globalThis, {
    window,
    getComputedStyle: (element: Element) => window.getComputedStyle(element),
    matchMedia: (query: string) => window.matchMedia(query),
    scrollTo: (x: number, y: number) => window.scrollTo(x, y),
    requestAnimationFrame: (callback: FrameRequestCallback) => setTimeout(() => callback(performance.now()), FRAME_MS),
    cancelAnimationFrame: (id: number) => clearTimeout(id),
    FormData: new Proxy(FormData, { construct: (Native, [form, submitter]) => fill(new Native(), form, submitter) }),
  });
  // One value under both names, so that a fake clock or a mocked fetch is also what `window.` gives.
  for (const name of FROM_DENO) {
    Object.defineProperty(window, name, {
      configurable: true,
      get: () => Reflect.get(globalThis, name),
      set: (value) => Reflect.set(globalThis, name, value),
    });
  }
}

/** Deno's FormData cannot read a form. */
function fill(data: FormData, form?: HTMLFormElement, submitter?: HTMLElement): FormData {
  for (const field of (form?.elements ?? []) as Iterable<HTMLInputElement & Pick<HTMLSelectElement, "options">>) {
    const { name, type } = field;
    if (!name || isDisabled(field) || /^(fieldset|output)$/.test(field.localName)) {
      continue;
    }
    if (field.localName === "select") {
      for (const option of field.options) if (option.selected) data.append(name, option.value);
    } else if (type === "file") {
      for (const file of field.files ?? []) data.append(name, file);
    } else if (
      /^(checkbox|radio)$/.test(type) ? field.checked : !/^(submit|reset|button)$/.test(type) || field === submitter
    ) {
      data.append(name, field.value);
    }
  }
  return data;
}
