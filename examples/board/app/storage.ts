import { type Board, COLUMNS } from "./board.ts";

export const BOARD_KEY = "antylar-board";
/** Where a stored board that cannot be read is put, so that saving does not destroy it. */
const RESCUE_KEY = "antylar-board-unreadable";
const VERSION = 1;

/** The stored board, if there is one. Throws if it cannot be read. */
export function loadBoard(): Board | undefined {
  const text = localStorage.getItem(BOARD_KEY);
  if (text === null) return;
  try {
    const { version, board } = JSON.parse(text);
    const hasCards = (cards: { id: unknown }[]) => cards.every((card) => typeof card.id === "string");
    if (version === VERSION && COLUMNS.every((column) => hasCards(board[column]))) return board;
    throw new TypeError("The stored board has an unknown form.");
  } catch (error) {
    localStorage.setItem(RESCUE_KEY, text);
    throw error;
  }
}

/** Throws if the storage is full or switched off. */
export function saveBoard(board: Board): void {
  localStorage.setItem(BOARD_KEY, JSON.stringify({ version: VERSION, board }));
}
