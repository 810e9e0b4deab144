/** Random chains, each described once and built twice: with Antylar and with RxJS. */
// deno-lint-ignore-file no-explicit-any
import * as fc from "npm:fast-check@5.0.1";
import * as rx from "npm:rxjs@7.8.2";
import { Observable } from "../../observable/observable.ts";
import { Subject } from "../../observable/subject.ts";

export { fc, rx };

/** A source with its arguments, and the operators after it. `others` are the chains that a step combines with. */
export interface Chain {
  source: Step;
  operators: Step[];
}

interface Step {
  name: string;
  n: number;
  ms: number;
  others: Chain[];
}

/** What a step is built from. */
interface Parts {
  n: number;
  ms: number;
  a: any;
  b: any;
  world: World;
  log(...event: unknown[]): void;
}

/** What one run of a chain lives in. */
export interface World {
  isRx: boolean;
  subjects: { next(value: number): void; error(error: unknown): void; complete(): void }[];
  target: EventTarget;
  log(...event: unknown[]): void;
}

export function createWorld(isRx: boolean, log: World["log"]): World {
  return { isRx, log, target: new EventTarget(), subjects: [0, 1].map(() => isRx ? new rx.Subject() : new Subject()) };
}

/** Any value as a number, so that every operator can follow every other. */
function weigh(value: any): number {
  if (value instanceof Event) return value.type.length;
  if (typeof value !== "object") return Number(value ?? 0);
  return Object.values(value).reduce((sum: number, item) => (sum * 3 + weigh(item)) % 1009, 1);
}

/** A callback that depends on its index too, and that throws now and then. */
const callback = ({ n, log }: Parts) => (value: unknown, index = 0) => {
  const result = weigh(value) + index + n;
  log("call", result);
  if (result % 13 === 12) throw new Error(`thrown at ${result}`);
  return result;
};
const test = (parts: Parts) => (value: unknown, index: number) => callback(parts)(value, index) % 3 !== 0;
const key = (parts: Parts) => (value: unknown) => callback(parts)(value) % 3;
const add = (parts: Parts) => (total: unknown, value: unknown, index: number) => callback(parts)([total, value], index);
const either = (parts: Parts) => (value: unknown, index: number) => test(parts)(value, index) ? parts.a : parts.b;
const rescue = (parts: Parts) => (error: any) => either(parts)(error.name.length, 0);
const spy = ({ log }: Parts) => ({
  next: (value: unknown) => log("saw", value),
  error: (error: unknown) => log("saw error", error),
  complete: () => log("saw the end"),
});
const backOff = (parts: Parts) => (_: unknown, attempt: number) => either(parts)(0, attempt);
const edges = ({ n }: Parts) => ({ leading: n % 2 === 0, trailing: n < 3 });
const numbers = ({ n }: Parts) => [3, 3, 1, 4, 1].slice(0, n + 1);
const size = ({ n }: Parts) => n + 1;

function* generate(parts: Parts): Generator<number> {
  try {
    for (const value of numbers(parts)) yield callback(parts)(value);
  } finally {
    parts.log("generator closed");
  }
}

/** A hand-written producer: some values at once and some later, and then completion, an error or silence. */
const producer = (parts: Parts, waits: boolean) => (subscriber: any) => {
  const finish = () => {
    for (const value of numbers(parts)) subscriber.next(value);
    if (parts.ms % 4 === 0) subscriber.error(new Error("failed"));
    else if (parts.ms % 4 !== 1) subscriber.complete();
    else if (parts.n === 0) throw new Error("the producer threw");
  };
  parts.log("subscribed");
  if (parts.n % 2) subscriber.next(9);
  const id = waits ? setTimeout(() => parts.n ? finish() : subscriber.complete(), parts.ms) : void finish();
  return () => {
    clearTimeout(id);
    parts.log("torn down");
  };
};

type Pair<Args extends unknown[]> = [ours: (...args: Args) => unknown, theirs: (parts: Parts) => any];

