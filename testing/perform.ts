/**
 * Runs an action as a browser runs a person's input: the microtasks that one listener queues run before the next
 * listener. Nothing can run them from inside a call, so the action pauses, but only after a listener that queued some.
 */
import v8 from "node:v8";
import { settle } from "./clock.ts";
import type { Steps } from "./dom/events.ts";
import { holdAnswers } from "./network.ts";
import { failingOnReport } from "./reported.ts";

const queueUnseen = queueMicrotask;

/** Completes the action that is paused, if one is. */
let finishPaused: (() => void) | undefined;

/** Starts at once, and then waits for what follows. An error that is reported on the way rejects the promise. */
export function perform(action: () => Steps): Promise<void> {
  return failingOnReport(async () => {
    // A test that does not await one action still has it done before the next.
    finishPaused?.();
    await new Promise<void>((resolve, reject) => run(action(), resolve, reject));
    await settle();
  });
}

// Callbacks in place of `await`, whose own promises could not be told from those of the listeners.
function run(steps: Steps, resolve: () => void, reject: (error: unknown) => void): void {
  const releaseAnswers = holdAnswers(), microtasks = watchMicrotasks();
  let isOver = false;

  function advance(mayPause: boolean): void {
    finishPaused = undefined;
    try {
      for (let step = steps.next(); !step.done; step = steps.next()) {
        microtasks.wereSeen();
        step.value();
        if (!mayPause || !microtasks.wereSeen()) continue;
        finishPaused = () => advance(false);
        return queueUnseen(resumeOnceQuiet);
      }
      resolve();
    } catch (error) {
      reject(error);
    }
    isOver = true;
    microtasks.stop();
    releaseAnswers();
  }

  // This stays in the microtask queue, since no timer may fire while an event is on its way.
  function resumeOnceQuiet(): void {
    if (isOver) return;
    if (microtasks.wereSeen()) queueUnseen(resumeOnceQuiet);
    else advance(true);
  }

  advance(true);
}

/** Notices whatever may queue a microtask. `wereSeen` tells whether that has happened since its last call. */
function watchMicrotasks(): { wereSeen(): boolean; stop(): void } {
  let seen = false;
  const note = (): void => void (seen = true);
  const stopHooks = v8.promiseHooks.createHook({ init: note, before: note, settled: note });
  const queue = globalThis.queueMicrotask;
  globalThis.queueMicrotask = (callback) => {
    note();
    queue(callback);
  };
  return {
    wereSeen() {
      const answer = seen;
      seen = false;
      return answer;
    },
    stop() {
      stopHooks();
      globalThis.queueMicrotask = queue;
    },
  };
}
