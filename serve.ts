/**
 * The development server. Run this file as a program, with the flags of `antylar serve`, or import {@linkcode serve}.
 *
 * @module
 */
import { runCommand } from "./cli/dispatch.ts";
import { command } from "./cli/server/command.ts";
import type { DevServer, ServeOptions } from "./cli/server/options.ts";

export type { DevServer, ServeOptions };

/**
 * Serves an app, and updates its open pages when a file is saved.
 *
 * @example
 * ```ts no-eval
 * import { serve } from "./serve.ts";
 *
 * const server = await serve({ dir: "examples/todomvc", port: 0 });
 * console.log(server.url);
 * await server.close();
 * ```
 */
export async function serve(options: ServeOptions = {}): Promise<DevServer> {
  const { startServer } = await import("./cli/server/server.ts");
  return startServer(options);
}

if (import.meta.main) Deno.exitCode = await runCommand(command, Deno.args);
