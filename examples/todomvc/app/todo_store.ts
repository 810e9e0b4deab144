import { batch, computed, Service } from "antylar";
import { Todo } from "./todo.ts";

const STORAGE_KEY = "todos-antylar";

/** The todos, kept in the browser's storage. */
export class TodoStore extends Service.with({ bindings: { todos: [] as Todo[] } }) {
  constructor() {
    super({ todos: stored() });
    // Stringifying reads every title and state, so this follows each of them as well as the list.
    computed(() => JSON.stringify(this.todos)).skip(1).subscribe((json) => localStorage.setItem(STORAGE_KEY, json));
  }

  get active(): Todo[] {
    return this.todos.filter((todo) => !todo.completed);
  }

  get completed(): Todo[] {
    return this.todos.filter((todo) => todo.completed);
  }

  get allCompleted(): boolean {
    return this.active.length === 0;
  }

  set allCompleted(completed: boolean) {
    batch(() => this.todos.forEach((todo) => todo.completed = completed));
  }

  add(title: string): void {
    this.todos = [...this.todos, new Todo({ title })];
  }

  remove(todo: Todo): void {
    this.todos = this.todos.filter((other) => other !== todo);
  }

  clearCompleted(): void {
    this.todos = this.active;
  }
}

function stored(): Todo[] {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "[]").map((values: Partial<Todo>) => new Todo(values));
  } catch (error) {
    console.warn("The stored todos cannot be read, so the list starts empty.", error);
    return [];
  }
}
