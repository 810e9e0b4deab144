/** A screen for the browsers that need one. Their own protocols can start a drag, but only a real pointer ends it. */
import assert from "node:assert/strict";
import { findProgram } from "../../support/chromium.ts";
import { until } from "../../support/cli.ts";
import type { Point, Tab } from "./driver.ts";

/** What to install, unless the browser was found and a screen can be started. */
export function missing(browser: string | undefined, debianPackage: string): string | undefined {
  if (browser && findProgram("Xvfb") && findProgram("xdotool")) return undefined;
  return `On Debian, run apt-get install ${debianPackage} xvfb xdotool.`;
}

/** Starts an X server. A program with `env` shows on it. */
export async function startScreen() {
  const args = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x960x24"];
  const server = new Deno.Command("Xvfb", { args, stdout: "piped", stderr: "null" }).spawn();
  const { value } = await server.stdout.getReader().read();
  assert.ok(value, "Xvfb has not started.");
  const env = { DISPLAY: `:${parseInt(new TextDecoder().decode(value))}`, GDK_BACKEND: "x11", NO_AT_BRIDGE: "1" };
  const pointer = async (...words: unknown[]) => {
    assert.ok((await new Deno.Command("xdotool", { args: words.map(String), env }).output()).success);
  };

  /** Each step waits until the page has heard of it, since a drag only goes on after the browser's answer. */
  async function drag({ evaluate }: Pick<Tab, "evaluate">, from: Point, to: Point): Promise<void> {
    const origin = await evaluate(`(${watchPointer})()`) as Point;
    const heard = (type: string) => evaluate(`pointerEvents.${type}`) as Promise<Point | undefined>;
    let wiggle = 0;
    const moveUntil = (type: string, { x, y }: Point, mustArrive = true) =>
      until(async () => {
        await pointer("mousemove", origin.x + x + wiggle++ % 2, origin.y + y);
        const at = await heard(type);
        return at && (!mustArrive || Math.hypot(at.x - x, at.y - y) < 3);
      }, () => `${type} at ${x}, ${y}`);
    await moveUntil("mousemove", from);
    await pointer("mousedown", 1);
    await until(() => heard("mousedown"));
    await moveUntil("dragstart", { x: from.x + 20, y: from.y }, false);
    await moveUntil("dragover", to);
    await evaluate("delete pointerEvents.dragover");
    await moveUntil("dragover", to);
    await pointer("mouseup", 1);
    await until(() => heard("drop"));
    await pointer("mousemove", 1279, 959);
  }

  return {
    env,
    drag,
    async [Symbol.asyncDispose]() {
      server.kill();
      await server.status;
    },
  };
}

/** Runs in the page. Notes where each kind of event came last, and gives the viewport's place on the screen. */
function watchPointer(): Point {
  globalThis.pointerEvents = {};
  for (const type of ["mousemove", "mousedown", "dragstart", "dragover", "drop"]) {
    addEventListener(type, ({ clientX: x, clientY: y }) => pointerEvents[type] = { x, y }, true);
  }
  return { x: screenX, y: screenY + outerHeight - innerHeight };
}
