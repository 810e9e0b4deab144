/** The site's API. `deno task serve examples/recipes` starts it beside the site, and `deno serve` runs it alone. */
import { createApi } from "./api.ts";

export default { fetch: createApi() };
