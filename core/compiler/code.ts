/**
 * What a template compiles to: a small JavaScript expression, as a tree, that calls the functions in `runtime.ts`. At run
 * time it is interpreted and ahead of time it is printed, so both ways do the same thing.
 */
import type * as runtime from "../runtime.ts";

export type RuntimeName = keyof typeof runtime;

export type Code =
  | { type: "literal"; value: string | number | bigint | boolean | null | undefined }
  | { type: "string"; texts: string[]; values: Code[] }
  | { type: "local"; name: string }
  | { type: "runtime"; name: RuntimeName }
  /** A member of the component or of an ancestor. */
  | { type: "name"; name: string; at: number }
  | { type: "array"; items: Code[] }
  | { type: "object"; entries: { key: Code | undefined; value: Code }[] }
  | { type: "spread"; value: Code }
  | { type: "member"; object: Code; key: Code; at?: number }
  | { type: "call" | "new"; callee: Code; args: Code[]; at?: number }
  | { type: "unary"; operator: string; operand: Code }
  | { type: "binary"; operator: string; left: Code; right: Code }
  | { type: "conditional"; test: Code; then: Code; otherwise: Code }
  | { type: "sequence"; steps: Code[] }
  | { type: "function"; parameters: string[]; body: Code }
  /** A function whose mistakes are to be reported at that place in the template. */
  | { type: "placed"; value: Code; at: number };

/** The parameter that holds the view in every function that a part calls. */
export const VIEW = "$view";
export const EVENT = "$event";

export const literal = (value: Extract<Code, { type: "literal" }>["value"]): Code => ({ type: "literal", value });
export const local = (name: string): Code => ({ type: "local", name });
export const array = (items: Code[]): Code => ({ type: "array", items });
export const lambda = (parameters: string[], body: Code): Code => ({ type: "function", parameters, body });
export const placed = (at: number, value: Code): Code => ({ type: "placed", at, value });
export const binary = (left: Code, operator: string, right: Code): Code => ({ type: "binary", operator, left, right });
export const conditional = (test: Code, then: Code, otherwise: Code): Code => (
  { type: "conditional", test, then, otherwise }
);

/** A call of a function in `runtime.ts`. Arguments that are missing at the end are left out. */
export function run(name: RuntimeName, ...args: (Code | undefined)[]): Code {
  const given = args.slice(0, args.findLastIndex((argument) => argument) + 1);
  return {
    type: "call",
    callee: { type: "runtime", name },
    args: given.map((argument) => argument ?? literal(undefined)),
  };
}
