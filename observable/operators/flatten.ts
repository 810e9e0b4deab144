/** Operators that turn each value into a stream of its own. */
import { expectFunction, expectNumber } from "../arguments.ts";
import { DEV } from "../dev.ts";
import { Queue } from "../queue.ts";
import { Source } from "../source.ts";
import { fromResult } from "../sources/create.ts";
import { attach } from "../subscriber.ts";
import { Relay, relay } from "./sink.ts";

/** A function that gives a stream, a promise or a plain value; or the stream itself. */
export type Handler<A, B> = ((first: A, second: B) => unknown) | Source<unknown>;

/** Gives a function from the handler's arguments to the stream to go on with. */
export function streamMaker<A, B, R>(handler: Handler<A, B>, method: string): (first: A, second: B) => Source<R> {
  // Asked first, because a binding is both an observable and a function.
  if (handler instanceof Source) return () => handler as Source<R>;
  if (DEV) expectFunction(handler, method);
  return (first, second) => fromResult(handler(first, second));
}

/**
 * A waiting value starts from inside the completion of the stream before it, which is the order of teardowns that
 * RxJS has. Past this depth it is left to the loop further up, so that a long queue cannot overflow the stack.
 */
const MAX_NESTING = 16;

export function flatMap<T, R>(source: Source<T>, handler: Handler<T, number>, limit = Infinity): Source<R> {
  if (DEV) expectNumber(limit, "flatMap", "the most streams to run at once as its second argument");
  if (DEV && limit < 1) throw new RangeError(`flatMap() would never run anything with a limit of ${limit}.`);
  const streamFor = streamMaker<T, number, R>(handler, limit === 1 ? "concatMap" : "flatMap");
  return new Source((subscriber) => {
    const waiting = new Queue<T>();
    let running = 0, index = 0, nesting = 0, sourceDone = false;

    const start = (value: T): void => {
      running++;
      relay(streamFor(value, index++), subscriber, { afterComplete });
    };
    const afterComplete = (): void => {
      running--;
      if (nesting === MAX_NESTING) return;
      nesting++;
      while (waiting.length && running < limit && !subscriber.closed) start(waiting.shift());
      nesting--;
      completeIfDone();
    };
    const completeIfDone = (): void => {
      if (sourceDone && !running && !waiting.length) subscriber.complete();
    };

    relay(source, subscriber, {
      next: (value) => running < limit ? start(value) : waiting.push(value),
      complete() {
        sourceDone = true;
        completeIfDone();
      },
    });
  });
}

export function switchMap<T, R>(source: Source<T>, handler: Handler<T, number>): Source<R> {
  return oneAtATime(source, streamMaker(handler, "switchMap"), true);
}

export function exhaustMap<T, R>(source: Source<T>, handler: Handler<T, number>): Source<R> {
  return oneAtATime(source, streamMaker(handler, "exhaustMap"), false);
}

/** A value that comes while a stream runs either replaces that stream or is dropped. */
function oneAtATime<T, R>(
  source: Source<T>,
  streamFor: (value: T, index: number) => Source<R>,
  replaces: boolean,
): Source<R> {
  return new Source((subscriber) => {
    let running: Relay<R> | undefined;
    let index = 0, sourceDone = false;
    const complete = (): void => {
      running = undefined;
      if (sourceDone) subscriber.complete();
    };
    relay(source, subscriber, {
      next(value) {
        if (running && !replaces) return;
        running?.unsubscribe();
        // Noted before the handler runs: if that sets off a newer value, the newer one must win.
        const inner = running = new Relay<R>(subscriber, { complete });
        attach(streamFor(value, index++), inner);
      },
      complete() {
        sourceDone = true;
        if (!running) subscriber.complete();
      },
    });
  });
}
