import { statSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];

export const NO_CHROMIUM = "Chromium was not found. Install it (on Debian: apt-get install chromium), " +
  "or set CHROME_PATH to a Chromium or Chrome executable.";

/** The browser that CHROME_PATH names, or else the first one on PATH. */
export function findChromium(): string | undefined {
  const chosen = Deno.env.get("CHROME_PATH");
  return chosen ? [chosen].find(isFile) : findProgram(...NAMES);
}

/** The path of the first of these programs that is on PATH. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (Deno.env.get("PATH") ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isFile);
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}
