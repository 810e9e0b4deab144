import type { CheckAnswer, CheckRequest } from "../check/worker.ts";
import { Framework } from "../source/framework.ts";
import { UserError } from "../user_error.ts";
import type { DevApp } from "./dev_app.ts";

/** Runs `check` beside the server after each save. It starts on demand, so that it takes nothing from the first page. */
export class BackgroundCheck {
  #worker?: Worker;
  #last = "[]";

  /** `onFindings` is called whenever they differ from those before. */
  constructor(private readonly app: DevApp, private readonly onFindings: (findings: UserError[]) => void) {}

  /** Starts it, unless it runs. */
  start(): void {
    if (this.#worker) return;
    const { root, index, mode = "development", log } = this.app.options;
    this.#worker = new Worker(Framework.own().urlOf("cli/check/worker"), { type: "module" });
    this.#worker.onmessage = ({ data }) => this.#report(data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      log(`warning: The checks have stopped: ${event.message}`);
    };
    this.#worker.postMessage({ root, index, mode } satisfies CheckRequest);
  }

  /** Ends it. */
  close(): void {
    this.#worker?.terminate();
  }

  #report(answer: CheckAnswer): void {
    // A mistake that keeps the app from being built is shown already.
    if (this.app.problem || JSON.stringify(answer) === this.#last) return;
    this.#last = JSON.stringify(answer);
    const findings = answer.map(({ message, place }) => new UserError(message, place)), { length } = findings;
    const summary = length ? `check: ${length} finding${length === 1 ? "" : "s"}.` : "check: no problems.";
    this.app.options.log([...findings.map((finding) => finding.describe()), summary].join("\n\n"));
    this.onFindings(findings);
  }
}
