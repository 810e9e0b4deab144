/**
 * Writes to the browser's history within its rate limit. Past 200 writes in 10 seconds Chromium ignores them and Firefox
 * throws; Safari throws past 100. So after a burst only the latest write is kept, and made a moment later.
 */
import { isPlainObject } from "../observable/plain_object.ts";

interface HistoryWrite {
  /** The keys to set. The entry's other keys stay. */
  state: Record<string, unknown>;
  url?: string;
  isPush?: boolean;
  onWritten?(): void;
}

/** The time between writes once a burst is used up, in milliseconds. */
export const INTERVAL = 250;
/** How many writes may come at once. Replacing stops sooner, which leaves room for new entries. */
const REPLACE_BURST = 50, PUSH_BURST = 140;

export class HistoryWriter {
  /** The write that is waiting. */
  pending: HistoryWrite | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** When the writes so far would have been done, at one each `INTERVAL`. */
  #busyUntil = 0;

  get isBusy(): boolean {
    return !!this.pending || !this.#hasRoom(REPLACE_BURST);
  }

  /** Writes now or later, in the place of any write that is waiting. */
  write(write: HistoryWrite, burst = write.isPush ? PUSH_BURST : REPLACE_BURST): void {
    this.cancel();
    if (this.#hasRoom(burst) && this.tryWrite(write)) return write.onWritten?.();
    this.pending = write;
    this.#timer = setTimeout(() => this.flush(), INTERVAL);
  }

  /** Makes the waiting write, if the browser takes it. */
  flush(): void {
    if (this.pending) this.write(this.pending, PUSH_BURST);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.pending = undefined;
  }

  /** Writes at once. False if the browser's limit is reached, which other scripts can bring about too. */
  tryWrite({ state, url, isPush }: HistoryWrite): boolean {
    const before = history.state, kept = !isPush && isPlainObject(before) && before;
    try {
      history[isPush ? "pushState" : "replaceState"]({ ...kept, ...state }, "", url);
    } catch (error) {
      try {
        history.replaceState(before, "");
      } catch {
        return false;
      }
      // Another write passes, so the fault is this one's own.
      throw error;
    }
    if (history.state === before) return false;
    this.#busyUntil = Math.max(this.#busyUntil, performance.now()) + INTERVAL;
    return true;
  }

  #hasRoom(burst: number): boolean {
    return this.#busyUntil - performance.now() < burst * INTERVAL;
  }
}
