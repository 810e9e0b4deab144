import { define, sideTable } from "../define.ts";
import { radioGroup } from "../fields.ts";
import type { ElementClasses } from "./elements.ts";

/** What a person or a script has changed. Whatever is missing here follows the attributes. */
interface Edits {
  value?: string;
  checked?: boolean;
  selection?: [start: number, end: number];
  files?: Iterable<File> | null;
}

const editsOf = sideTable<Edits>(() => ({}));
const NUMBER = /^-?(\d+|\d*\.\d+)(e[-+]?\d+)?$/i;

/** Returns an input or textarea to what its markup says. */
export function resetControl(control: Element): void {
  Object.assign(editsOf(control), { value: undefined, checked: undefined, selection: undefined, files: undefined });
}

/** Gives inputs and textareas their value, checkedness and selection. */
export function installControls({ HTMLInputElement, HTMLTextAreaElement, HTMLButtonElement }: ElementClasses): void {
  for (const [{ prototype }, fallback] of [[HTMLInputElement, "text"], [HTMLButtonElement, "submit"]] as const) {
    define<Element>(prototype, {
      get type() {
        return this.getAttribute("type")?.toLowerCase() || fallback;
      },
      set type(type: string) {
        this.setAttribute("type", type);
      },
    });
  }

  define<HTMLInputElement>(HTMLInputElement.prototype, {
    indeterminate: false,
    get value() {
      if (/^(checkbox|radio)$/.test(this.type)) return this.getAttribute("value") ?? "on";
      return sanitise(this, editsOf(this).value ?? this.defaultValue);
    },
    set value(value: string | null) {
      if (/^(checkbox|radio|hidden|submit|reset|button)$/.test(this.type)) this.defaultValue = String(value ?? "");
      else if (this.type === "file") editsOf(this).files = undefined;
      else setText(this, value);
    },
    get defaultValue() {
      return this.getAttribute("value") ?? "";
    },
    set defaultValue(value: string) {
      this.setAttribute("value", value);
    },
    get valueAsNumber() {
      return this.value === "" ? NaN : Number(this.value);
    },
    set valueAsNumber(value: number) {
      this.value = String(value);
    },
    get checked() {
      return editsOf(this).checked ?? this.defaultChecked;
    },
    set checked(checked: boolean) {
      if (checked && this.type === "radio") { for (const other of radioGroup(this)) editsOf(other).checked = false; }
      editsOf(this).checked = !!checked;
    },
    get defaultChecked() {
      return this.hasAttribute("checked");
    },
    set defaultChecked(checked: boolean) {
      this.toggleAttribute("checked", !!checked);
    },
    get files() {
      return this.type === "file" ? editsOf(this).files ?? [] : null;
    },
    set files(files: Iterable<File> | null) {
      editsOf(this).files = files;
    },
  });

  define<HTMLTextAreaElement>(HTMLTextAreaElement.prototype, {
    type: "textarea",
    get value() {
      return (editsOf(this).value ?? this.defaultValue).replace(/\r\n?/g, "\n");
    },
    set value(value: string | null) {
      setText(this, value);
    },
    get defaultValue() {
      return this.textContent;
    },
    set defaultValue(value: string) {
      this.textContent = value;
    },
  });

  for (const { prototype } of [HTMLInputElement, HTMLTextAreaElement]) {
    define<HTMLInputElement>(prototype, {
      get selectionStart() {
        return selectionOf(this)?.[0] ?? null;
      },
      get selectionEnd() {
        return selectionOf(this)?.[1] ?? null;
      },
      setSelectionRange(start: number, end: number) {
        editsOf(this).selection = [Math.min(start, end, this.value.length), Math.min(end, this.value.length)];
      },
      select() {
        this.setSelectionRange(0, this.value.length);
      },
    });
  }
}

function selectionOf(control: HTMLInputElement): Edits["selection"] {
  if (/^(text|textarea|search|url|tel|password)$/.test(control.type)) return editsOf(control).selection ?? [0, 0];
}

function setText(control: HTMLInputElement | HTMLTextAreaElement, value: string | null): void {
  const old = control.value;
  editsOf(control).value = value === null ? "" : String(value);
  if (control.value !== old) control.setSelectionRange(Infinity, Infinity);
}

function sanitise(input: HTMLInputElement, text: string): string {
  if (input.type === "number") return NUMBER.test(text) ? text : "";
  if (input.type !== "range") return text.replace(/[\r\n]/g, "");
  const [min, max] = [Number(input.min || 0), Number(input.max || 100)];
  return String(NUMBER.test(text) ? Math.min(Math.max(Number(text), min), max) : (min + max) / 2);
}