const LEAVES: Record<string, Pair<[Parts]>> = {
  cold: [(p) => new Observable(producer(p, false)), (p) => new rx.Observable(producer(p, false))],
  slow: [(p) => new Observable(producer(p, true)), (p) => new rx.Observable(producer(p, true))],
  hot: [(p) => p.world.subjects[p.n % 2], (p) => p.world.subjects[p.n % 2]],
  of: [(p) => Observable.of(...numbers(p)), (p) => rx.of(...numbers(p))],
  from: [(p) => Observable.from(numbers(p)), (p) => rx.from(numbers(p))],
  "from an iterable": [(p) => Observable.from(generate(p)), (p) => rx.from(generate(p))],
  range: [(p) => Observable.range(p.ms, p.n), (p) => rx.range(p.ms, p.n)],
  throw: [() => Observable.throw(new Error("at once")), () => rx.throwError(() => new Error("at once"))],
  empty: [() => Observable.empty(), () => rx.EMPTY],
  timer: [(p) => Observable.timer(p.ms), (p) => rx.timer(p.ms)],
  "timer at a date": [(p) => Observable.timer(new Date(p.ms * 3)), (p) => rx.timer(new Date(p.ms * 3))],
  "timer with a period": [(p) => Observable.timer(p.n, p.ms + 30), (p) => rx.timer(p.n, p.ms + 30)],
  interval: [(p) => Observable.interval(p.ms + 30), (p) => rx.interval(p.ms + 30)],
  fromEvent: [(p) => Observable.fromEvent(p.world.target, "ping"), (p) => rx.fromEvent(p.world.target, "ping")],
};

const COMBINERS: Record<string, Pair<[Parts]>> = {
  defer: [(p) => Observable.defer(() => either(p)(0, p.ms)), (p) => rx.defer(() => either(p)(0, p.ms))],
  merge: [(p) => Observable.merge(p.a, p.b), (p) => rx.merge(p.a, p.b)],
  concat: [(p) => Observable.concat(p.a, p.b, p.a), (p) => rx.concat(p.a, p.b, p.a)],
  combineLatest: [(p) => Observable.combineLatest([p.a, p.b]), (p) => rx.combineLatest([p.a, p.b])],
  zip: [(p) => Observable.zip(p.a, p.b), (p) => rx.zip(p.a, p.b)],
  forkJoin: [(p) => Observable.forkJoin({ a: p.a, b: p.b }), (p) => rx.forkJoin({ a: p.a, b: p.b })],
};

const OPERATORS: Record<string, Pair<[Observable<any>, Parts]>> = {
  all: [(s, p) => s.all(test(p)), (p) => rx.every(test(p))],
  catchException: [(s, p) => s.catchException(rescue(p)), (p) => rx.catchError(rescue(p))],
  concatMap: [(s, p) => s.concatMap(either(p)), (p) => rx.concatMap(either(p))],
  debounce: [(s, p) => s.debounce(p.ms), (p) => rx.debounceTime(p.ms)],
  delay: [(s, p) => s.delay(p.ms), (p) => rx.delay(p.ms)],
  distinct: [(s, p) => s.distinct(p.n ? key(p) : undefined), (p) => rx.distinct(p.n ? key(p) : undefined)],
  distinctUntilChanged: [(s) => s.distinctUntilChanged(), () => rx.distinctUntilChanged()],
  "distinctUntilChanged by key": [
    (s, p) => s.distinctUntilChanged(key(p)),
    (p) => rx.distinctUntilChanged((a, b) => a === b, key(p)),
  ],
  doAction: [(s, p) => s.doAction(p.n % 2 ? spy(p) : key(p)), (p) => rx.tap(p.n % 2 ? spy(p) : key(p))],
  exhaustMap: [(s, p) => s.exhaustMap(either(p)), (p) => rx.exhaustMap(either(p))],
  filter: [(s, p) => s.filter(test(p)), (p) => rx.filter(test(p))],
  "filter and map": [
    (s, p) => s.filter(test(p)).map(callback(p)),
    (p) => rx.pipe(rx.filter(test(p)), rx.map(callback(p))),
  ],
  finalize: [(s, p) => s.finalize(() => p.log("finalized")), (p) => rx.finalize(() => p.log("finalized"))],
  first: [(s, p) => s.first(p.n ? test(p) : null), (p) => p.n ? rx.first(test(p)) : rx.first()],
  firstOrDefault: [(s, p) => s.firstOrDefault(test(p), 7), (p) => rx.first(test(p), 7)],
  flatMap: [(s, p) => s.flatMap(either(p), p.n || undefined), (p) => rx.mergeMap(either(p), p.n || undefined)],
  map: [(s, p) => s.map(callback(p)), (p) => rx.map(callback(p))],
  pipe: [(s, p) => s.pipe((s) => s.skip(1), (s) => s.take(p.n)), (p) => rx.pipe(rx.skip(1), rx.take(p.n))],
  // Started late, since RxJS cannot disconnect from a source that is still starting, and Antylar can.
  publish: [
    (s) => Observable.timer(1).switchMap(s).publish().refCount(),
    () => (s: any) => rx.timer(1).pipe(rx.switchMap(() => s), rx.publish(), rx.refCount()),
  ],
  reduce: [
    (s, p) => p.n ? s.reduce(add(p), 0) : s.reduce(add(p)),
    (p) => p.n ? rx.reduce(add(p), 0) : rx.reduce(add(p)),
  ],
  retry: [(s, p) => s.retry(p.n), (p) => rx.retry(p.n)],
  "retry with a pause": [
    (s, p) => s.retry({ count: 2, delay: p.ms + 20, resetOnSuccess: p.n > 2 }),
    (p) => rx.retry({ count: 2, delay: p.ms + 20, resetOnSuccess: p.n > 2 }),
  ],
  "retry on a signal": [
    (s, p) => s.retry({ count: 2, delay: backOff(p) }),
    (p) => rx.retry({ count: 2, delay: backOff(p) }),
  ],
  scan: [(s, p) => p.n ? s.scan(add(p), 0) : s.scan(add(p)), (p) => p.n ? rx.scan(add(p), 0) : rx.scan(add(p))],
  share: [(s) => s.share(), () => rx.share()],
  shareReplay: [(s, p) => s.shareReplay(p.n || undefined), (p) => rx.shareReplay(p.n || undefined)],
  "shareReplay with refCount": [
    (s, p) => s.shareReplay({ bufferSize: size(p), refCount: true }),
    (p) => rx.shareReplay({ bufferSize: size(p), refCount: true }),
  ],
  skip: [(s, p) => s.skip(p.n), (p) => rx.skip(p.n)],
  startWith: [(s, p) => s.startWith(...numbers(p)), (p) => rx.startWith(...numbers(p))],
  switchMap: [(s, p) => s.switchMap(either(p)), (p) => rx.switchMap(either(p))],
  take: [(s, p) => s.take(p.n), (p) => rx.take(p.n)],
  takeUntil: [(s, p) => s.takeUntil(p.a), (p) => rx.takeUntil(p.a)],
  takeWhile: [(s, p) => s.takeWhile(test(p), p.n > 2), (p) => rx.takeWhile(test(p), p.n > 2)],
  throttle: [(s, p) => s.throttle(p.ms, edges(p)), (p) => rx.throttleTime(p.ms, undefined, edges(p))],
  timeout: [(s, p) => s.timeout(p.ms), (p) => rx.timeout(p.ms)],
  toArray: [(s) => s.toArray(), () => rx.toArray()],
  withLatestFrom: [(s, p) => s.withLatestFrom(p.a, p.b), (p) => rx.withLatestFrom(p.a, p.b)],
};

