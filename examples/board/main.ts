import { mount } from "antylar";
import { BoardApp } from "./app/board_app.ts";

await mount(BoardApp, document.body);
