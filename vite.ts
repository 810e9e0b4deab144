/**
 * Antylar in a Vite project.
 *
 * @module
 */
import { createPlugin } from "./cli/vite/plugin.ts";

/**
 * A plugin for Vite that treats templates, sheets and tags as `antylar bundle` does. It runs under Node or Deno.
 *
 * @example
 * ```ts
 * import { antylar } from "antylar/vite";
 *
 * export default { plugins: [antylar()] };
 * ```
 */
export function antylar(): { name: string } {
  return createPlugin();
}
