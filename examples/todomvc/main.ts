import { mount } from "antylar";
import { TodoApp } from "./app/todo_app.ts";

await mount(TodoApp, document.body);
