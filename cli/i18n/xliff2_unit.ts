import { readText, writeText } from "./xliff2_text.ts";
import { fingerprint, Unit, type UnitContent, writable } from "./xliff_unit.ts";
import { addLine, below, childrenNamed, type Element, isElement, makeElement, removeLine } from "./xml.ts";

/** The categories of the notes that the command writes anew. The last tells whether the target was edited since. */
const OWN_NOTES = ["meaning", "description", "antylar-file", "antylar-written"];

/** A `<unit>` of XLIFF 2. A tool may have split its text into several segments. */
export class Xliff2Unit extends Unit {
  /** What keeps `element` from being read, if anything. */
  static faultOf(element: Element): string | undefined {
    const isWhole = (part: Element): boolean =>
      childrenNamed(part, "source").length === 1 && childrenNamed(part, "target").length <= 1;
    if (childrenNamed(element, "segment").length && partsOf(element).every(isWhole)) return;
    return "A <unit> needs a <segment>, with one <source> and at most one <target> in each. Mend this one.";
  }

  static addTo(file: Element, id: string): Unit {
    const element = addLine(file, makeElement(file, "unit", { id, "xml:space": "preserve" }));
    addLine(addLine(element, makeElement(file, "segment")), makeElement(file, "source"));
    return new Xliff2Unit(element);
  }

  constructor(element: Element) {
    const parts = partsOf(element), segments = childrenNamed(element, "segment");
    const textOf = (part: Element, name: string): string =>
      childrenNamed(part, name).map((child) => readText(child, element)).join("");
    const placeOf = (part: Element): number =>
      Number(childrenNamed(part, "target")[0]?.getAttribute("order")) || parts.indexOf(part) + 1;
    const isFilled = (segment: Element): boolean => !!textOf(segment, "target").trim();
    // What stands between the segments needs no target.
    const targets = parts.toSorted((one, other) => placeOf(one) - placeOf(other))
      .map((part) =>
        textOf(part, segments.includes(part) || childrenNamed(part, "target").length ? "target" : "source")
      );
    const isOpen = segments.some((segment) => !isFilled(segment) || segment.getAttribute("state") === "initial");
    super(element, {
      source: parts.map((part) => textOf(part, "source")).join(""),
      target: segments.some(isFilled) ? targets.join("") : "",
      meaning: notesOf(element, "meaning")[0]?.textContent,
      written: notesOf(element, "antylar-written")[0]?.textContent,
      doubt: isOpen ? "guess" : undefined,
    });
  }

  get hasAdditions(): boolean {
    const unit = this.element, holders = [unit, ...childrenNamed(unit, "notes"), ...partsOf(unit)];
    return holders.flatMap((holder) => [...holder.childNodes]).some((child) => {
      if (!isElement(child)) return child.nodeValue?.trim();
      if (child.localName === "note") return !OWN_NOTES.includes(child.getAttribute("category")!);
      return !/^(notes|originalData|segment|ignorable|source|target)$/.test(child.localName!);
    });
  }

  keepAlternative(text: string): void {
    const isKept = notesOf(this.element, "previous-version").some((note) => note.textContent === writable(text));
    if (!isKept) this.#addNote("previous-version", text);
  }

  protected write(content: UnitContent, isNew: boolean): void {
    const { source, meaning, description, translation, placeholders, files } = content, unit = this.element;
    const [segment] = childrenNamed(unit, "segment"), [sourceElement] = childrenNamed(segment, "source");
    const isSplit = partsOf(unit).length > 1;
    // Nothing tells how a new text would be split, so the unit becomes one segment again.
    if (isSplit && isNew) partsOf(unit).filter((part) => part !== segment).forEach(removeLine);
    if (isSplit ? isNew : this.source !== source) writeText(sourceElement, source, placeholders, unit);
    // The format allows a target only in a file that names its language.
    if (
      !childrenNamed(segment, "target").length &&
      (isNew || unit.ownerDocument!.documentElement!.hasAttribute("trgLang"))
    ) {
      addLine(segment, makeElement(unit, "target"), sourceElement);
    }
    if (isNew) {
      const [target] = childrenNamed(segment, "target");
      writeText(target, translation, placeholders, unit);
      target.removeAttribute("order");
      // Whatever was said of the old text, such as that it is final, does not hold for this one.
      segment.removeAttribute("subState");
      segment.setAttribute("state", "translated");
    }
    OWN_NOTES.flatMap((category) => notesOf(unit, category)).forEach(removeLine);
    if (meaning) this.#addNote("meaning", meaning);
    if (description) this.#addNote("description", description);
    for (const file of files) this.#addNote("antylar-file", file);
    this.#addNote("antylar-written", fingerprint(translation));
  }

  #addNote(category: string, text: string): void {
    const unit = this.element;
    let [notes] = childrenNamed(unit, "notes");
    if (!notes) {
      // The notes come before the texts, with the same indent.
      const first = childrenNamed(unit, "originalData")[0] ?? partsOf(unit)[0], indent = first.previousSibling;
      unit.insertBefore(notes = makeElement(unit, "notes"), first);
      if (indent?.nodeType === 3) unit.insertBefore(indent.cloneNode(), first);
    }
    addLine(notes, makeElement(unit, "note", { category }, writable(text)));
  }
}

/** The segments, and what stands between them. */
function partsOf(unit: Element): Element[] {
  return [...unit.childNodes].filter(isElement).filter(({ localName }) => /^(segment|ignorable)$/.test(localName!));
}

function notesOf(unit: Element, category: string): Element[] {
  return below(unit, "note").filter((note) => note.getAttribute("category") === category);
}
