/** What the comparison with RxJS cannot show: operators that it lacks, deliberate differences and depth. */
import assert from "node:assert/strict";
import { binding } from "../../observable/binding.ts";
import { Observable } from "../../observable/observable.ts";
import { Subject } from "../../observable/subject.ts";
import { fakeClock } from "../../testing/clock.ts";
import { collect } from "../support/collect.ts";

const MILLION = 1_000_000;
const count = (source: Observable<unknown>) => source.reduce((total) => total + 1, 0).toPromise();

Deno.test("a million synchronous values pass through concatMap and flatMap", async () => {
  const numbers = Observable.range(0, MILLION);
  assert.equal(await count(numbers.concatMap((n) => Observable.of(n))), MILLION);
  assert.equal(await count(numbers.flatMap((n) => Observable.of(n))), MILLION);
});

Deno.test("a million values that queued behind a slow one come out in order", async () => {
  const handler = (n: number) => n < 2 ? Promise.resolve(n) : n;
  const numbers = Observable.range(0, MILLION);
  assert.equal(await count(numbers.concatMap(handler).filter((n, index) => n === index)), MILLION);
  assert.equal(await count(numbers.flatMap(handler, 2)), MILLION);
});

Deno.test("retry passes a million values, and survives a million synchronous failures", async () => {
  assert.equal(await count(Observable.range(0, MILLION).retry(1)), MILLION);
  let attempts = 0;
  const flaky = new Observable((subscriber) => {
    subscriber.next(++attempts);
    if (attempts < MILLION) subscriber.error("again");
    else subscriber.complete();
  });
  assert.equal(await count(flaky.retry()), MILLION);
});

Deno.test("a handler's plain value, array or text is one value, and its promise is awaited", async () => {
  for (const value of [[1, 2], [], "text", null, undefined, new Map([[1, 2]])]) {
    const one = Observable.of(0), handler = () => value;
    const chains = [one.switchMap(handler), one.flatMap(handler), one.concatMap(handler), one.exhaustMap(handler)];
    for (const chain of [...chains, Observable.throw(0).catchException(handler)]) {
      assert.deepEqual(collect(chain), [value]);
    }
  }
  assert.deepEqual(await Observable.of(1).switchMap((n) => Promise.resolve([n])).toPromise(), [1]);
  assert.deepEqual(collect(Observable.throw(0).catchException(Observable.of(1, 2))), [1, 2]);
});

Deno.test("switchMap follows the newest value, even one that its own handler set off", () => {
  const terms = new Subject<string>(), answers = new Subject();
  const seen = collect(terms.switchMap((term) => {
    if (term === "old") terms.next("new");
    return answers.map(() => term);
  }));
  terms.next("old");
  answers.next();
  assert.deepEqual(seen, ["new"]);
});

Deno.test("defval comes first only when the source gave nothing during subscribe", () => {
  const later = new Subject<number>(), seen = collect(later.defval("wait"));
  later.next(1);
  assert.deepEqual(seen, ["wait", 1]);
  assert.deepEqual(collect(Observable.of(undefined).defval("wait")), [undefined]);
  assert.deepEqual(collect(Observable.empty().defval("wait")), ["wait"]);
  assert.deepEqual(collect(Observable.throw(0).defval("wait").catchException(() => "failed")), ["wait", "failed"]);
});

Deno.test("a comparison follows both sides when the other is an observable", () => {
  const left = binding(1), right = binding(2), seen = collect(left.lt(right));
  left(3);
  right(4);
  assert.deepEqual(seen, [true, false, true]);
});

Deno.test("autoConnect waits for its count of subscribers, and connect subscribes once", () => {
  const numbers = Observable.of(1, 2).publish().autoConnect(2), first = collect(numbers);
  assert.deepEqual(first, []);
  assert.deepEqual([collect(numbers), first], [[1, 2], [1, 2]]);

  const subject = new Subject<number>(), published = subject.publish(), seen = collect(published);
  assert.equal(published.connect(), published.connect());
  subject.next(1);
  published.connect().unsubscribe();
  subject.next(2);
  published.autoConnect(0);
  subject.next(3);
  assert.deepEqual(seen, [1, 3]);
});

Deno.test("range refuses an object of AnPyLar's keywords, and gives the right form", () => {
  for (const args of [[{ start: 1, count: 5 }], [1, { count: 5 }], [1, 5, { step: 2 }]]) {
    assert.throws(() => Observable.range(...args), /no object of keywords\. Write range\(start, count, step\)/);
  }
});

Deno.test("range counts by any step without gathering rounding errors", () => {
  assert.deepEqual(collect(Observable.range(3)), [0, 1, 2]);
  assert.deepEqual(collect(Observable.range(3, 2, -2)), [3, 1]);
  assert.equal(collect(Observable.range(0, 11, 0.1))[10], 1);
});

Deno.test("a filter can be used on its own after a map was fused with it", () => {
  const odd = Observable.range(0, 5).filter((n) => n % 2);
  assert.deepEqual([collect(odd.map((n, index) => [n, index])), collect(odd)], [[[1, 0], [3, 1]], [1, 3]]);
});

Deno.test("combining no sources completes at once", async () => {
  for (const source of [Observable.combineLatest([]), Observable.forkJoin({}), Observable.zip(), Observable.merge()]) {
    assert.equal(await count(source), 0);
  }
});

Deno.test("a wait that is too long for setTimeout does not fire early", async () => {
  const seen: number[] = [];
  const subscription = Observable.timer(2 ** 32).subscribe((n) => seen.push(n));
  await Observable.timer(5).toPromise();
  subscription.unsubscribe();
  assert.deepEqual(seen, []);
  using clock = fakeClock();
  const ticks = collect(Observable.interval(2 ** 32));
  await clock.tick(2 ** 33 - 1);
  assert.deepEqual(ticks, [0]);
  await clock.tick(1);
  assert.deepEqual(ticks, [0, 1]);
});

Deno.test("a binding is a source wherever observables are combined", () => {
  const one = Observable.of(1), text = binding("a");
  assert.deepEqual(collect(text.switchMap((term) => Observable.of([term]))), [["a"]]);
  assert.deepEqual(collect(one.concatMap(() => text)), ["a"]);
  assert.deepEqual(collect(Observable.merge(one, text)), [1, "a"]);
  assert.deepEqual(collect(Observable.combineLatest({ one, text })), [{ one: 1, text: "a" }]);
  for (const pairs of [Observable.combineLatest([one, text]), Observable.zip(one, text), one.withLatestFrom(text)]) {
    assert.deepEqual(collect(pairs), [[1, "a"]]);
  }
});

Deno.test("firstOrDefault needs no arguments", () => {
  assert.deepEqual([Observable.of(1, 2), Observable.empty()].map((source) => collect(source.firstOrDefault())), [[1], [
    undefined,
  ]]);
});
