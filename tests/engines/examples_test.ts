import { cpSync } from "node:fs";
import { join } from "node:path";
import { browserModule } from "../../tools/build/browser_module.ts";
import { CHECKOUT, emptyFolder, serveFolder } from "../support/cli.ts";
import { type Deploy, DEPLOYMENTS, STRICTEST } from "../support/examples.ts";
import { deployed } from "./deployed.ts";
import { engineTest } from "./engines.ts";
import { walkBoard } from "./walks/board.ts";
import { walkNoBuild } from "./walks/no_build.ts";
import { walkRecipes, WITH_API } from "./walks/recipes.ts";
import { walkTodos } from "./walks/todomvc.ts";
import { walkTour } from "./walks/tour_of_pyroes.ts";
import { walkTourer } from "./walks/tourer.ts";

function walkTest(example: string, sentence: string, walk, deployments: Record<string, Deploy> = DEPLOYMENTS): void {
  for (const [how, deploy] of Object.entries(deployments)) {
    engineTest(`${sentence}, ${how}`, async (tools) => {
      await walk(await deployed(join(CHECKOUT, "examples", example), deploy, tools));
    });
  }
}

const SERVED_AND_FILE = { served: DEPLOYMENTS.served, file: DEPLOYMENTS["opened from a file"] };
let library: Promise<string> | undefined;

walkTest("tour_of_pyroes", "the Tour lists, searches, edits, adds and deletes", walkTour);
walkTest("tourer", "the Tourer redirects, guards, asks and keeps its popup", walkTourer);
walkTest("board", "the board works", walkBoard, { ...SERVED_AND_FILE, ...STRICTEST });
walkTest("todomvc", "TodoMVC works", walkTodos, SERVED_AND_FILE);
walkTest("recipes", "a visitor searches and reads, logs in, edits and logs out", walkRecipes, WITH_API);
walkTest("no_build", "examples/no_build runs by keyboard, under a strict policy", walkNoBuild, {
  async "as written"(dir, { defer }) {
    const folder = emptyFolder(), site = serveFolder(folder.root);
    defer(folder[Symbol.dispose]);
    defer(site[Symbol.asyncDispose]);
    cpSync(dir, folder.path("examples/no_build"), { recursive: true });
    folder.write({ "dist/antylar.js": await (library ??= browserModule(CHECKOUT)) });
    return `${site.url}examples/no_build/index.html`;
  },
});
