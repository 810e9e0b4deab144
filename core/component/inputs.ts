/** A component's inputs: its bindings, fields and setters, as its parent sets them. */
import { cellOf } from "../../observable/binding.ts";
import { DEV } from "../../observable/dev.ts";
import { Cell } from "../../observable/graph.ts";
import { cellNamed } from "../../observable/model.ts";
import { View } from "../nodes/view.ts";
import { watch } from "../nodes/watch.ts";
import { ComponentBase } from "./component_base.ts";
import type { ComponentController } from "./component_controller.ts";

/** One whose constructor failed takes any input, so that the failure is reported once. */
export function hasInput(controller: ComponentController, name: string): boolean {
  // Whoever gives an input asks this first, or asks for its cell.
  if (DEV) controller.missingInputs?.delete(name);
  return controller.disposed || (name in controller.self && !(name in ComponentBase.prototype));
}

/** The cell behind an input. A plain field gets one, so that templates follow it. A setter has none. */
export function inputCell(controller: ComponentController, name: string): Cell | undefined {
  if (DEV) controller.missingInputs?.delete(name);
  if (controller.disposed) return new Cell(undefined);
  const { self } = controller, field = Object.getOwnPropertyDescriptor(self, name);
  if (!field?.writable) return controller.fieldCells?.get(name) ?? cellNamed(self, name);
  const held = cellOf(field.value);
  if (held) return held;
  const cell = new Cell<unknown>(field.value, name);
  (controller.fieldCells ??= new Map()).set(name, cell);
  Object.defineProperty(self, name, { get: () => cell.get(), set: (value) => cell.set(value) });
  return cell;
}

export function setInput(controller: ComponentController, name: string, value: unknown): void {
  const cell = Object.hasOwn(controller.self, name) || controller.disposed ? inputCell(controller, name) : undefined;
  if (cell) cell.set(value);
  else controller.self[name] = value;
}

/** Has `inputs` set when the component starts, by which time its fields are initialised. A binding stays live. */
export function giveInputs(controller: ComponentController, inputs: object): void {
  controller.setGivenInputs = () => {
    controller.setGivenInputs = undefined;
    for (const [name, value] of Object.entries(inputs)) giveInput(controller, name, value);
  };
}

function giveInput(controller: ComponentController, name: string, value: unknown): void {
  if (!hasInput(controller, name)) {
    const remedy = DEV ? " Declare a binding or a field." : "";
    throw new TypeError(`${controller.definition.name} has no input "${name}".${remedy}`);
  }
  const cell = cellOf(value);
  if (cell) {
    const view = new View(controller);
    controller.own(view);
    watch(controller.node, view, () => cell.get(), (_, current) => setInput(controller, name, current));
  } else if (value !== undefined) {
    setInput(controller, name, value);
  }
}

/** Reports the required inputs that a child has not been given, as a mistake of its parent. For development. */
export function checkRequired(controller: ComponentController): void {
  const { parent, definition, declaration } = controller, missing = [...controller.missingInputs!];
  const fail = (message: string): void =>
    parent!.handleError(Object.assign(new Error(message), { name: "TemplateError" }));
  const unknown = declaration.required!.find((name) => !hasInput(controller, name));
  if (unknown !== undefined) {
    fail(`${definition.name}: required names "${unknown}", which is no input. Declare a binding or a field.`);
  } else if (missing.length && parent instanceof View) {
    const user = parent.component ? `${parent.component.self.constructor.name}: ` : "";
    fail(
      `${user}<${definition.tag}> lacks the required input${missing.length > 1 ? "s" : ""} ` +
        `"${missing.join('", "')}". Write [${missing[0]}]="…" on the tag, or in code { ${missing[0]}: … }.`,
    );
  }
}
