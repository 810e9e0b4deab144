import { Component, Subject } from "antylar";
import { Todo } from "./todo.ts";

export class TodoItem extends Component.with({
  url: import.meta.url,
  bindings: { todo: new Todo(), editing: false, draft: "" },
}) {
  removed = new Subject<void>();

  edit(): void {
    this.draft = this.todo.title;
    this.editing = true;
    this.refs.editor.focus();
  }

  save(): void {
    const title = this.draft.trim();
    this.editing = false;
    if (title) this.todo.title = title;
    else this.removed.next();
  }

  /** Somebody who leaves the editor by keyboard goes on from where they entered it. */
  refocus(): void {
    this.refs.editButton?.focus();
  }
}
