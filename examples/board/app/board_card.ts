import { Component, Subject } from "antylar";
import { newCard } from "./board.ts";

export class BoardCard extends Component.with({ url: import.meta.url, bindings: { card: newCard() } }) {
  opened = new Subject<void>();
}
