/** What the plugin, which may run under Node, and the compiler, which needs Deno, say to each other. */
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";

/** One module to compile. */
export interface Job {
  /** Tells the plugin on whose behalf the compiler asks. */
  ticket: number;
  root: string;
  path: string;
  /** Its JavaScript. */
  code: string;
  isBuild: boolean;
}

/** A mistake in the user's files. `text` has its place, unless that is in the job's code. */
export interface Message {
  text: string;
  position?: { line: number; column: number };
}

/** What came of a job. With an error, or with nothing to change, there is no code. */
export interface Outcome {
  code?: string;
  map?: string;
  error?: Message;
  warnings: Message[];
  /** The paths that were read or looked for. */
  files: string[];
}

export interface CompilerCalls {
  compile(job: Job): Promise<Outcome>;
}

export interface PluginCalls {
  /** Where Vite takes an import. */
  resolve(ticket: number, specifier: string, importer: string): Promise<string | null>;
  /** The address at which a browser finds a file. */
  publish(ticket: number, path: string): Promise<string>;
}

type Calls<T> = Record<keyof T, (...args: never[]) => Promise<unknown>>;
type Call<T extends Calls<T>> = <Name extends keyof T>(name: Name, ...args: Parameters<T[Name]>) => ReturnType<T[Name]>;

/** Answers the other side's calls with `own`, and gives the function that calls it. Each message is a line of JSON. */
export function connect<Other extends Calls<Other>, Own extends Calls<Own>>(
  input: Readable,
  output: Writable,
  own: Own,
): Call<Other> {
  const waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  // Line readers also break at these two, which JSON leaves as they are.
  const send = (message: object) =>
    output.write(`${JSON.stringify(message).replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029")}\n`);
  const ended = new Error("Antylar's compiler has stopped. It needs Deno, from npm or on PATH.");
  let count = 0, isOpen = true;
  // A pipe that breaks also closes the input.
  output.on("error", () => {});
  createInterface({ input }).on("line", (line) => {
    // What a tool of the app's prints is no message.
    if (!line.startsWith('{"id":')) return console.error(line);
    const { id, name, args, value, failure } = JSON.parse(line);
    if (name) {
      return own[name as keyof Own](...args as never[])
        .then((value) => send({ id, value }), (error) => send({ id, failure: String(error?.stack ?? error) }));
    }
    if (failure) waiting.get(id)!.reject(new Error(failure));
    else waiting.get(id)!.resolve(value);
    waiting.delete(id);
  }).on("close", () => {
    isOpen = false;
    for (const { reject } of waiting.values()) reject(ended);
  });
  return (name, ...args) =>
    new Promise((resolve, reject) => {
      if (!isOpen) return reject(ended);
      waiting.set(++count, { resolve, reject });
      send({ id: count, name, args });
    }) as ReturnType<Other[typeof name]>;
}
