import { DEV } from "../../observable/dev.ts";
import { isPlainObject } from "../../observable/plain_object.ts";
import { type Field, parseFormat, renderField } from "../format/fields.ts";
import { allowEdits } from "./editable_text.ts";
import { reader } from "./streams.ts";
import { FIELD, FieldEffect, type FieldText } from "./text.ts";
import { emptyText, type View } from "./view.ts";

/** Joins an element's text nodes for parsing, so that `{}` counts on from one to the next. */
const SEAM = "\0";

/** Fills the fields in the element's own text with `args`, and keeps them filled. */
export function fillFields(element: Element, view: View, args: unknown[]): void {
  fillTexts(element, view, args);
  const isSoleField = (): boolean =>
    element.childNodes.length === 1 && (element.firstChild as FieldText)[FIELD] instanceof FieldEffect;
  if (element.hasAttribute("contenteditable") && isSoleField()) allowEdits(element as HTMLElement);
}

function fillTexts(element: Element, view: View, args: unknown[]): void {
  const last = args.at(-1);
  const positional = args.map((argument) => reader(argument, view));
  const named = Object.entries(isPlainObject(last) ? last : {}).map(([name, value]) =>
    [name, reader(value, view)] as const
  );
  const texts = [...element.childNodes].filter((node) => node.nodeType === 3) as FieldText[];
  const fill = (node: FieldText, field: Field): void => {
    node.data = "";
    const read = (): string => {
      const values = positional.map((value) => value());
      const names = named.length ? Object.fromEntries(named.map(([name, value]) => [name, value()])) : values.at(-1);
      return renderField(field, values, isPlainObject(names) ? names : {});
    };
    new FieldEffect(node, view, read, field).start();
  };

  const effects = texts.map((node) => node[FIELD]).filter((mark) => mark instanceof FieldEffect);
  for (const effect of effects) {
    const field = typeof effect.field === "string" ? parseFormat(effect.field)[0] as Field | undefined : effect.field;
    if (!field || !(typeof field.name === "number" ? args.length : hasName(positional.at(-1)?.(), field.name))) {
      continue;
    }
    effect.dispose();
    fill(effect.node, field);
  }
  if (effects.length) return;

  const unparsed = texts.filter((node) => node[FIELD]);
  const parts = parseFormat(unparsed.map((node) => node.data.replaceAll(SEAM, "")).join(SEAM));
  if (DEV && args.length && parts.every((part) => typeof part === "string")) {
    throw new TypeError(`_fmt found no field in the text of <${element.localName}>. Write {} or {name} there.`);
  }
  let index = 0;
  const insert = (node: Text): Text => element.insertBefore(node, unparsed[index]);
  for (const part of parts) {
    if (typeof part !== "string") {
      fill(insert(emptyText()), part);
      continue;
    }
    part.split(SEAM).forEach((text, piece) => {
      if (piece) index++;
      if (text) insert(document.createTextNode(text));
    });
  }
  for (const node of unparsed) node.remove();
}

function hasName(names: unknown, name: string): boolean {
  return isPlainObject(names) && Object.hasOwn(names, name);
}
