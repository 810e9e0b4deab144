import { Component, FormArray, FormControl } from "antylar";
import { FieldError } from "./field_error.ts";

/** The rows of a list of texts, which can be added and removed. */
export class LineList extends Component.with({
  url: import.meta.url,
  bindings: { lines: new FormArray<FormControl<string>>([]), legend: "", noun: "" },
  required: ["lines", "legend", "noun"],
  uses: FieldError,
}) {
  add(): void {
    this.lines.push(new FormControl(""));
    this.refs.fields.at(-1)?.focus();
  }

  remove(index: number): void {
    this.lines.removeAt(index);
    this.refs.fields[Math.max(0, index - 1)].focus();
  }
}
