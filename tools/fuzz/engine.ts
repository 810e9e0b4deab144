import { createContext, Script } from "node:vm";

/** A parser, and the material that its inputs are made from. */
export interface Target {
  /** Throws for bad input, or where a result breaks one of the parser's promises. */
  run(input: string): unknown;
  /** Whether `error` is the parser's own refusal, with a position inside `input`. */
  isRefusal(error: unknown, input: string): boolean;
  /** Good inputs. */
  samples: string[];
  /** Pieces of the syntax. */
  pieces: string[];
}

export interface Report {
  inputs: number;
  accepted: number;
  /** How many inputs were blown up, to see how the time grows. */
  grown: number;
  faults: { problem: string; input: string }[];
}

const ODD_CHARACTERS = ["\0", "\r\n", "\t", "\f", "\uFEFF", "\u2028", "\ud83d", "🔥", "é", "\u00a0"];
const SMALL = 4_000;
const GROWTH = 16;
/** Linear time grows by GROWTH and quadratic by its square. Between them is room for noise. */
const TOO_STEEP = GROWTH * 5;
const NOTICEABLE_MS = 60;
const HANG_MS = 10_000;

/** Tries inputs for `seconds`. The same seed gives the same inputs in the same order. */
export function fuzz(target: Target, seed: number, seconds: number): Report {
  const report: Report = { inputs: 0, accepted: 0, grown: 0, faults: [] };
  const below = seededRandom(seed);
  const pick = <T>(items: T[]): T => items[below(items.length)];
  const pool = [...target.samples];
  // Accepted inputs drift towards plain text, so the samples keep half of the turns.
  const base = (): string => pick(below(2) ? target.samples : pool);
  let describe = () => "";

  function fault(problem: string): void {
    const isNew = report.faults.every((other) => other.problem !== problem);
    if (isNew && report.faults.length < 20) report.faults.push({ problem, input: describe() });
  }

  function accepts(input: string): boolean {
    try {
      target.run(input);
      return true;
    } catch (error) {
      if (!target.isRefusal(error, input)) fault(String(error).slice(0, 120));
      return false;
    }
  }

  function piece(): string {
    const kind = below(10);
    if (kind > 2) return pick(target.pieces);
    const donor = base();
    const start = below(donor.length);
    return kind ? donor.slice(start, start + 1 + below(24)) : pick(ODD_CHARACTERS);
  }

  function garble(): string {
    let text = below(8) ? base() : "";
    for (let edits = 1 + below(4); edits--;) {
      const at = below(text.length + 1);
      text = text.slice(0, at) + (below(4) ? piece() : "") + text.slice(at + below(2) * below(6));
    }
    return text;
  }

  /** Repeats two pieces inside an input, which makes both long runs and deep nesting. */
  function grow(): void {
    const text = base();
    const [from, to] = [below(text.length + 1), below(text.length + 1)].sort((a, b) => a - b);
    const parts = [
      text.slice(0, from),
      piece() + (below(2) ? piece() : ""),
      text.slice(from, to),
      below(2) ? piece() : "",
      text.slice(to),
    ];
    describe = () => parts.map((part, i) => JSON.stringify(part) + (i % 2 ? ".repeat(n)" : "")).join(" + ");
    const time = (size: number): number => {
      // Always even, or a quote would be closed at one size and open at the other, which is different work.
      const times = 2 * Math.ceil(size / 2 / (parts[1].length + parts[3].length || 1));
      const input = parts.map((part, i) => i % 2 ? part.repeat(times) : part).join("");
      const start = performance.now();
      accepts(input);
      return performance.now() - start;
    };
    const isSteep = (size: number): boolean => {
      const large = time(size * GROWTH);
      return large > NOTICEABLE_MS && large > time(size) * TOO_STEEP;
    };
    // A busy machine makes any one measurement steep.
    if ([1, 1, 1, 2, 2].every((scale) => isSteep(SMALL * scale))) fault("The time grows faster than the input.");
    report.grown++;
  }

  function round(): void {
    for (let i = 0; i < 200; i++, report.inputs++) {
      const input = garble();
      describe = () => JSON.stringify(input);
      if (!accepts(input)) continue;
      report.accepted++;
      if (input.length < 400) {
        pool[target.samples.length + below(Math.min(pool.length - target.samples.length + 1, 500))] = input;
      }
    }
    grow();
  }

  // Only a script's time limit can stop a parser that hangs.
  const [script, context] = [new Script("round()"), createContext({ round })];
  const end = performance.now() + seconds * 1000;
  do {
    try {
      script.runInContext(context, { timeout: HANG_MS });
    } catch (error) {
      if ((error as { code?: string }).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      fault(`No answer in ${HANG_MS / 1000} seconds.`);
    }
  } while (performance.now() < end);
  return report;
}

/** Gives a function for whole numbers below a limit, from a linear congruential generator's high bits. */
function seededRandom(state: number): (limit: number) => number {
  return (limit) => {
    state = Math.imul(state, 1664525) + 1013904223 >>> 0;
    return Math.floor(state / 2 ** 32 * limit);
  };
}
