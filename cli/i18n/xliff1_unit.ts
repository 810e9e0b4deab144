import { readText, writeText } from "./xliff_text.ts";
import { fingerprint, Unit, type UnitContent, writable } from "./xliff_unit.ts";
import { addLine, below, childrenNamed, type Element, isElement, makeElement, removeLine } from "./xml.ts";

/** The name of the context groups that the command writes. */
const OWN_GROUP = "antylar";
/** The context that tells whether a target is still the one that the command wrote. */
const WRITTEN = "x-written";

/** A `<trans-unit>` of XLIFF 1.2. */
export class Xliff1Unit extends Unit {
  /** What keeps `element` from being read, if anything. */
  static faultOf(element: Element): string | undefined {
    if (childrenNamed(element, "source").length === 1 && childrenNamed(element, "target").length <= 1) return;
    return "A <trans-unit> needs one <source>, and at most one <target>. Mend this one.";
  }

  static addTo(body: Element, id: string): Unit {
    const element = addLine(body, makeElement(body, "trans-unit", { id, "xml:space": "preserve" }));
    addLine(element, makeElement(body, "source"));
    return new Xliff1Unit(element);
  }

  constructor(element: Element) {
    const [source] = childrenNamed(element, "source"), [target] = childrenNamed(element, "target");
    const state = target?.getAttribute("state");
    super(element, {
      source: readText(source),
      target: target ? readText(target, source) : "",
      meaning: noteOf(element, "meaning")?.textContent,
      written: below(element, "context").find((one) => one.getAttribute("context-type") === WRITTEN)?.textContent,
      doubt: state === "needs-translation" ? "guess" : state === "new" ? "copy" : undefined,
    });
  }

  get hasAdditions(): boolean {
    const unit = this.element;
    return [...unit.childNodes].some((child) => {
      if (!isElement(child)) return child.nodeValue?.trim();
      const isOwnNote = child === noteOf(unit, "meaning") || child === noteOf(unit, "description");
      return !isOwnNote && !isOwnGroup(child) && !/^(source|target)$/.test(child.localName!);
    });
  }

  keepAlternative(text: string): void {
    const unit = this.element, [source] = childrenNamed(unit, "source");
    const kept = childrenNamed(unit, "alt-trans").flatMap((other) => childrenNamed(other, "target"));
    if (kept.some((target) => readText(target, source) === text)) return;
    const target = makeElement(unit, "target");
    writeText(target, text, new Set());
    addLine(unit, makeElement(unit, "alt-trans", { alttranstype: "previous-version" })).appendChild(target);
  }

  protected write(content: UnitContent, isNew: boolean): void {
    const { source, meaning, description, translation, placeholders, files } = content;
    const unit = this.element, [sourceElement] = childrenNamed(unit, "source");
    if (this.source !== source) writeText(sourceElement, source, placeholders);
    const target = childrenNamed(unit, "target")[0] ??
      addLine(unit, makeElement(unit, "target"), childrenNamed(unit, "seg-source")[0] ?? sourceElement);
    if (translation && readText(target, sourceElement) !== translation) {
      writeText(target, translation, placeholders, sourceElement);
    }
    // Whatever was said of the old text, such as that it is approved, does not hold for this one.
    if (isNew) {
      unit.removeAttribute("approved");
      target.setAttribute("state", "translated");
    }
    this.#setNote("meaning", meaning);
    this.#setNote("description", description);

    childrenNamed(unit, "context-group").filter(isOwnGroup).forEach(removeLine);
    const group = addLine(unit, makeElement(unit, "context-group", { name: OWN_GROUP, purpose: "information" }));
    const addContext = (type: string, text: string): void => {
      addLine(group, makeElement(unit, "context", { "context-type": type }, writable(text)));
    };
    for (const file of files) addContext("sourcefile", file);
    addContext(WRITTEN, fingerprint(translation));
  }

  #setNote(from: string, text: string): void {
    const note = noteOf(this.element, from);
    if (note && text) note.textContent = writable(text);
    else if (note) removeLine(note);
    else if (text) addLine(this.element, makeElement(this.element, "note", { from }, writable(text)));
  }
}

function noteOf(unit: Element, from: string): Element | undefined {
  return childrenNamed(unit, "note").find((note) => note.getAttribute("from") === from);
}

function isOwnGroup(element: Element): boolean {
  return element.localName === "context-group" && element.getAttribute("name") === OWN_GROUP;
}
