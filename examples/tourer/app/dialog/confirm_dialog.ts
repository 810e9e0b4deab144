import { Component, inject } from "antylar";
import { DialogService } from "./dialog_service.ts";

export class ConfirmDialog extends Component.with({
  htmlsheet: `
    <dialog #box class="panel" aria-labelledby="question" (cancel)="dialog.answers.next(false)">
      <h2 id="question">{dialog.question}</h2>
      <p>This cannot be undone.</p>
      <div class="actions">
        <button class="quiet" (click)="dialog.answers.next(false)">No, stay</button>
        <button (click)="dialog.answers.next(true)">Yes</button>
      </div>
    </dialog>
  `,
  stylesheet: "dialog::backdrop { background: #11121f99 }",
}) {
  dialog = inject(DialogService);

  override loaded(): void {
    this.dialog.question_.subscribe((question) => question ? this.refs.box.showModal() : this.refs.box.close());
  }
}
