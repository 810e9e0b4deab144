import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import type * as Esbuild from "npm:esbuild@0.28.2";
import { UserError } from "../user_error.ts";

export type { Esbuild };

/** Names the compiler, and so belongs in the key of whatever is cached from it. */
export const ESBUILD_VERSION = "esbuild@0.28.2";

/**
 * The folder that the compiler believes all modules to be in. It does not exist, so the compiler finds no tsconfig.json,
 * source map or file of its own accord, and gets only what our plugins give it.
 */
export const VIRTUAL_ROOT: string = join(tmpdir(), `antylar-${crypto.randomUUID()}`);

/** The label, such as `/app/main.ts`, of a path of the compiler's. */
export function labelOfPath(path: string): string {
  return `/${relative(VIRTUAL_ROOT, path).replaceAll("\\", "/")}`;
}

/** The JavaScript that browsers are given. Newer syntax, such as decorators and `using`, is rewritten. */
export const TARGET = "es2022";

let started: Promise<typeof Esbuild> | undefined;

/** The compiler, which starts on first use: a run that finds everything in the cache never pays for it. */
export function esbuild(): Promise<typeof Esbuild> {
  return started ??= import("npm:esbuild@0.28.2");
}

/** Frees the compiler. It starts again when it is needed. */
export async function stopEsbuild(): Promise<void> {
  const running = started;
  started = undefined;
  await (await running)?.stop();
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
