import { mount } from "antylar";
import { TodoApp } from "./app/todo_app.ts";

// Opened from a disk, Chromium can lose all that a page stores if it uses localStorage before the browser's own process
// knows of the page. Any answer from that process shows that it does.
if (location.protocol === "file:") await navigator.storage?.persisted().catch(() => {});

await mount(TodoApp, document.body);
