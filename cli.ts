/**
 * The `antylar` command. Run it with `deno run -A cli.ts --help`.
 *
 * @module
 */
// Write no types here: Deno reads this file as JavaScript when a web server gives it a media type that Deno does not know.
import { main } from "./cli/start.js";

export { main };

if (import.meta.main) Deno.exitCode = await main(Deno.args);
