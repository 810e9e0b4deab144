import { define } from "./define.ts";

/** Makes `dialog.matches(":modal")` tell whether `showModal` has opened it. */
export function installModals(prototype: object): void {
  const { showModal, close, matches } = prototype as HTMLDialogElement;
  const modals = new WeakSet<HTMLDialogElement>();
  define<HTMLDialogElement>(prototype, {
    showModal() {
      modals.add(this);
      showModal.call(this);
    },
    close(result?: string) {
      modals.delete(this);
      close.call(this, result);
    },
    matches(selector: string) {
      return selector === ":modal" ? modals.has(this) : matches.call(this, selector);
    },
  });
}
