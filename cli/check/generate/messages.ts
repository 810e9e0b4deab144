/** Says what is wrong in the words of the template, and not in those of the code that was written for it. */
import type { Expression } from "../../../core/compiler/syntax.ts";
import { suggest } from "../../../observable/suggest.ts";
import type { TemplateContext } from "../app/template_context.ts";
import { namesIn } from "../program/ast.ts";
import { MARK } from "../program/helpers.ts";
import { ts } from "../program/typescript.ts";
import { withRemedy } from "../rules/angular_members.ts";
import type { Span } from "./snippet.ts";

const PRIVATE = [2341, 2445, 2446, 2715, 2729];
const NEEDLESS_BUT_VALID = [1345, 2695, 2839, 2845, 2869, 2871, 2872, 2873, 2881, 5076];
const UNTYPED_PARAMETER = [7006, 7044];
/** A link to a class or to options that are declared inside a function, or further down. */
const OUT_OF_REACH = [2304, 2448, 2449, 2454, 2552, 7022];
const IGNORED = new Set([...PRIVATE, ...NEEDLESS_BUT_VALID, ...UNTYPED_PARAMETER, ...OUT_OF_REACH]);

const MAY_BE_ABSENT = [2531, 2532, 2533, 2721, 2722, 2723, 18047, 18048, 18049];
const IS_UNKNOWN = [2571, 18046];
const MISMATCH = [2322, 2345, 2353, 2367, 2488, 2559, 2560, 2739, 2740, 2741, 2769, 2820];
const READ_ONLY = 2540, NO_OVERLAP = 2367, NOT_CALLABLE = 2349, ARGUMENT_COUNT = [2554, 2555];

const ADDED_TO_NAMES = new RegExp(`${MARK}\\d+_(variables\\.)?|\\bthis\\.|${MARK}helpers\\.\\w+\\.`, "g");
const UNKNOWN_HINT = 'Give it a type where it is declared. A default of null or [] needs one: "[] as Item[]".';

/** A problem at an offset in a template. */
export interface Explanation {
  at: number;
  message: string;
  /** The expression that starts there, if all of it is meant. */
  expression?: Expression;
}

/** The message for a name that neither the template nor the component has. */
export function unknownName(name: string, { self, ancestors, checker }: TemplateContext, others: string[]): string {
  if (/^\d/.test(name)) return 'This field has no value. Give it one with []="…" or _fmt, or write {{}} for braces.';
  const problem = `${self.name} has no member "${name}".`;
  const holder = ancestors.find(({ instance }) => instance.getProperty(name));
  if (holder) {
    const found = checker.getTypeOfSymbol(holder.instance.getProperty(name)!);
    const type = inPublicNames(checker.typeToString(found));
    return `${problem} To take it from ${holder.name}, add "declare ${name}: ${type};" to the class.`;
  }
  const closest = suggest(name, [...others, ...namesIn(self.instance)]);
  const remedy = `If it comes from an ancestor, add "declare ${name}: Type;" to the class.`;
  return `${problem} ${closest ? `Did you mean "${closest}"? ` : ""}${remedy}`;
}

/** TypeScript prints what a binding's type is made of, which users cannot import. */
export function inPublicNames(text: string): string {
  return text.replace(/\bWritable</g, "Binding<").replace(/\bReadable</g, "ReadonlyBinding<");
}

/**
 * The place and the words for one of TypeScript's findings, or undefined if it is no mistake in a template. `spans` are
 * those around it, the innermost first.
 */
export function explain(found: ts.Diagnostic, spans: Span[]): Explanation | undefined {
  const { code } = found, placed = spans.find(({ at }) => at !== undefined);
  if (!placed || IGNORED.has(code) || spans.some(({ isCopy }) => isCopy)) return undefined;
  const text = ts.flattenDiagnosticMessageText(found.messageText, "\n").split("\n").slice(0, 4).join("\n")
    .replace(ADDED_TO_NAMES, "");
  // `==` converts, and a param or an attribute is text.
  const isLoose = code === NO_OVERLAP && /'(string|number)' and '(string|number)'/.test(text) &&
    / [=!]= /.test(found.file!.text.slice(found.start!, found.start! + found.length!));
  if (isLoose) return undefined;

  const { at, label } = placed as Span & { at: number }, subject = label ? `"${label}"` : "This";
  const call = spans.find((span) => span.callee || span.isBareHandler);
  const say = (message: string, place = at) => ({
    at: place,
    message,
    expression: place === at ? placed.expression : undefined,
  });
  if (MAY_BE_ABSENT.includes(code)) {
    const absent = /'null' or 'undefined'|'null'|'undefined'/.exec(text)![0].replaceAll("'", "");
    return say(`${subject} may be ${absent}. Test it first, as with *_if, or use ?. or ?? on it.`);
  }
  if (IS_UNKNOWN.includes(code)) return say(`${subject} is of type 'unknown'. ${UNKNOWN_HINT}`);
  if (code === READ_ONLY) return say(`${subject} is read-only. Assign to a binding or a field, or add a setter.`);
  if (code === NOT_CALLABLE) return say(`${subject} is no function, so it cannot be called.`);
  if (ARGUMENT_COUNT.includes(code) && call?.isBareHandler) {
    return say(`"${call.label}" needs an argument, and a bare name gets none. Write ${call.label}($event).`, call.at);
  }
  // A finding inside an argument is about another call. One about this call starts where it or an argument does.
  const own = spans.filter(({ start, end }) => start >= found.start! - 1 || end - start <= placed.end - placed.start);
  if (ARGUMENT_COUNT.includes(code) && call && own.some((span) => span === call || span.lead)) {
    const counts = text.replace(/\d+/g, (count) => String(Number(count) - 1));
    return say(`${call.callee}: ${counts}`, call.at);
  }
  const led = MISMATCH.includes(code) ? own.find(({ lead }) => lead) : undefined;
  if (led?.isWhole) return say(led.lead!);
  const words = led ? text.replace(/^Argument of type (.*) to parameter of type/, "Type $1 to type") : text;
  const hint = /\b(Writable|Readable)<unknown>/.test(text) ? ` ${UNKNOWN_HINT}` : "";
  return say(`${led ? `${led.lead} ` : ""}${withRemedy(inPublicNames(words))}${hint}`);
}
