import assert from "node:assert/strict";
import { Observable } from "../../observable/observable.ts";
import { fakeClock } from "../../testing/clock.ts";
import { build, type Chain, chainsWith, createWorld, fc, OPERATOR_NAMES, rx, SOURCE_NAMES } from "./chains.ts";

/** For a longer search: ANTYLAR_RUNS=5000 ANTYLAR_SEED=2. */
const numRuns = Number(Deno.env.get("ANTYLAR_RUNS") ?? 60);
const seed = Number(Deno.env.get("ANTYLAR_SEED") ?? 1);

/** What happens to a chain from outside: hot sources give values and end, and subscribers come and go. */
const scripts = fc.array(
  fc.record({
    wait: fc.nat(15),
    action: fc.constantFrom(..."next next next next next next ping complete error subscribe unsubscribe".split(" ")),
    n: fc.nat(7),
  }),
  { maxLength: 14, size: "max" },
);
type Script = typeof scripts extends fc.Arbitrary<infer T> ? T : never;

// The two libraries word their own errors differently.
function show(_key: string, value: unknown): unknown {
  if (value instanceof Error) return value.name === "Error" ? value.message : value.name;
  return value instanceof Event ? value.type : value;
}

/** Gives the timers that are set and have neither fired nor been cleared. Restoring the clock undoes this. */
function countTimers(): Set<unknown> {
  const timers = new Set();
  const { setTimeout, setInterval, clearTimeout } = globalThis;
  const note = (id: unknown) => (timers.add(id), id);
  const clear = (id: number) => timers.delete(id) && clearTimeout(id);
  Object.assign(globalThis, {
    setTimeout(action: () => void, ms: number) {
      // RxJS waits with setInterval, which takes 1 ms at least.
      const id: unknown = note(setTimeout(() => (timers.delete(id), action()), Math.max(ms, 1)));
      return id;
    },
    setInterval: (action: () => void, ms: number) => note(setInterval(action, ms)),
    clearTimeout: clear,
    clearInterval: clear,
  });
  return timers;
}

/** Every value, error, completion, callback and teardown of a run, in order and with its time. */
async function trace(isRx: boolean, chain: Chain, script: Script): Promise<string[]> {
  const events: string[] = [];
  using clock = fakeClock(0);
  const timers = countTimers();
  const world = createWorld(isRx, (...event) => events.push(JSON.stringify([Date.now(), ...event], show)));
  const observable = build(chain, world);
  const subscriptions: { unsubscribe(): void; closed: boolean }[] = [];
  const subscribe = (who = subscriptions.length) =>
    subscriptions.push(observable.subscribe({
      next: (value: unknown) => world.log(who, "next", value),
      error: (error: unknown) => world.log(who, "error", error),
      complete: () => world.log(who, "complete"),
    }));
  subscribe();
  for (const { wait, action, n } of script) {
    await clock.tick(wait);
    const subject = world.subjects[n % 2];
    if (action === "next") subject.next(n);
    if (action === "complete") subject.complete();
    if (action === "error") subject.error(new Error("hot failure"));
    if (action === "ping") world.target.dispatchEvent(new Event("ping"));
    if (action === "subscribe") subscribe();
    if (action === "unsubscribe") subscriptions[n % subscriptions.length].unsubscribe();
  }
  await clock.tick(100);
  world.log("closed", subscriptions.map(({ closed }) => closed));
  for (const subscription of subscriptions) subscription.unsubscribe();
  world.log("timers left", timers.size);
  return events;
}

for (const name of [...SOURCE_NAMES, ...OPERATOR_NAMES]) {
  Deno.test(`random chains with ${name} do what RxJS's do`, async () => {
    const agrees = async (chain: Chain, script: Script) =>
      assert.deepEqual(await trace(false, chain, script), await trace(true, chain, script));
    await fc.assert(fc.property(chainsWith(name), scripts, agrees), { seed: seed * 1000 + name.length, numRuns });
  });
}

Deno.test("the random chains use every source and operator that RxJS has too", () => {
  const notInRxjs = ["defval", "nop", "throw", "eq", "ne", "gt", "ge", "lt", "le", "not"];
  const notOperators = ["constructor", "produce", "subscribe", "toPromise", "@@observable"];
  const methods = Object.getOwnPropertyNames(Observable.prototype);
  assert.deepEqual(methods.filter((name) => ![...OPERATOR_NAMES, ...notInRxjs, ...notOperators].includes(name)), []);
  const statics = Object.getOwnPropertyNames(Observable).filter((name) => !Object.hasOwn(class {}, name));
  assert.deepEqual(statics.filter((name) => !SOURCE_NAMES.includes(name)), []);
});

Deno.test("RxJS's from() gets values synchronously, and can stop an endless source", () => {
  const seen: number[] = [];
  rx.from(Observable.range(0, Infinity)).pipe(rx.take(2)).subscribe((n) => seen.push(n));
  assert.deepEqual(seen, [0, 1]);
});

Deno.test("an endless RxJS source can be stopped", () => {
  const seen: number[] = [];
  let teardowns = 0;
  const theirs = rx.range(0, Infinity).pipe(rx.finalize(() => teardowns++));
  Observable.from(theirs).take(2).switchMap((n) => rx.of(n + 1)).subscribe((n) => seen.push(n));
  assert.deepEqual([seen, teardowns], [[1, 2], 1]);
});

Deno.test("toPromise settles as RxJS's firstValueFrom does", async () => {
  const outcome = (promise: Promise<unknown>) => promise.catch((error) => show("", error));
  for (const values of [[], [1], [1, 2]]) {
    assert.equal(await outcome(Observable.from(values).toPromise()), await outcome(rx.firstValueFrom(rx.from(values))));
  }
});
