import { stopEsbuild } from "../source/esbuild.ts";
import { appFolder } from "../source/project.ts";
import type { Findings } from "./finding.ts";
import { CheckSession } from "./session.ts";

/** Checks the app in a folder once. */
export async function checkApp(folder: string, mode?: string): Promise<Findings> {
  const session = new CheckSession(appFolder(folder), { mode });
  return await session.check({ withDeno: true }).finally(stopEsbuild);
}
