import { Observable, Service, Subject } from "antylar";

/** Asks the user a question, which `ConfirmDialog` shows. */
export class DialogService extends Service.with({ bindings: { question: "" } }) {
  readonly answers = new Subject<boolean>();

  /** The question stands for as long as somebody waits for its answer. */
  confirm(question: string): Observable<boolean> {
    return new Observable<boolean>((subscriber) => {
      this.question = question;
      return this.answers.subscribe(subscriber);
    }).first().finalize(() => this.question = "");
  }
}
