/** Two-way ties between a cell and any field: a native control, a custom element or a component. */
import { DEV } from "../../observable/dev.ts";
import type { Cell } from "../../observable/graph.ts";
import { checkKeys } from "../../observable/suggest.ts";
import { checkValue, componentOf, tieComponent } from "./component_field.ts";
import { nativeKind } from "./control_kinds.ts";
import { custom } from "./custom_field.ts";
import { KIND_OF, type Retyped, tieElement, type TieOptions } from "./element_tie.ts";
import type { Input } from "./properties.ts";
import type { View } from "./view.ts";

/** Makes `element` show `cell`, and sets `cell` when the user changes it. */
export function tieControl(element: Element, view: View, cell: Cell, options: TieOptions = {}): void {
  const child = componentOf(element);
  if (DEV && child) checkValue(child);
  if (child) return tieComponent(element, view, cell, child.inputCell("value")!, options);
  if (DEV && !/^(input|textarea|select)$|-/.test(element.localName)) {
    throw new TypeError(`A two-way value needs an input, textarea or select, not <${element.localName}>. Use _fmt.`);
  }
  tieElement(element as Input, view, cell, element.localName.includes("-") ? () => custom : nativeKind, options);
}

/** Throws unless `options` is what `_fmtvalue` takes after its binding. */
export function checkValueOptions(options: unknown = {}): void {
  const { key } = Object(options);
  if (typeof options !== "object" || (key !== undefined && typeof key !== "function")) {
    throw new TypeError("After its binding, _fmtvalue takes options such as { key: (item) => item.id }.");
  }
  checkKeys(options ?? {}, ["key"], "_fmtvalue");
}

/** For code that is about to set `name`. A template's tie may know only the type that its HTML has. */
export function allowForType(element: Element, name: string): void {
  if (element.localName === "input" && /^(attr\.)?type$/i.test(name)) (element as Retyped)[KIND_OF] = nativeKind;
}
