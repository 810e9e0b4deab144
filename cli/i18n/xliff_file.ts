/** The XLIFF 1.2 file of a locale. It is edited in place, so the notes and states that translators add stay. */
import { createHash } from "node:crypto";
import { placeOfLine, UserError } from "../user_error.ts";
import { readText, UNWRITABLE, writeText } from "./xliff_text.ts";
import {
  addLine,
  below,
  childrenNamed,
  type Document,
  type Element,
  isElement,
  makeElement,
  parseXml,
  removeLine,
  writeXml,
} from "./xml.ts";

const EMPTY = `<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
  <file original="messages" datatype="plaintext">
    <body/>
  </file>
</xliff>`;

/** The name of the context groups that the command writes. */
const OWN_GROUP = "antylar";
/** The context that tells whether a target is still the one that the command wrote. */
const WRITTEN = "x-written";

/** A short digest of a text. */
export function fingerprint(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}

/** What a unit is to say. */
export interface UnitContent {
  source: string;
  meaning: string;
  description: string;
  translation: string;
  placeholders: ReadonlySet<string>;
  /** Where the app uses the message. Nowhere, for an obsolete one. */
  files: readonly string[];
}

export class XliffFile {
  readonly units: readonly Unit[];
  readonly #document: Document;
  readonly #files: Element[];

  /** Without `text`, the file is new. */
  constructor(path: string, text = EMPTY) {
    this.#document = parseXml(text, path);
    const root = this.#document.documentElement!, version = root.getAttribute("version");
    function refuse({ lineNumber, columnNumber }: Element, reason: string): never {
      throw new UserError(reason, placeOfLine(path, text, lineNumber!, columnNumber!));
    }
    if (root.localName !== "xliff") refuse(root, "This is no XLIFF file. Move it away.");
    if (!/^1\.[012]$/.test(version ?? "")) {
      refuse(
        root,
        `This is XLIFF ${version ?? "with no version"}, and this release reads 1.2. Export it as XLIFF 1.2.`,
      );
    }
    this.#files = childrenNamed(root, "file");
    if (!below(root, "body").length) refuse(root, "This file has no <file> with a <body>. Mend it, or restore a copy.");
    this.units = below(root, "trans-unit").map((element) => {
      if (childrenNamed(element, "source").length !== 1 || childrenNamed(element, "target").length > 1) {
        refuse(element, "A <trans-unit> needs one <source>, and at most one <target>. Mend this one.");
      }
      return new Unit(element);
    });
  }

  /** The locale that the file says it is for. */
  get locale(): string | undefined {
    return this.#files[0]?.getAttribute("target-language") || undefined;
  }

  setLocales(source: string, target: string | undefined): void {
    for (const file of this.#files) {
      file.setAttribute("source-language", source);
      if (target && !file.getAttribute("target-language")) file.setAttribute("target-language", target);
    }
  }

  addUnit(id: string): Unit {
    const body = below(this.#document.documentElement!, "body")[0];
    const element = addLine(body, makeElement(body, "trans-unit", { id, "xml:space": "preserve" }));
    addLine(element, makeElement(body, "source"));
    return new Unit(element);
  }

  toString(): string {
    return writeXml(this.#document);
  }
}

/** One `<trans-unit>`. */
export class Unit {
  readonly id: string | null;
  readonly source: string;
  readonly meaning: string;
  readonly translation: string;
  /** The fingerprint of the translation when the command last wrote the unit. */
  readonly written: string | undefined;
  readonly #element: Element;

  constructor(element: Element) {
    this.#element = element;
    const [source] = childrenNamed(element, "source"), [target] = childrenNamed(element, "target");
    this.id = element.getAttribute("id");
    const given = readText(source), isLaidOut = /^\n/.test(given) && element.getAttribute("xml:space") !== "preserve";
    this.source = isLaidOut ? onOneLine(given) : given;
    this.meaning = this.#note("meaning")?.textContent?.trim() ?? "";
    this.written = below(element, "context")
      .find((context) => context.getAttribute("context-type") === WRITTEN)?.textContent?.trim();
    let text = target ? readText(target, source) : "";
    // Line breaks that the source does not have are an editor's way to lay out the file.
    if (fingerprint(text) !== this.written && !this.source.trim().includes("\n")) text = onOneLine(text);
    const isCopy = text === this.source && /^(new|needs-translation)$/.test(target?.getAttribute("state") ?? "");
    this.translation = isCopy || !text.trim() ? "" : text;
  }

  /** Whether a person or a tool has put more into it than a translation. */
  get hasAdditions(): boolean {
    return [...this.#element.childNodes].some((child) => {
      if (!isElement(child)) return child.nodeValue?.trim();
      const isOwnNote = child === this.#note("meaning") || child === this.#note("description");
      return !isOwnNote && !isOwnGroup(child) && !/^(source|target)$/.test(child.localName!);
    });
  }

  remove(): void {
    removeLine(this.#element);
  }

  /** Keeps a translation that another has replaced. */
  keepAlternative(text: string): void {
    const unit = this.#element, [source] = childrenNamed(unit, "source");
    const kept = childrenNamed(unit, "alt-trans").flatMap((other) => childrenNamed(other, "target"));
    if (kept.some((target) => readText(target, source) === text)) return;
    const target = makeElement(unit, "target");
    writeText(target, text, new Set());
    addLine(unit, makeElement(unit, "alt-trans", { alttranstype: "previous-version" })).appendChild(target);
  }

  update({ source, meaning, description, translation, placeholders, files }: UnitContent): void {
    const unit = this.#element, [sourceElement] = childrenNamed(unit, "source");
    if (this.source !== source) writeText(sourceElement, source, placeholders);
    const target = childrenNamed(unit, "target")[0] ??
      addLine(unit, makeElement(unit, "target"), childrenNamed(unit, "seg-source")[0] ?? sourceElement);
    if (translation && readText(target, sourceElement) !== translation) {
      writeText(target, translation, placeholders, sourceElement);
    }
    // Whatever was said of the old text, such as that it is approved, does not hold for this one.
    if (translation && translation !== this.translation) {
      unit.removeAttribute("approved");
      target.setAttribute("state", "translated");
    }
    if (files.length) unit.removeAttribute("translate");
    else unit.setAttribute("translate", "no");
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

  #note(from: string): Element | undefined {
    return childrenNamed(this.#element, "note").find((note) => note.getAttribute("from") === from);
  }

  #setNote(from: string, text: string): void {
    const note = this.#note(from);
    if (note && text) note.textContent = writable(text);
    else if (note) removeLine(note);
    else if (text) addLine(this.#element, makeElement(this.#element, "note", { from }, writable(text)));
  }
}

function onOneLine(text: string): string {
  return text.split(/[ \t]*\n[ \t\n]*/).filter(Boolean).join(" ");
}

function isOwnGroup(element: Element): boolean {
  return element.localName === "context-group" && element.getAttribute("name") === OWN_GROUP;
}

function writable(text: string): string {
  return text.split(UNWRITABLE).join(" ");
}
