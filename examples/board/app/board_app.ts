import { Component, t } from "antylar";
import { type Card, type Column, columnName, COLUMNS, newCard, placeOf } from "./board.ts";
import { BoardColumn } from "./board_column.ts";
import { actions, BoardStore } from "./board_store.ts";
import { CardDialog } from "./card_dialog.ts";
import { Language } from "./language.ts";
import { dueIn, fileSize } from "./pipes.ts";
import { BOARD_KEY } from "./storage.ts";

export class BoardApp extends Component.with({
  url: import.meta.url,
  uses: [BoardColumn, CardDialog],
  pipes: { columnName, dueIn, fileSize },
  // The language comes first, so that the sample cards are written in it.
  services: { language: Language, store: BoardStore },
  bindings: { editing: null as { card: Card; column: Column } | null, news: "" },
}) {
  columns = COLUMNS;

  add(column: Column): void {
    this.editing = { card: newCard(), column };
  }

  save({ card, column }: { card: Card; column: Column }): void {
    this.store.dispatch(actions.saved(card, column));
    this.#follow(card.id);
  }

  move({ id, column, index }: { id: string; column: Column; index: number }): void {
    this.store.dispatch(actions.moved(id, column, index));
    this.#follow(id);
  }

  remove(id: string): void {
    const place = placeOf(this.store.board.value, id);
    if (!place) return;
    this.store.dispatch(actions.removed(id));
    this.news = t("The card is deleted. Undo brings it back.");
    document.getElementById(`add-${place.column}`)?.focus();
  }

  undo(): void {
    this.#travel(actions.undone(), t("Undone."));
  }

  redo(): void {
    this.#travel(actions.redone(), t("Redone."));
  }

  shortcut(event: KeyboardEvent): void {
    // In the dialog, the same keys undo typing.
    if (this.editing) return;
    event.preventDefault();
    if (event.shiftKey) this.redo();
    else this.undo();
  }

  storageChanged({ key }: StorageEvent): void {
    if (key === BOARD_KEY) this.store.load();
  }

  #travel(action: ReturnType<typeof actions.undone | typeof actions.redone>, news: string): void {
    const before = this.store.state, focused = document.activeElement?.id;
    this.store.dispatch(action);
    if (this.store.state !== before) this.news = news;
    if (focused) document.getElementById(focused)?.focus();
  }

  /** Says where a card is now, and focuses it: in another column it is a new element. */
  #follow(id: string): void {
    const place = placeOf(this.store.board.value, id);
    if (!place) return;
    const { card: { title }, column, index } = place;
    this.news = t("{title} is number {number} in {column}.", { title, number: index + 1, column: columnName(column) });
    document.getElementById(`card-${id}`)?.focus();
  }
}
