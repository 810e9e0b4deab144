/** Operators that let many subscribers use one subscription to the source. */
import { expectNumber } from "../arguments.ts";
import { DEV } from "../dev.ts";
import { Multicast } from "../multicast.ts";
import { Observable } from "../observable.ts";
import { active, type Owner } from "../owner.ts";
import { attach, Consumer, type Subscriber, type Subscription } from "../subscriber.ts";
import { checkKeys } from "../suggest.ts";
import type { ConnectableObservable } from "../types.ts";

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

/** One subscription to the source, and those who listen to it. */
interface Session<T> {
  audience: Multicast<T>;
  listeners: number;
  connection?: Subscription;
}

/** After an error the next subscriber always starts afresh. `keeps` says which other events a session outlives. */
function shareThrough<T>(
  source: Observable<T>,
  makeAudience: () => Multicast<T>,
  keeps: { completion?: boolean; idle?: boolean },
): Observable<T> {
  let current: Session<T> | undefined;
  return new Observable((subscriber) => {
    const session = current ??= { audience: makeAudience(), listeners: 0 };
    const { audience } = session;
    session.listeners++;
    subscriber.add(() => {
      if (--session.listeners || current !== session || audience.ending || keeps.idle) return;
      current = undefined;
      session.connection?.unsubscribe();
    });
    audience.join(subscriber);
    if (session.connection || !session.listeners) return;
    const connection = session.connection = new Consumer<T>({
      next: (value) => audience.next(value),
      error(error) {
        current = undefined;
        audience.error(error);
      },
      complete() {
        if (!keeps.completion) current = undefined;
        audience.complete();
      },
    });
    attach(source, connection);
  });
}

export function share<T>(source: Observable<T>): Observable<T> {
  return shareThrough(source, () => new Multicast(), {});
}

export function shareReplay<T>(
  source: Observable<T>,
  options: number | { bufferSize?: number; refCount?: boolean } = {},
): Observable<T> {
  const settings = typeof options === "object" ? options : { bufferSize: options };
  const { bufferSize = Infinity, refCount } = settings;
  if (DEV) checkKeys(settings, ["bufferSize", "refCount"], "shareReplay()");
  if (DEV) expectNumber(bufferSize, "shareReplay", "a count");
  return shareThrough(source, () => new Replay(bufferSize), { completion: true, idle: !refCount });
}

export function publish<T>(source: Observable<T>): ConnectableObservable<T> {
  const audience = new Multicast<T>();
  let connection: Consumer<T> | undefined;
  let listeners = 0;

  const connect = (owner?: Owner): Subscription => {
    if (connection && !connection.closed) return connection;
    const opened: Consumer<T> = connection = new Consumer<T>({
      next: (value) => audience.next(value),
      error(error) {
        opened.unsubscribe();
        audience.error(error);
      },
      complete() {
        opened.unsubscribe();
        audience.complete();
      },
    });
    owner?.own(opened);
    attach(source, opened);
    return opened;
  };
  const autoConnect = (count = 1): Observable<T> => {
    let missing = count;
    if (missing <= 0) connect(active.owner);
    return new Observable((subscriber) => {
      audience.join(subscriber);
      if (--missing === 0) connect();
    });
  };
  const refCount = (): Observable<T> =>
    new Observable((subscriber) => {
      listeners++;
      subscriber.add(() => {
        if (--listeners === 0) connection?.unsubscribe();
      });
      audience.join(subscriber);
      if (!subscriber.closed) connect();
    });

  const published = new Observable<T>((subscriber) => audience.join(subscriber));
  return Object.assign(published, { connect: () => connect(active.owner), autoConnect, refCount });
}
