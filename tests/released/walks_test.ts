import { deployed } from "../engines/deployed.ts";
import { chromium } from "../engines/drivers/chromium.ts";
import { engineTest } from "../engines/engines.ts";
import { walkBoard } from "../engines/walks/board.ts";
import { walkTodos } from "../engines/walks/todomvc.ts";
import { walkTour } from "../engines/walks/tour_of_pyroes.ts";
import { walkTourer } from "../engines/walks/tourer.ts";
import { DEPLOYMENTS, STRICTEST } from "../support/examples.ts";
import { examplesOf, VERSIONS } from "./releases.ts";

const WALKS = { tour_of_pyroes: walkTour, tourer: walkTourer, board: walkBoard, todomvc: walkTodos };

for (const version of VERSIONS) {
  for (const [name, walk] of Object.entries(WALKS)) {
    for (const [how, deploy] of Object.entries({ served: DEPLOYMENTS.served, ...STRICTEST })) {
      engineTest(`the example ${name} of ${version} works, ${how}`, async (tools) => {
        const examples = examplesOf(version);
        tools.defer(examples[Symbol.dispose]);
        await walk(await deployed(examples.path(name), deploy, tools));
      }, [chromium]);
    }
  }
}
