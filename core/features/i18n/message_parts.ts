/** The parts of a template that show marked text and attributes. */
import { childAt } from "../../nodes/child.ts";
import { createMarker, createText, native, staticText } from "../../nodes/dom.ts";
import { parseMarkup } from "../../nodes/markup.ts";
import { setAttribute } from "../../nodes/setters.ts";
import { latest } from "../../nodes/streams.ts";
import { mendRun, rememberRun, removeFromRun } from "../../nodes/text_run.ts";
import { documentOf, gather, View } from "../../nodes/view.ts";
import { type Read, watch } from "../../nodes/watch.ts";
import type { Part } from "../../template/stamp.ts";
import { type Chosen, Message } from "./message.ts";
import { elementsOf, escapeText, joinPieces } from "./syntax.ts";
import { messageFor } from "./translate.ts";

/** A field of a message: the part that shows it, and its value, by which a translation may choose a plural form. */
type Field = [name: string, show: Part<Text>, read: Read];

/** The nodes that `messageBound` has noted for the message whose part comes next. */
const noted = /* @__PURE__ */ new WeakMap<View, ChildNode[]>();

/** Notes a place just before or after an element of a message. */
export function messageBound(): Part<ChildNode> {
  return (node, view) => void noted.set(view, [...noted.get(view) ?? [], node]);
}

/** Shows the message that `pieces` make. Its elements are moved and never made anew, so they keep their state. */
export function message(pieces: string[], fields: Field[] = [], meaning?: string): Part<ChildNode> {
  const elements = elementsOf(pieces);
  let shown: Message | undefined;
  return (place, view) => {
    // In a textarea or a title the place is empty text, which would not last.
    const anchor = place.nodeType === 8 ? place : place.parentNode!.insertBefore(createMarker(), place);
    const bounds = noted.get(view) ?? [];
    noted.delete(view);
    shown ??= new Message(joinPieces(pieces, decode), meaning, elements);
    const values = new Map(fields.map(([name, , read]) => [name, latest(() => read(view), view)]));
    const layout = new Layout(view, fields);
    [...elements].forEach(([name, holdsText], index) => {
      layout.addElement(name, bounds[2 * index], bounds[2 * index + 1], holdsText);
    });
    watch(
      anchor,
      view,
      () => shown!.choose((name) => values.get(name)!.get()),
      (_, parts) => layout.show(parts as Chosen[], anchor),
    );
  };
}

function decode(html: string): string {
  // The letter keeps a parser from dropping white space at the start.
  return html.includes("&") ? parseMarkup(`x${html}`).textContent!.slice(1) : html;
}

/** The nodes from `first` to `last`, which move together. What stands between them may come and go. */
function nodeRun(first: ChildNode, last: ChildNode): View {
  return Object.assign(new View(), { first, last });
}

/** The nodes of one message in one view. */
class Layout {
  readonly #view: View;
  readonly #fields: Field[];
  /** For each element its nodes, and the place at the end of its content. */
  readonly #elements = new Map<string, [nodes: View, inside: Node | undefined]>();
  /** For each field, one run of nodes for each time that it has had to show at once. */
  readonly #copies = new Map<string, View[]>();
  #texts: Text[] = [];
  /** Where the elements and fields wait that the translation leaves out. */
  readonly #offstage = gather([createMarker()]).firstChild!;

  constructor(view: View, fields: Field[]) {
    this.#view = view;
    this.#fields = fields;
  }

  addElement(name: string, before: ChildNode, after: ChildNode, holdsText: boolean): void {
    const inside = holdsText ? native(before.nextSibling!).appendChild(createMarker()) : undefined;
    this.#elements.set(name, [nodeRun(before, after), inside]);
  }

  show(parts: Chosen[], anchor: Node): void {
    this.#texts.forEach(mendRun);
    this.#texts.splice(0).forEach(removeFromRun);
    const placed = new Set<View>(),
      page = native(documentOf(this.#view)),
      focused = page.activeElement as HTMLElement | null;
    this.#place(parts, anchor, placed);
    const all = [...[...this.#elements.values()].map(([nodes]) => nodes), ...[...this.#copies.values()].flat()];
    for (const nodes of all) if (!placed.has(nodes)) nodes.placeBefore(this.#offstage);
    for (const text of this.#texts) rememberRun(text, this.#view);
    // An element that goes to another parent loses the focus.
    if (focused !== page.activeElement) focused?.focus({ preventScroll: true });
  }

  // From the end, so that what is in its place already is left there, and keeps the focus.
  #place(parts: Chosen[], end: Node, placed: Set<View>): void {
    let next = end;
    for (const part of parts.toReversed()) {
      if (typeof part === "string") {
        this.#texts.push(next = native(next.parentNode!).insertBefore(createText(part), next));
        continue;
      }
      const [nodes, inside] = part.type === "field" ? [this.#copy(part.name, placed)] : this.#elements.get(part.name)!;
      placed.add(nodes);
      if (nodes.last!.nextSibling !== next) nodes.placeBefore(next);
      next = nodes.first!;
      if (inside && part.type === "element") this.#place(part.parts, inside, placed);
    }
  }

  /** A copy of the field that is not placed yet. */
  #copy(name: string, placed: Set<View>): View {
    const copies = this.#copies.get(name) ?? [];
    let copy = copies.findLast((nodes) => !placed.has(nodes));
    if (!copy) {
      const first = createMarker(), text = createText(), last = createMarker();
      this.#offstage.before(first, text, last);
      this.#fields.find((field) => field[0] === name)![1](text, this.#view);
      this.#copies.set(name, [copy = nodeRun(first, last), ...copies]);
    }
    return copy;
  }
}

/** Translates an attribute, whose text in the template is the source. On a component it sets that input too. */
export function messageAttribute(name: string, meaning?: string): Part<Element> {
  return (element, view) => {
    const shown = messageFor(escapeText(staticText(element, name)!), meaning), child = childAt(element);
    watch(element, view, () => shown.choose(String).join(""), (_, text) => {
      setAttribute(element, name, text);
      if (child?.hasInput(name)) child.setInput(name, text);
    });
  };
}
