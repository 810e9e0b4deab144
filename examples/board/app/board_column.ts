import { Component, inject, Subject } from "antylar";
import { type Card, type Column, COLUMNS } from "./board.ts";
import { BoardCard } from "./board_card.ts";
import { BoardStore } from "./board_store.ts";
import { dragSource, dropZone } from "./drag.ts";

export class BoardColumn extends Component.with({
  url: import.meta.url,
  uses: [BoardCard],
  directives: { dragSource, dropZone },
  bindings: { column: "todo" as Column, failed: null as Card | null },
}) {
  added = new Subject<void>();
  opened = new Subject<Card>();
  moved = new Subject<{ id: string; column: Column; index: number }>();
  removed = new Subject<string>();
  store = inject(BoardStore);
  cards = this.store.select((state) => state.board[this.column]);

  /** The card that could not be shown, for as long as it is in this column. */
  get damaged(): Card | undefined {
    return this.cards.value.find((card) => card === this.failed);
  }

  /** Stored cards may be damaged. One that fails takes down this column and no more. */
  override onError(error: unknown, origin: object): void {
    if (!(origin instanceof BoardCard)) throw error;
    console.warn(error);
    this.failed = origin.card;
  }

  /** Moves a card by so many columns and rows, unless that leads off the board. */
  nudge({ id }: Card, columns: number, rows: number): void {
    const column = COLUMNS[COLUMNS.indexOf(this.column) + columns], cards = this.cards.value;
    const index = cards.findIndex((card) => card.id === id) + rows;
    if (column && index >= 0 && index < cards.length) this.moved.next({ id, column, index });
  }

  dropped = (id: string, y: number): void => {
    const rows: HTMLElement[] = [...this.refs.lane.querySelectorAll("[data-id]")];
    const above = rows.filter((row) => {
      const { top, height } = row.getBoundingClientRect();
      return row.dataset.id !== id && top + height / 2 < y;
    });
    this.moved.next({ id, column: this.column, index: above.length });
  };
}
