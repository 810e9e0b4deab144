import { binary, type Code, literal, run } from "./code.ts";
import type { Loop } from "./directives.ts";

/** What a loop's variables are made from, given the code for the row's view. */
export interface RowCode {
  item(view: Code): Code;
  index(view: Code): Code;
  count?(view: Code): Code;
}

/** The parts of a row as its own expressions reach them. */
export const ROW: RowCode = {
  item: (view) => run("item", view),
  index: (view) => run("index", view),
  count: (view) => run("count", view),
};

/** The variables that `loop` declares: its own, and `$index` with its kin. */
export function loopVariables(loop: Loop, { item, index, count }: RowCode): Map<string, (view: Code) => Code> {
  const parity = (remainder: number) => (view: Code) =>
    binary(binary(index(view), "%", literal(2)), "===", literal(remainder));
  const variables = new Map<string, (view: Code) => Code>([
    ["$index", index],
    ["$first", (view) => binary(index(view), "===", literal(0))],
    ["$even", parity(0)],
    ["$odd", parity(1)],
  ]);
  if (count) variables.set("$last", (view) => binary(index(view), "===", binary(count(view), "-", literal(1))));
  for (const { name, member } of loop.variables) {
    variables.set(
      name,
      member === undefined
        ? item
        : (view) => ({ type: "member", at: loop.at, object: item(view), key: literal(member) }),
    );
  }
  return variables;
}
