import { mount } from "antylar";
import { BoardApp } from "./app/board_app.ts";

// Opened from a disk, Chromium can lose all that a page stores if it uses localStorage before the browser's own process
// knows of the page. Any answer from that process shows that it does.
if (location.protocol === "file:") await navigator.storage?.persisted().catch(() => {});

await mount(BoardApp, document.body);
