import { click, press, render, type, useDom } from "antylar/testing";
import assert from "node:assert/strict";
import { BoardApp } from "./board_app.ts";

Deno.test("a card needs a title, moves by keyboard, and undo takes the move back", async () => {
  await useDom();
  // Otherwise the board speaks the machine's language.
  localStorage.setItem("antylar-board-language", "en");
  using view = await render(BoardApp);
  const titles = (column: string) => view.texts(`[aria-labelledby=column-${column}] h3`);

  await click("#add-doing");
  await click(".save");
  assert.equal(view.text("#title-error"), "Give the card a title.");
  await type("#title", "Paint the fence\n");
  assert.deepEqual(titles("doing"), ["Build a raised bed", "Paint the fence"]);

  await press(view.find("h3 button", "Paint the fence"), "Shift+ArrowRight");
  assert.deepEqual(titles("done"), ["Clear the shed", "Paint the fence"]);
  await click(view.find("button", "Undo"));
  assert.deepEqual(titles("done"), ["Clear the shed"]);
});
