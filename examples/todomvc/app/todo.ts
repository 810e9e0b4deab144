import { Model } from "antylar";

export class Todo extends Model.with({ bindings: { title: "", completed: false } }) {}
