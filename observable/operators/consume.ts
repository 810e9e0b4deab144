/** Ways out of a chain: into a promise, a `for await` loop, or another library. */
import { EmptyError } from "../errors.ts";
import { active } from "../owner.ts";
import { Queue } from "../queue.ts";
import type { Source } from "../source.ts";
import { attach, Consumer, type Observer, type Subscribable, type Subscriber } from "../subscriber.ts";

/** No owner ends this subscription: the promise would never settle, and the code that awaits it would never finish. */
export function toPromise<T>(source: Source<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const consumer = new Consumer<T>({
      next(value) {
        resolve(value);
        consumer.unsubscribe();
      },
      error: reject,
      complete: () => reject(new EmptyError()),
    });
    attach(source, consumer);
  });
}

/** Keeps the values that come while the loop is busy. When the current owner ends, so does the loop. */
export function iterate<T>(source: Source<T>): AsyncIterator<T, undefined> {
  const values = new Queue<T>();
  const waiting: (() => void)[] = [];
  let failure: [unknown] | undefined;
  let abandoned = false;
  const wake = (): void => waiting.splice(0).forEach((resume) => resume());
  const abandon = (): void => {
    abandoned = true;
    consumer.unsubscribe();
  };
  const consumer = new Consumer<T>({
    next(value) {
      values.push(value);
      wake();
    },
    error: (error) => failure = [error],
  });
  consumer.add(wake);
  active.owner?.onDispose(abandon);
  attach(source, consumer);

  return {
    async next() {
      while (!values.length && !consumer.closed) await new Promise<void>((resume) => waiting.push(resume));
      if (abandoned) return { done: true, value: undefined };
      if (values.length) return { done: false, value: values.shift() };
      abandon();
      if (failure) throw failure[0];
      return { done: true, value: undefined };
    },
    return() {
      abandon();
      return Promise.resolve({ done: true, value: undefined });
    },
  };
}

/** What RxJS subscribes to. Its subscriber gets ours before the source starts, so it can stop a synchronous one. */
export function interop<T>(source: Source<T>): Subscribable<T> {
  return {
    subscribe(observer: Observer<T> & Partial<Pick<Subscriber<T>, "add">>) {
      const consumer = new Consumer(observer);
      observer.add?.(consumer);
      attach(source, consumer);
      return consumer;
    },
  };
}
