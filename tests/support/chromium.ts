import { statSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];

export const NO_CHROMIUM = "Chromium was not found. Install it (on Debian: apt-get install chromium), " +
  "or set CHROME_PATH to a Chromium or Chrome executable.";

/** The browser that CHROME_PATH names, or else the first one on PATH. */
export function findChromium(): string | undefined {
  const chosen = Deno.env.get("CHROME_PATH");
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter);
  const candidates = chosen ? [chosen] : NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return candidates.find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}
