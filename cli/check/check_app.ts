import { stopEsbuild } from "../source/esbuild.ts";
import { appFolder } from "../source/project.ts";
import type { Findings } from "./finding.ts";
import { CheckSession } from "./session.ts";

/** Checks the app in a folder once. */
export async function checkApp(folder: string): Promise<Findings> {
  const session = new CheckSession(appFolder(folder));
  await session.sources().finally(stopEsbuild);
  return await session.check({ withDeno: true });
}
