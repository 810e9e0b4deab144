/** One message in an XLIFF file: what the versions of the format have in common. */
import { createHash } from "node:crypto";
import { UNWRITABLE } from "./xliff_text.ts";
import { type Element, removeLine } from "./xml.ts";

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

/** What a unit says in the file. */
export interface UnitTexts {
  source: string;
  target: string;
  meaning: string | null | undefined;
  written: string | null | undefined;
  /** What the state says of the target: that a tool has only guessed it, or that it may be a copy of the source. */
  doubt: "guess" | "copy" | undefined;
}

export abstract class Unit {
  readonly id: string | null;
  readonly source: string;
  readonly meaning: string;
  readonly translation: string;
  /** A target that is marked as not yet translated. It is kept, and not used. */
  readonly guess: string;
  /** The fingerprint of the translation when the command last wrote the unit. */
  readonly written: string | undefined;

  constructor(protected readonly element: Element, { source, target, meaning, written, doubt }: UnitTexts) {
    this.id = element.getAttribute("id");
    const isLaidOut = /^\n/.test(source) && element.getAttribute("xml:space") !== "preserve";
    this.source = isLaidOut ? onOneLine(source) : source;
    this.meaning = meaning?.trim() ?? "";
    this.written = written?.trim();
    // Line breaks that the source does not have are an editor's way to lay out the file.
    if (fingerprint(target) !== this.written && !this.source.trim().includes("\n")) target = onOneLine(target);
    if (!target.trim() || (doubt && target === this.source)) target = "";
    this.translation = doubt === "guess" ? "" : target;
    this.guess = doubt === "guess" ? target : "";
  }

  /** Whether a person or a tool has put more into it than a translation. */
  abstract get hasAdditions(): boolean;

  /** Keeps a text that another has replaced. */
  abstract keepAlternative(text: string): void;

  /** Writes the texts and notes. `isNew` says that the translation is another than the target has held. */
  protected abstract write(content: UnitContent, isNew: boolean): void;

  update(content: UnitContent): void {
    const { translation, files } = content;
    const isNew = !!translation && translation !== this.translation && translation !== this.guess;
    if (isNew && this.guess) this.keepAlternative(this.guess);
    if (files.length) this.element.removeAttribute("translate");
    else this.element.setAttribute("translate", "no");
    this.write(content, isNew);
  }

  remove(): void {
    removeLine(this.element);
  }
}

function onOneLine(text: string): string {
  return text.split(/[ \t]*\n[ \t\n]*/).filter(Boolean).join(" ");
}

/** The text for a note, which has no way to spell a control character. */
export function writable(text: string): string {
  return text.split(UNWRITABLE).join(" ");
}
