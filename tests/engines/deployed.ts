import type { Deploy } from "../support/examples.ts";
import type { EngineTools } from "./engines.ts";

/** Deploys the app in `dir`, and gives the tools that a walk takes. */
export async function deployed(dir: string, deploy: Deploy, tools: EngineTools) {
  const { page } = tools, prefix = await deploy(dir, tools);
  const at = (path: string): string => prefix + path.slice(1);
  const arrived = async (path: string, heading: string): Promise<void> => {
    await page.waitForFunction((url) => location.href === url, at(path));
    await page.getByRole("heading", { name: heading, exact: true }).waitFor();
  };
  return { ...tools, at, arrived };
}
