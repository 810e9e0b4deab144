/** Validates with a Standard Schema, and finds the control that each of its issues is about. */
import { DEV } from "../../../observable/dev.ts";
import { whenNamed } from "../../../observable/flags.ts";
import type { ValidationErrors, Validator } from "./check.ts";

export const HAS_SCHEMA: boolean = /* @__PURE__ */ whenNamed("schema");

/**
 * What a schema answers. Without issues, the value is good.
 *
 * @internal
 */
export interface SchemaResult {
  /** What is wrong, and where in the value. */
  readonly issues?:
    | readonly { readonly message: string; readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] }[]
    | undefined;
}

/**
 * A schema of zod, valibot or another library that follows Standard Schema.
 *
 * @internal
 */
export interface StandardSchema {
  /** What the standard adds to a schema. */
  readonly "~standard": { readonly validate: (value: unknown) => SchemaResult | Promise<SchemaResult> };
}

const validators = /* @__PURE__ */ new WeakSet<object>();
/** For each list of messages that a schema has given, their paths. */
const paths = /* @__PURE__ */ new WeakMap<readonly string[], PropertyKey[][]>();

function errorsOf({ issues }: SchemaResult): ValidationErrors | null {
  if (!issues) return null;
  const schema = issues.map(({ message }) => message);
  paths.set(
    schema,
    issues.map(({ path }) => Array.from(path ?? [], (step) => typeof step === "object" ? step.key : step)),
  );
  return { schema };
}

export function schemaValidator(schema: StandardSchema): Validator<unknown> {
  if (DEV && typeof schema?.["~standard"]?.validate !== "function") {
    throw new TypeError("Validators.schema needs a Standard Schema, such as one of zod 3.24 or valibot 1 or later.");
  }
  const validator: Validator<unknown> = (value) => {
    const result = schema["~standard"].validate(value);
    return "then" in result ? result.then(errorsOf) : errorsOf(result);
  };
  validators.add(validator);
  return validator;
}

export function isSchemaValidator(validator: Validator<never>): boolean {
  return validators.has(validator);
}

/** The deepest control on `path`. An issue inside the value of a control is that control's. */
function controlAt(control: object, path: PropertyKey[]): object {
  for (const key of path) {
    const { controls } = control as { controls?: Record<PropertyKey, object> };
    if (!controls || !Object.hasOwn(controls, key) || typeof controls[key] !== "object") break;
    control = controls[key];
  }
  return control;
}

/** A control that has a schema, and what its validators have found. */
export type Finding = [holder: object, errors: ValidationErrors | null];

/** The errors of `control`: what its other validators have found, or else the issues that are about it. */
export function withIssues(
  control: { disabled: boolean },
  own: ValidationErrors | null,
  findings: Finding[],
): ValidationErrors | null {
  if (!findings.length || control.disabled) return own;
  if (own && !(findings[0][0] === control && paths.has(own.schema!))) return own;
  const schema = findings.flatMap(([holder, errors]) => {
    const messages = errors?.schema ?? [], where = paths.get(messages);
    return where ? messages.filter((_, index) => controlAt(holder, where[index]) === control) : [];
  });
  return schema.length ? { schema } : null;
}
