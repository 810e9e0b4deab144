/** The edit loop against Vite's, on the same app of 30 components. Vite gets the framework as one ready module. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Browser } from "./support/browser.ts";
import { CLI, startAndOpen, watchStamps } from "./support/dev_server.ts";
import { componentFiles, manyModules, writeFiles } from "./support/generated_app.ts";
import { installPeers, output, viteIn } from "./support/peers.ts";
import { printTable, takeTurns } from "./support/statistics.ts";

const MODULES = 30;
const CHECKOUT = fileURLToPath(new URL("..", import.meta.url));
const EDITS = [["Save code", "ts", "code"], ["Save a template", "html", "html"], [
  "Save a stylesheet",
  "css",
  "css",
]] as const;

export async function devLoop(browser: Browser, samples: number): Promise<void> {
  const peers = await installPeers();
  await output(Deno.execPath(), ["task", "build"], CHECKOUT);
  const tools = [
    { name: "antylar", command: Deno.execPath(), args: [...CLI, "serve"], folder: await Deno.makeTempDir() },
    { name: "vite", command: "node", args: [viteIn(peers)], folder: join(peers, "dev_loop") },
  ] as const;
  for (const { name, folder } of tools) writeFiles(folder, manyModules(MODULES, name));
  writeFiles(join(peers, "node_modules/antylar"), {
    "package.json": JSON.stringify({ name: "antylar", type: "module", exports: "./antylar.js" }),
    "antylar.js": await Deno.readTextFile(join(CHECKOUT, "dist/antylar.js")),
  });
  await Deno.remove(join(peers, "node_modules/.vite"), { recursive: true }).catch(() => {});

  async function start(tool: typeof tools[number], stack: AsyncDisposableStack) {
    const page = await browser.newPage();
    stack.defer(() => page.close());
    const shown = await watchStamps(page, `part-${MODULES - 1}`), begun = Date.now();
    stack.use(await startAndOpen(tool.command, [...tool.args], tool.folder, page));
    return { ...tool, shown, startUp: await shown("code-0") - begun };
  }
  async function timeStart(tool: typeof tools[number]): Promise<number> {
    await using stack = new AsyncDisposableStack();
    return (await start(tool, stack)).startUp;
  }

  await takeTurns([...tools], 2, timeStart);
  const table: [string, ...number[]][] = [["serve to first page", ...await takeTurns([...tools], samples, timeStart)]];
  await using stack = new AsyncDisposableStack();
  const running = [await start(tools[0], stack), await start(tools[1], stack)];
  let stamp = 0;
  for (const [title, extension, word] of EDITS) {
    const save = async ({ name, folder, shown }: typeof running[number]): Promise<number> => {
      // As a person would, let the page come to rest first.
      await new Promise((resolve) => setTimeout(resolve, 400));
      const files = componentFiles(MODULES - 1, name, ++stamp), edited = extension in files ? extension : "ts";
      const saved = Date.now();
      writeFiles(folder, { [`part_${MODULES - 1}.${edited}`]: files[edited] });
      return await shown(`${word}-${stamp}`) - saved;
    };
    await takeTurns(running, 2, save);
    table.push([title, ...await takeTurns(running, samples, save)]);
  }
  printTable("Against Vite", [
    ["", "Antylar, ms", "Vite, ms", "Ratio"],
    ...table.map((row) => [...row, row[1] / row[2]]),
  ]);
  await stack.disposeAsync();
  await Deno.remove(tools[0].folder, { recursive: true });
}
