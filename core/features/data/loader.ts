/**
 * The workings of a resource. What it shows is computed from its input when somebody looks, so no observer can see a
 * new input beside an old answer. An effect then takes the entry for that input, and starts a run if one is due.
 *
 *   bindings ──▶ input (a key, or an entry of its own) ──▶ entry ──▶ value, error, loading
 */
import { Cell, Derived, type Effect } from "../../../observable/graph.ts";
import { detached, type Owner } from "../../../observable/owner.ts";
import { batch } from "../../../observable/scheduler.ts";
import { ComponentController } from "../../component/component_controller.ts";
import { isParked } from "../../component/parking.ts";
import { type Cache, cacheOf } from "./cache.ts";
import { Entry, type Load, NO_ANSWER } from "./entry.ts";
import { type Key, textOfKey } from "./keys.ts";
import { Choice, onChange, Reaction, sourcesOf } from "./reactions.ts";

export interface LoaderOptions {
  key?: () => Key;
  initial?: unknown;
  keepPrevious?: boolean;
  staleAfter?: number;
}

export class Loader {
  readonly #load: Load;
  readonly #options: LoaderOptions;
  readonly #owner: Owner | undefined;
  readonly #cache: Cache | undefined;

  /** False while the owner is being constructed, when its later fields and its inputs are still missing. */
  readonly #isStarted = new Cell(false);
  /** Counts the reasons to compute the input again that it cannot see itself. */
  readonly #restarts = new Cell(0);
  readonly #input = new Choice(() => this.#computeInput());
  /** The entry that it counts as a user of. */
  readonly #used = new Cell<Entry | undefined>(undefined);
  readonly #entry = new Choice(() => this.#shown = this.#computeEntry());
  #shown = new Entry();
  /** The last entry that it made for itself, for want of a key. */
  #own: Entry | undefined;
  /** Follows what `load` read beyond what the input did, such as a binding that the key leaves out. */
  #follower: Effect | undefined;
  #previous: { answer: unknown; clears: number | undefined } | undefined;

  readonly value: Derived = new Derived(() => this.#computeValue(), "value");
  readonly error: Derived<Error | undefined> = new Choice(() => this.#entry.get().error.get(), "error");
  readonly loading: Derived<boolean> = new Derived(() => this.#entry.get().status.get() !== "idle", "loading");

  constructor(load: Load, options: LoaderOptions, owner: Owner | undefined) {
    this.#load = load;
    this.#options = options;
    this.#owner = owner;
    this.#cache = options.key && cacheOf(owner, "A resource with a key");
    this.value.set = (value) => this.#set(value);
    owner?.onDispose(() => {
      this.#stopFollowing();
      this.#use(undefined);
      this.#own?.abort();
    });
    queueMicrotask(() => this.#start());
  }

  reload(): void {
    const entry = detached(() => this.#entry.get());
    // An entry without a key then stands for a key that threw.
    if (this.#cache && entry.key === undefined) this.#restart();
    else entry.invalidate();
  }

  #start(): void {
    if (this.#isStarted.value) return;
    batch(() => {
      this.#isStarted.set(true);
      new Reaction(this.#owner, () => this.#keepUp()).start();
    });
  }

  /** The input, or undefined while the resource rests. */
  #currentInput(): string | Entry | undefined {
    const owner = this.#owner;
    // A template that is being rendered need not wait for the start.
    const isReady = this.#isStarted.get() || owner instanceof ComponentController && owner.view;
    return isReady && !owner?.disposed && !isParked(owner) ? this.#input.get() : undefined;
  }

  #computeInput(): string | Entry {
    this.#restarts.get();
    const { key } = this.#options, entry = new Entry();
    if (key) {
      try {
        return textOfKey(key());
      } catch (error) {
        entry.fail(error);
      }
    } else {
      this.#stopFollowing();
      this.#own?.abort();
      (this.#own = entry).start(this.#load, this.#owner);
    }
    return entry;
  }

  #computeEntry(): Entry {
    const input = this.#currentInput();
    if (typeof input !== "string") return input ?? this.#shown;
    // Read so that the stand-in gives way once the real entry has been taken.
    this.#used.get();
    return this.#cache!.find(input) ?? new Entry(input);
  }

  #computeValue(): unknown {
    const entry = this.#entry.get(), answer = entry.answer.get();
    if (!this.#options.keepPrevious) return answer === NO_ANSWER ? this.#options.initial : answer;
    const clears = this.#cache?.clears.get();
    if (answer !== NO_ANSWER) this.#previous = { answer, clears };
    else if (entry.error.get() || this.#previous?.clears !== clears) this.#previous = undefined;
    return this.#previous ? this.#previous.answer : this.#options.initial;
  }

  #keepUp(): void {
    const input = this.#currentInput();
    const entry = typeof input === "string" ? this.#cache!.take(input) : input;
    this.#use(entry);
    if (entry?.status.get() === "due") this.#run(entry);
    // The previous value is noted as it is computed, also where nobody else looks.
    if (this.#options.keepPrevious) this.value.get();
  }

  #use(entry: Entry | undefined): void {
    const old = this.#used.value;
    if (entry === old) return;
    batch(() => {
      this.#used.set(entry);
      entry?.acquire(entry.key === undefined ? undefined : this.#options.staleAfter ?? 0);
      old?.release();
      if (old?.key !== undefined) this.#cache!.retire(old);
    });
  }

  #run(entry: Entry): void {
    this.#stopFollowing();
    const reader = new Reaction(this.#owner, () => entry.start(this.#load, this.#owner));
    reader.run();
    // The input answers for what it reads itself: where a key comes out equal, nothing has changed.
    const known = new Set([...sourcesOf(this.#input), this.value, this.error, this.loading]);
    const others = sourcesOf(reader).filter((cell) => !known.has(cell));
    reader.dispose();
    if (!others.length || this.#owner?.disposed) return;
    this.#follower = onChange(others, this.#owner, () => {
      if (!this.#cache) this.#restart();
      else if (this.#input.get() === entry.key) entry.reset();
    });
  }

  #set(value: unknown): void {
    batch(() => {
      this.#start();
      const entry = detached(() => this.#entry.get());
      if (entry.key === undefined) entry.set(value);
      else this.#cache!.set(entry.key, value);
    });
  }

  #restart(): void {
    this.#restarts.set(this.#restarts.value + 1);
  }

  #stopFollowing(): void {
    this.#follower?.dispose();
    this.#follower = undefined;
  }
}
