import type * as Esbuild from "npm:esbuild-wasm@0.28.2/esm/browser.js";
import { UserError } from "../user_error.ts";

export type { Esbuild };

/** Names the compiler's binary, and so belongs in the key of whatever is cached from it. */
export const ESBUILD_BINARY = "npm:esbuild-wasm@0.28.2/esbuild.wasm";

/** The JavaScript that browsers are given. Newer syntax, such as decorators and `using`, is rewritten. */
export const TARGET = "es2022";

let started: Promise<typeof Esbuild> | undefined;

/** The compiler, which starts on first use: a run that finds everything in the cache never pays for it. */
export function esbuild(): Promise<typeof Esbuild> {
  return started ??= start();
}

/** Frees the compiler. It starts again when it is needed. */
export async function stopEsbuild(): Promise<void> {
  const running = started;
  started = undefined;
  await (await running)?.stop();
}

async function start(): Promise<typeof Esbuild> {
  const compiler = await import("npm:esbuild-wasm@0.28.2/esm/browser.js");
  const binary = await Deno.readFile(new URL(import.meta.resolve(ESBUILD_BINARY)));
  await compiler.initialize({ wasmModule: await WebAssembly.compile(binary), worker: false });
  return compiler;
}

/** The first message of a failed build, if that is what `error` is. */
export function firstMessage(error: unknown): Esbuild.Message | undefined {
  return (error as Partial<Esbuild.BuildFailure>).errors?.[0];
}

/** A message of the compiler's about the text of `file`. */
export function fromMessage({ text, location }: Esbuild.Message, file: string | undefined): UserError {
  if (!location) return new UserError(text, { file });
  // The compiler counts bytes, and editors count characters.
  const before = new TextDecoder().decode(new TextEncoder().encode(location.lineText).slice(0, location.column));
  return new UserError(text, { file, line: location.line, column: before.length + 1, sourceLine: location.lineText });
}

/** Runs a plugin's `work`. The compiler hands `detail` back with a failure, which keeps the error's own place. */
export async function asPluginResult<T>(work: () => Promise<T>): Promise<T | { errors: Esbuild.PartialMessage[] }> {
  try {
    return await work();
  } catch (error) {
    return { errors: [{ text: (error as Error).message, detail: error }] };
  }
}