export const SOURCE_NAMES = Object.keys({ ...LEAVES, ...COMBINERS });
export const OPERATOR_NAMES = Object.keys(OPERATORS);

/** Builds `chain` in the library of `world`. Whatever a step logs carries `path`, its place in the chain. */
export function build({ source, operators }: Chain, world: World, path = "chain"): any {
  const partsOf = ({ n, ms, others }: Step, place: string): Parts => {
    const [a, b] = others.map((other, index) => build(other, world, `${place}/${index}`));
    return { n, ms, a, b, world, log: (...event) => world.log(place, ...event) };
  };
  const start = (LEAVES[source.name] ?? COMBINERS[source.name])[Number(world.isRx)](partsOf(source, path));
  return operators.reduce((built, step, index) => {
    const [ours, theirs] = OPERATORS[step.name];
    const parts = partsOf(step, `${path}.${index}`);
    return world.isRx ? built.pipe(theirs(parts)) : ours(built, parts);
  }, start);
}

function steps(names: string[], inner?: fc.Arbitrary<Chain>): fc.Arbitrary<Step> {
  return fc.record({
    name: fc.constantFrom(...names),
    n: fc.nat(4),
    ms: fc.integer({ min: 1, max: 40 }),
    others: inner ? fc.tuple(inner, inner) : fc.constant([]),
  });
}

const USES_OTHERS = /Map$|catchException|signal|takeUntil|withLatestFrom/;
const leaves = fc.oneof(steps(["cold", "slow", "hot"]), steps(Object.keys(LEAVES)));
const inner: fc.Arbitrary<Chain> = fc.record({
  source: leaves,
  operators: fc.array(steps(OPERATOR_NAMES.filter((name) => !USES_OTHERS.test(name))), { maxLength: 2 }),
});

/** Chains that have the source or operator called `name` in them. */
export function chainsWith(name: string): fc.Arbitrary<Chain> {
  const more = fc.array(steps(OPERATOR_NAMES, inner), { maxLength: 2 });
  if (!(name in OPERATORS)) return fc.record({ source: steps([name], inner), operators: more });
  return fc.record({
    source: fc.oneof(leaves, leaves, steps(Object.keys(COMBINERS), inner)),
    operators: fc.tuple(more, steps([name], inner), more).map((parts) => parts.flat()),
  });
}
