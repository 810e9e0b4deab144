/** A class field is defined on the instance, where it would hide a binding's accessor and leave views dead. */
import { fieldsIn } from "./class_fields.ts";
import type { Cell } from "./graph.ts";
import { report } from "./owner.ts";

const checked = /* @__PURE__ */ new WeakSet<object>();

/** Throws if the class of a new instance has a field with the name of one of its bindings. For development. */
export function checkFields(instance: object, Declared: { name: string }, cells: Cell[]): void {
  if (checked.has(Declared)) return;
  const bindings = cells.map((cell) => cell.name);
  const hiddenAmong = (fields: string[]): TypeError | undefined => {
    const field = fields.find((name) => bindings.includes(name.replace(/_$/, "")));
    if (field === undefined) return;
    return new TypeError(
      `${Declared.name}: the field "${field}" would hide the binding "${field.replace(/_$/, "")}". Remove the field ` +
        `and give its value in bindings, or write "declare" before it if it only states a type.`,
    );
  };
  for (let Level = Declared; Level !== Function.prototype; Level = Object.getPrototypeOf(Level)) {
    const error = hiddenAmong(fieldsIn(Function.prototype.toString.call(Level)));
    if (error) throw error;
  }
  checked.add(Declared);
  // A computed name, or a field that a compiler has moved into the constructor, shows only on the finished instance.
  queueMicrotask(() => {
    const error = hiddenAmong(Object.getOwnPropertyNames(instance));
    if (error) report(error);
  });
}
