import { define, sideTable } from "../define.ts";
import { runAtOnce } from "../events.ts";
import { FIELDS, isDisabled, radioGroup } from "../fields.ts";
import { resetSelect } from "../selects.ts";
import { sendForm, submitForm } from "../submit.ts";
import { resetControl } from "./controls.ts";
import type { ElementClasses } from "./elements.ts";

const customErrorOf = sideTable(() => ({ message: "" }));

/** Gives forms their fields, validation, submit and reset, selects their options, and labels their control. */
export function installForms(classes: ElementClasses): void {
  for (const kind of ["Input", "Select", "TextArea", "Button", "FieldSet"]) {
    define<HTMLInputElement>(classes[`HTML${kind}Element`].prototype, {
      get form() {
        const id = this.getAttribute("form");
        return id ? this.ownerDocument.getElementById(id) : this.closest("form");
      },
      get willValidate() {
        return !/^(Button|FieldSet)$/.test(kind) && this.type !== "hidden" && !this.readOnly && !isDisabled(this);
      },
      get validity() {
        const faults = findFaults(this);
        return { ...faults, valid: !Object.values(faults).includes(true) };
      },
      setCustomValidity(message: string) {
        customErrorOf(this).message = message;
      },
      checkValidity() {
        if (!this.willValidate || this.validity.valid) return true;
        this.dispatchEvent(new Event("invalid", { cancelable: true }));
        return false;
      },
      reportValidity() {
        return this.checkValidity();
      },
    });
  }

  define<HTMLFormElement>(classes.HTMLFormElement.prototype, {
    get elements() {
      const fields = [...(this.getRootNode() as ParentNode).querySelectorAll<HTMLInputElement>(FIELDS)]
        .filter((field) => field.form === this);
      const namedItem = (name: string) => fields.find((field) => field.name === name || field.id === name) ?? null;
      return Object.assign(fields, { namedItem });
    },
    checkValidity() {
      return [...this.elements].filter((field) => !(field as HTMLInputElement).checkValidity()).length === 0;
    },
    reportValidity() {
      return this.checkValidity();
    },
    requestSubmit(submitter?: HTMLElement) {
      runAtOnce(submitForm(this, submitter));
    },
    submit() {
      sendForm(this);
    },
    reset() {
      if (!this.dispatchEvent(new Event("reset", { bubbles: true, cancelable: true }))) return;
      for (const field of this.elements) {
        if (field instanceof HTMLSelectElement) resetSelect(field);
        else resetControl(field);
      }
    },
  });

  define<HTMLSelectElement>(classes.HTMLSelectElement.prototype, {
    get options() {
      return [...this.querySelectorAll("option")];
    },
  });

  define<HTMLLabelElement>(classes.HTMLLabelElement.prototype, {
    get control() {
      if (this.htmlFor) return this.ownerDocument.getElementById(this.htmlFor);
      return this.querySelector("input:not([type=hidden]), select, textarea, button");
    },
  });
}

function findFaults(field: HTMLInputElement): Partial<ValidityState> {
  const { type, value, pattern, min, max } = field;
  const isNumber = type === "number" && value !== "";
  return {
    valueMissing: !!field.required && isEmpty(field),
    typeMismatch: !!value &&
      (type === "email" ? !/^[^\s@]+@[^\s@]+$/.test(value) : type === "url" && !URL.canParse(value)),
    patternMismatch: !!value && !!pattern && !new RegExp(`^(?:${pattern})$`, "u").test(value),
    rangeUnderflow: isNumber && min !== "" && Number(value) < Number(min),
    rangeOverflow: isNumber && max !== "" && Number(value) > Number(max),
    badInput: false,
    customError: customErrorOf(field).message !== "",
  };
}

function isEmpty(field: HTMLInputElement): boolean {
  if (field.type === "radio") return !radioGroup(field).some((radio) => radio.checked);
  if (field.type === "file") return !field.files?.length;
  return field.type === "checkbox" ? !field.checked : !field.value;
}
