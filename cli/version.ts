/** The version in deno.json, which cannot be read from every place that the command is loaded from. */
export const VERSION = "0.1.0";
