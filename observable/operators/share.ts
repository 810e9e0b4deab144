/** Operators that let many subscribers use one subscription to the source. */
import { expectNumber } from "../arguments.ts";
import { DEV } from "../dev.ts";
import { Multicast } from "../multicast.ts";
import { active, type Owner } from "../owner.ts";
import { Source } from "../source.ts";
import { attach, Consumer, type Subscriber, type Subscription } from "../subscriber.ts";
import { checkKeys } from "../suggest.ts";
import type { ConnectableObservable, Lift } from "../types.ts";

/** Keeps the last values, for those who join late. */
class Replay<T> extends Multicast<T> {
  readonly #values: T[] = [];
  readonly #size: number;

  constructor(size: number) {
    super();
    this.#size = Math.max(1, size);
  }

  override join(subscriber: Subscriber<T>): void {
    if (!this.ending) super.join(subscriber);
    for (const value of [...this.#values]) subscriber.next(value);
    this.ending?.(subscriber);
  }

  override next(value: T): void {
    if (this.#values.push(value) > this.#size) this.#values.shift();
    super.next(value);
  }
}

/** One subscription to the source, and the subscribers that share it. */
interface Sharing<T> {
  multicast: Multicast<T>;
  listeners: number;
  connection?: Subscription;
}

/** After an error the next subscriber always starts afresh. `keeps` says which other events the sharing outlives. */
function shareThrough<T>(
  source: Source<T>,
  makeMulticast: () => Multicast<T>,
  keeps: { completion?: boolean; idle?: boolean },
): Source<T> {
  let current: Sharing<T> | undefined;
  return new Source((subscriber) => {
    const sharing = current ??= { multicast: makeMulticast(), listeners: 0 };
    const { multicast } = sharing;
    sharing.listeners++;
    subscriber.add(() => {
      if (--sharing.listeners || current !== sharing || multicast.ending || keeps.idle) return;
      current = undefined;
      sharing.connection?.unsubscribe();
    });
    multicast.join(subscriber);
    if (sharing.connection || !sharing.listeners) return;
    const connection = sharing.connection = new Consumer<T>({
      next: (value) => multicast.next(value),
      error(error) {
        current = undefined;
        multicast.error(error);
      },
      complete() {
        if (!keeps.completion) current = undefined;
        multicast.complete();
      },
    });
    attach(source, connection);
  });
}

export function share<T>(source: Source<T>): Source<T> {
  return shareThrough(source, () => new Multicast(), {});
}

export function shareReplay<T>(
  source: Source<T>,
  options: number | { bufferSize?: number; refCount?: boolean } = {},
): Source<T> {
  const settings = typeof options === "object" ? options : { bufferSize: options };
  const { bufferSize = Infinity, refCount } = settings;
  if (DEV) checkKeys(settings, ["bufferSize", "refCount"], "shareReplay()");
  if (DEV) expectNumber(bufferSize, "shareReplay", "a count");
  return shareThrough(source, () => new Replay(bufferSize), { completion: true, idle: !refCount });
}

export function publish<T>(source: Source<T>, lift: Lift): ConnectableObservable<T> {
  const multicast = new Multicast<T>();
  let connection: Consumer<T> | undefined;
  let listeners = 0;

  const connect = (owner?: Owner): Subscription => {
    if (connection && !connection.closed) return connection;
    const opened: Consumer<T> = connection = new Consumer<T>({
      next: (value) => multicast.next(value),
      error(error) {
        opened.unsubscribe();
        multicast.error(error);
      },
      complete() {
        opened.unsubscribe();
        multicast.complete();
      },
    });
    owner?.own(opened);
    attach(source, opened);
    return opened;
  };
  const autoConnect = (count = 1): Source<T> => {
    let missing = count;
    if (missing <= 0) connect(active.owner);
    return new Source((subscriber) => {
      multicast.join(subscriber);
      if (--missing === 0) connect();
    });
  };
  const refCount = (): Source<T> =>
    new Source((subscriber) => {
      listeners++;
      subscriber.add(() => {
        if (--listeners === 0) connection?.unsubscribe();
      });
      multicast.join(subscriber);
      if (!subscriber.closed) connect();
    });

  return Object.assign(lift(new Source<T>((subscriber) => multicast.join(subscriber))), {
    connect: () => connect(active.owner),
    autoConnect: (count?: number) => lift(autoConnect(count)),
    refCount: () => lift(refCount()),
  });
}
