import { Component, FormArray, FormControl, FormGroup, Subject, Validators } from "antylar";
import { type Attachment, type Card, type Column, COLUMNS, newCard } from "./board.ts";

/** Attachments are kept in the browser's storage, which is small. */
const MAX_BYTES = 200_000;

const small = (file: File | null) => file && file.size > MAX_BYTES ? { maxSize: MAX_BYTES } : null;

/** Answers later, and with `failed` for a file that has gone or is locked. */
const readable = (file: File | null) => file && file.arrayBuffer().then(() => null);

const tagControl = (tag: string) => new FormControl(tag, [Validators.required, Validators.maxLength(20)]);

async function toAttachment(file: File): Promise<Attachment> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return { name: file.name, size: file.size, url: `data:application/octet-stream;base64,${base64}` };
}

export class CardDialog extends Component.with({
  url: import.meta.url,
  bindings: { card: newCard(), column: "todo" as Column, kept: null as Attachment | null },
}) {
  saved = new Subject<{ card: Card; column: Column }>();
  removed = new Subject<string>();
  closed = new Subject<void>();
  columns = COLUMNS;
  maxSize = MAX_BYTES;

  form = new FormGroup({
    title: new FormControl("", [Validators.required, Validators.maxLength(80)]),
    notes: new FormControl(""),
    column: new FormControl<Column>("todo"),
    schedule: new FormGroup(
      { start: new FormControl(""), due: new FormControl("") },
      ({ start, due }) => start && due && due < start ? { order: true } : null,
    ),
    tags: new FormArray<FormControl<string>>(),
    file: new FormControl<File | null>(null, [small, readable]),
  });

  schedule = this.form.controls.schedule.controls;

  override loading(): void {
    this.form.controls.tags.controls = this.card.tags.map(tagControl);
    this.form.reset({ ...this.card, column: this.column });
    this.kept = this.card.attachment;
  }

  override loaded(): void {
    this.refs.dialog.showModal();
  }

  addTag(): void {
    const { tags } = this.form.controls;
    tags.push(tagControl(""));
    this.refs.dialog.querySelector(`#tag-${tags.controls.length - 1}`).focus();
  }

  /** Runs only for a valid form. */
  async save(): Promise<void> {
    const { file, column, ...fields } = this.form.value;
    const attachment = file ? await toAttachment(file) : this.kept;
    const card = { ...fields, id: this.card.id, title: fields.title.trim(), attachment };
    this.close(() => this.saved.next({ card, column }));
  }

  remove(): void {
    this.close(() => this.removed.next(this.card.id));
  }

  /** The page behind a modal dialog takes no focus, so the dialog closes before `report` runs. */
  close(report?: () => void): void {
    this.refs.dialog.close();
    report?.();
    this.closed.next();
  }
}
