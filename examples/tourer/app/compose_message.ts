import { Component, Observable } from "antylar";

/** Lives in the outlet "popup", so it stays open while the main page changes. */
export class ComposeMessage extends Component.with({
  cacheable: false,
  bindings: { message: "", isSending: false },
  htmlsheet: `
    <aside class="panel" aria-labelledby="contact" (keydown.escape)="closeOutlet()">
      <h2 id="contact">Contact the center</h2>
      <form (submit.prevent)="send()">
        <label>Message <textarea rows="3" autofocus required *_fmtvalue="message"></textarea></label>
        <div class="actions">
          <button [disabled]="isSending">{isSending ? "Sending…" : "Send"}</button>
          <button class="quiet" type="button" (click)="closeOutlet()">Close</button>
        </div>
      </form>
    </aside>
  `,
  stylesheet: `
    aside.panel {
      position: fixed;
      inset: auto 1rem 1rem auto;
      width: min(20rem, 100vw - 5rem);
      box-shadow: 0 12px 40px #1c1d3640;
    }
  `,
}) {
  send(): void {
    this.isSending = true;
    // A real app would post the message here.
    Observable.timer(800).subscribe(() => this.closeOutlet());
  }
}
