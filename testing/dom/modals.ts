import { define } from "./define.ts";

/** The dialogs that `showModal` has opened, the uppermost last. */
const modals = new Set<HTMLDialogElement>();

function openModals(): HTMLDialogElement[] {
  // One that has left the page is modal no more.
  for (const dialog of modals) if (!dialog.isConnected) modals.delete(dialog);
  return [...modals];
}

/** Whether a modal dialog keeps a person from the element. */
export function isBehindModal(element: Element): boolean {
  return openModals().findLast((dialog) => dialog.open)?.contains(element) === false;
}

/** Makes `dialog.matches(":modal")` tell whether `showModal` has opened it. */
export function installModals(prototype: object): void {
  const { showModal, close, matches } = prototype as HTMLDialogElement;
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
      return selector === ":modal" ? openModals().includes(this) : matches.call(this, selector);
    },
  });
}
