import { define, sideTable } from "./define.ts";

const choiceOf = sideTable<{ selected?: boolean }>(() => ({}));
/** The options that a select had when a script chose none. It shows nothing only until they change. */
const emptiedAt = new WeakMap<HTMLSelectElement, HTMLOptionElement[]>();

/** Returns a select to what its markup says. */
export function resetSelect(select: HTMLSelectElement): void {
  emptiedAt.delete(select);
  for (const option of select.options) choiceOf(option).selected = undefined;
}

/** Gives selects and options their selection. deno_dom has none, and happy-dom loses it when options move. */
export function installSelects({ HTMLSelectElement, HTMLOptionElement }: Record<string, { prototype: object }>): void {
  define<HTMLSelectElement>(HTMLSelectElement.prototype, {
    get type() {
      return this.multiple ? "select-multiple" : "select-one";
    },
    get selectedOptions() {
      const options = [...this.options];
      const chosen = options.filter(isChosen);
      if (this.multiple) return chosen;
      if (chosen.length) return chosen.slice(-1);
      const before = emptiedAt.get(this);
      if (before?.length === options.length && before.every((option, i) => option === options[i])) return [];
      return options.filter((option) => !option.disabled).slice(0, 1);
    },
    get selectedIndex() {
      return [...this.options].indexOf(this.selectedOptions[0]);
    },
    set selectedIndex(index: number) {
      const options = [...this.options];
      options.forEach((option, i) => choiceOf(option).selected = i === index);
      if (options[index]) emptiedAt.delete(this);
      else emptiedAt.set(this, options);
    },
    get value() {
      return this.selectedOptions[0]?.value ?? "";
    },
    set value(value: string) {
      this.selectedIndex = [...this.options].findIndex((option) => option.value === String(value));
    },
  });

  define<HTMLOptionElement>(HTMLOptionElement.prototype, {
    get text() {
      return this.textContent.trim().replace(/\s+/g, " ");
    },
    get value() {
      return this.getAttribute("value") ?? this.text;
    },
    set value(value: string) {
      this.setAttribute("value", value);
    },
    get index() {
      return [...this.closest("select")?.options ?? [this]].indexOf(this);
    },
    get selected() {
      const select = this.closest("select");
      return select ? [...select.selectedOptions].includes(this) : isChosen(this);
    },
    set selected(selected: boolean) {
      const select = this.closest("select");
      if (selected && select && !select.multiple) select.selectedIndex = this.index;
      else choiceOf(this).selected = !!selected;
    },
  });
}

function isChosen(option: HTMLOptionElement): boolean {
  return choiceOf(option).selected ?? option.hasAttribute("selected");
}
