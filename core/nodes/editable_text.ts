import { isMarkup, trusted } from "./markup.ts";
import { FIELD, type FieldEffect, type FieldText, textOf } from "./text.ts";

/** Lets the user edit a field that is all that a `contenteditable` element holds, which makes and removes nodes. */
export function allowEdits(element: HTMLElement): void {
  const node = element.lastChild as FieldText;
  // To write back what has just been typed would move the caret.
  (node[FIELD] as FieldEffect).show = (value) => {
    if (isMarkup(value)) {
      if (element.innerHTML !== value.html) element.innerHTML = trusted(value.html);
      return;
    }
    const text = textOf(value);
    if (element.textContent === text || (text && element.innerText === text)) return;
    node.data = text;
    element.replaceChildren(node);
  };
}
