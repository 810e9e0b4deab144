import { t } from "antylar";

export const COLUMNS = ["todo", "doing", "done"] as const;
export type Column = typeof COLUMNS[number];

export interface Attachment {
  name: string;
  size: number;
  /** The content, as a data: URL. */
  url: string;
}

export interface Card {
  id: string;
  title: string;
  notes: string;
  /** Days such as "2030-01-31", or empty. */
  schedule: { start: string; due: string };
  tags: string[];
  attachment: Attachment | null;
}

export type Board = Record<Column, Card[]>;

export function newCard(fields: Partial<Card> = {}): Card {
  const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
  return { id, title: "", notes: "", schedule: { start: "", due: "" }, tags: [], attachment: null, ...fields };
}

export function columnName(column: Column): string {
  return { todo: t("To do"), doing: t("Doing"), done: t("Done") }[column];
}

/** Where a card lies, if it is on the board. */
export function placeOf(board: Board, id: string): { column: Column; index: number; card: Card } | undefined {
  for (const column of COLUMNS) {
    const index = board[column].findIndex((card) => card.id === id);
    if (index >= 0) return { column, index, card: board[column][index] };
  }
}

/** What a first visit shows. */
export function sampleBoard(): Board {
  const due = new Date(Date.now() + 5 * 86_400_000).toISOString().slice(0, 10);
  return {
    todo: [
      newCard({ title: t("Order seeds"), notes: t("Beans, squash and something for the bees."), tags: [t("garden")] }),
      newCard({ title: t("Mend the gate"), schedule: { start: "", due } }),
    ],
    doing: [newCard({ title: t("Build a raised bed"), tags: [t("garden"), t("weekend")] })],
    done: [newCard({ title: t("Clear the shed") })],
  };
}
