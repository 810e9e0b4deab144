import { type AbstractControl, Component } from "antylar";

/** What the schema has against a control, once the user has left it. */
export class FieldError extends Component.with({
  bindings: { of: null as AbstractControl | null },
  required: ["of"],
  htmlsheet: `<p *_if="of?.shownErrors" class="field-error">{of?.shownErrors?.schema?.[0] ?? 'Enter a number.'}</p>`,
}) {}
