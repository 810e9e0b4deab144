import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { binding, computed } from "../../observable/binding.ts";
import { EmptyError } from "../../observable/errors.ts";
import { Observable } from "../../observable/observable.ts";
import { detached, Owner, withOwner } from "../../observable/owner.ts";
import { Subject } from "../../observable/subject.ts";
import { CHECKOUT } from "../support/cli.ts";
import { captureErrors } from "../support/errors.ts";
import { succeed } from "../support/programs.ts";
import { collect } from "../support/collect.ts";

const tick = () => new Promise((resolve) => setTimeout(resolve));

Deno.test("take(1) stops an endless synchronous source, with one completion and one teardown", () => {
  const log: unknown[] = [];
  const endless = new Observable<number>((subscriber) => {
    for (let n = 0; !subscriber.closed; n++) subscriber.next(n);
    return () => log.push("teardown");
  });
  const wrapped = new Observable<number>((subscriber) => endless.subscribe(subscriber));
  for (const source of [endless, wrapped, endless.share(), endless.publish().refCount(), endless.defval(-1)]) {
    source.take(1).subscribe({ next: (n) => log.push(n), complete: () => log.push("complete") });
    assert.deepEqual(log.splice(0), [0, "complete", "teardown"]);
  }
});

Deno.test("when one subscriber throws, the others run, the error is reported and later values flow", () => {
  const subject = new Subject<number>();
  const before: number[] = [];
  subject.subscribe((n) => before.push(n) === 1 && assert.fail("broken"));
  const after = collect(subject);
  const errors = captureErrors(() => [1, 2].forEach((n) => subject.next(n)));
  assert.deepEqual([before, after, errors.map(({ message }) => message)], [[1, 2], [1, 2], ["broken"]]);
});

Deno.test("a teardown that throws is reported, and the others still run", () => {
  let finalized = 0;
  const count = () => finalized++;
  const source = new Observable(() => () => assert.fail("stuck")).finalize(count).finalize(count);
  assert.equal(captureErrors(() => source.subscribe().unsubscribe()).length, 1);
  assert.equal(finalized, 2);
});

Deno.test("a subscription ends with its owner, which also gets its errors", () => {
  const owner = new Owner(), subject = new Subject<number>(), errors: unknown[] = [];
  owner.handleError = (error) => errors.push(error);
  const [owned, free] = withOwner(owner, () => {
    Observable.throw("unhandled").subscribe();
    return [collect(subject), detached(() => collect(subject))];
  });
  subject.next(1);
  owner.dispose();
  subject.next(2);
  assert.deepEqual([owned, free, errors], [[1], [1, 2], ["unhandled"]]);
});

Deno.test("a shared source outlives the owner of its first subscriber, but connect() ends with its owner", () => {
  const owner = new Owner(), subject = new Subject<number>();
  const shared = new Observable<number>((subscriber) => subject.subscribe((n) => subscriber.next(n))).share();
  const published = subject.publish();
  withOwner(owner, () => [shared.subscribe(), published.connect()]);
  const seen = [collect(shared), collect(published)];
  subject.next(1);
  owner.dispose();
  subject.next(2);
  assert.deepEqual(seen, [[1, 2], [1]]);
});

Deno.test("bindings read in a chain are not followed by the code that set the chain off", () => {
  const other = binding(0), subject = new Subject(), target = new EventTarget();
  Observable.merge(subject, Observable.fromEvent(target, "ping")).map(() => other.value).subscribe(() => other.value);
  let runs = 0;
  collect(computed(() => {
    subject.next();
    target.dispatchEvent(new Event("ping"));
    Observable.defer(() => [other.value]).subscribe();
    return ++runs;
  }));
  other(1);
  assert.equal(runs, 1);
});

Deno.test("a binding is a callback to subscribe, and a stream to switchMap", () => {
  const target = binding(0);
  Observable.of(5).subscribe(target);
  const seen = collect(Observable.of("ignored").switchMap(target));
  target(6);
  assert.deepEqual(seen, [5, 6]);
});

Deno.test("a mistake in a chain is explained where it is made", () => {
  // deno-lint-ignore no-explicit-any
  const source: any = Observable.of(1), loose: any = Observable;
  assert.throws(() => source.subscribe(() => {}, () => {}), { name: "TypeError", message: /\{ next, error, complete/ });
  assert.throws(() => source.subscribe({ onNext() {} }), /next, error or complete/);
  assert.throws(() => source.map(), /map\(\) takes a function, but got undefined/);
  assert.throws(() => source.debounce(() => source), /milliseconds, but got a function/);
  assert.throws(() => source.take("2"), /a count, but got "2"/);
  assert.throws(() => source.distinctUntilChanged((a: number, b: number) => a === b), /picks a key/);
  assert.throws(() => source.retry({ dealy: 1 }), /Did you mean "delay"/);
  assert.throws(() => source.flatMap(() => 1, 0), RangeError);
  assert.throws(() => loose.from(3), /Observable\.of/);
  assert.throws(() => loose.fromEvent(null, "click"), /event target, but got null/);
  assert.throws(() => loose.timer(new Date("never")), /valid Date/);
  assert.throws(() => new loose(), /takes a function/);
});

Deno.test("from passes on a promise's rejection, and an async iterable's values and error", async () => {
  await assert.rejects(Observable.from(Promise.reject(new Error("no"))).toPromise(), /no/);
  async function* failing() {
    yield 1;
    throw new Error("no");
  }
  assert.deepEqual(await Array.fromAsync(Observable.from(failing()).catchException(String)), [1, "Error: no"]);
});

Deno.test("unsubscribing closes an async iterator at once, even a silent one", () => {
  let closed = 0;
  const iterator = { next: () => new Promise<never>(() => {}), return: () => (closed++, new Promise<never>(() => {})) };
  Observable.from({ [Symbol.asyncIterator]: () => iterator }).subscribe().unsubscribe();
  assert.equal(closed, 1);
});

Deno.test("for await gets every value however slow it is, then the error; leaving unsubscribes", async () => {
  const seen: number[] = [];
  await assert.rejects(async () => {
    for await (const n of Observable.concat([1, 2], Observable.throw(new Error("late")))) {
      seen.push(await tick().then(() => n));
    }
  }, /late/);
  assert.deepEqual(seen, [1, 2]);
  for await (const _ of Observable.interval(1).finalize(() => seen.push(0))) break;
  assert.deepEqual(seen, [1, 2, 0]);
});

Deno.test("when the owner ends, for await ends and toPromise still settles", async () => {
  const owner = new Owner(), subject = new Subject<number>();
  const loop = async () => {
    for await (const n of subject) return n;
    return "ended";
  };
  const promises = withOwner(owner, () => [loop(), subject.toPromise()]);
  owner.dispose();
  subject.next(1);
  assert.deepEqual(await Promise.all(promises), ["ended", 1]);
  await assert.rejects(Observable.empty().toPromise(), EmptyError);
});

Deno.test("asObservable gives the values and nothing to push with", () => {
  const subject = new Subject<number>(), view = subject.asObservable(), seen = collect(view);
  subject.next(1);
  assert.deepEqual([seen, "next" in view], [[1], false]);
});

Deno.test("any file of the library can be the first one imported", async () => {
  const files = globSync("observable/**/*.ts", { cwd: CHECKOUT });
  assert.ok(files.length);
  for (const file of files) await succeed(["deno", "run", file], CHECKOUT);
});
