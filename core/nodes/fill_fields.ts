import { DEV } from "../../observable/dev.ts";
import { isPlainObject } from "../../observable/plain_object.ts";
import { type Field, parseFormat, renderField } from "../format/fields.ts";
import { childAt } from "./child.ts";
import { createText, native } from "./dom.ts";
import { allowEdits } from "./editable_text.ts";
import { reader } from "./streams.ts";
import { FIELD, FieldEffect, type FieldText } from "./text.ts";
import { homeOf, mendRun, rememberRun, removeFromRun } from "./text_run.ts";
import type { View } from "./view.ts";

/** Joins an element's text nodes for parsing, so that `{}` counts on from one to the next. */
const SEAM = "\0";

/** Fills the fields in the element's own text with `args`, and keeps them filled. */
export function fillFields(element: Element, view: View, args: unknown[]): void {
  fillTexts(element, view, args);
  const nodes = [...native(element).childNodes] as FieldText[];
  const fields = nodes.filter((node) => node[FIELD] instanceof FieldEffect);
  for (const field of fields) rememberRun(field, view);
  if (nodes.length === 1 && fields.length && native(element).hasAttribute("contenteditable")) {
    allowEdits(element as HTMLElement);
  }
}

function fillTexts(element: Element, view: View, args: unknown[]): void {
  const last = args.at(-1);
  const positional = args.map((argument) => reader(argument, view));
  const named = Object.entries(isPlainObject(last) ? last : {}).map(([name, value]) =>
    [name, reader(value, view)] as const
  );
  const parent = native(element);
  if (args.length && !isPlainObject(args[0]) && isEmpty(element)) {
    parent.textContent = "{}";
    (parent.firstChild as FieldText)[FIELD] = true;
  }
  const texts = [...parent.childNodes].filter((node) => node.nodeType === 3) as FieldText[];
  texts.forEach(mendRun);
  const fill = (node: FieldText, field: Field): void => {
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
    effect.show("");
    fill(effect.node, field);
  }
  if (effects.length) return;

  const unparsed = texts.filter((node) => node[FIELD]);
  const parts = parseFormat(unparsed.map((node) => node.data.replaceAll(SEAM, "")).join(SEAM));
  if (DEV && args.length && parts.every((part) => typeof part === "string")) {
    throw new TypeError(`_fmt found no field in the text of <${parent.localName}>. Write {} or {name} there.`);
  }
  let index = 0;
  const insert = (node: Text): Text => parent.insertBefore(node, unparsed[index]);
  for (const part of parts) {
    if (typeof part !== "string") {
      fill(insert(createText()), part);
      continue;
    }
    part.split(SEAM).forEach((text, piece) => {
      if (piece) index++;
      if (text) insert(createText(text));
    });
  }
  for (const node of unparsed) removeFromRun(node);
}

/** Whether the element could show text, and holds nothing but white space that was written there. */
function isEmpty(element: Element): boolean {
  const { localName, childNodes } = native(element);
  return !/^(input|img|br|hr|select)$/.test(localName) && !childAt(element) &&
    [...childNodes].every((node) => node.nodeType === 3 && !homeOf(node) && !node.nodeValue!.trim());
}

function hasName(names: unknown, name: string): boolean {
  return isPlainObject(names) && Object.hasOwn(names, name);
}
