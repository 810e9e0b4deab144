// @ts-self-types="./start.d.ts"
import { importFromCopy } from "./install/download.js";

export const { main } = await import("./main.ts").catch((error) => {
  // Python's web server, for one, may give .ts files a media type that Deno cannot import.
  const isMislabelled = import.meta.url.startsWith("http") && /Unknown module|SyntaxError/.test(String(error));
  if (!isMislabelled) throw error;
  return importFromCopy(new URL("../cli.ts", import.meta.url).href);
});
