import { Component } from "antylar";
import type { Todo } from "./todo.ts";
import { TodoItem } from "./todo_item.ts";
import { TodoStore } from "./todo_store.ts";

export class TodoApp extends Component.with({
  url: import.meta.url,
  uses: TodoItem,
  services: { store: TodoStore },
  bindings: { draft: "", filter: "#/" },
}) {
  filters = [["#/", "All"], ["#/active", "Active"], ["#/completed", "Completed"]];

  get visible(): Todo[] {
    if (this.filter === "#/active") return this.store.active;
    return this.filter === "#/completed" ? this.store.completed : this.store.todos;
  }

  override loading(): void {
    this.readFilter();
  }

  readFilter(): void {
    this.filter = this.filters.some(([hash]) => hash === location.hash) ? location.hash : "#/";
  }

  add(): void {
    if (this.draft.trim()) this.store.add(this.draft.trim());
    this.draft = "";
  }
}
