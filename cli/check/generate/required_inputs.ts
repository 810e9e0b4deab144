import type { Tag } from "../../../core/compiler/tree.ts";
import type { AppClass } from "../app/classes.ts";
import type { Scope } from "./scope.ts";

/** Warns of a tag that does not give all that its component has in `required`. */
export function checkRequiredInputs({ at, tag, directives }: Tag, child: AppClass, { check }: Scope): void {
  const { statics, properties, calls, attributeMessages = [] } = directives;
  const given = new Set(
    [...statics, ...properties, ...attributeMessages].map(({ name }) => name.replace(/^i18n-/, "")),
  );
  // The form that a name ties it to may be in another template.
  if (given.has("name") || calls.some(({ name }) => /^_(fmtval|fmtevt|control)/.test(name))) given.add("value");
  const missing = [...new Set(check.context.classes.requiredOf(child).map(({ text }) => text))]
    .filter((name) => !given.has(name) && child.instance.getProperty(name));
  if (missing.length === 0) return;
  const names = missing.map((name) => `"${name}"`).join(", "),
    remedy = missing.map((name) => `[${name}]="…"`).join(" ");
  check.warnings.set(at, `<${tag}> lacks the required input${missing.length > 1 ? "s" : ""} ${names}. Add ${remedy}.`);
}
