/** Finds the messages of a template in what the compiler makes of it, so that they are those that the app asks for. */
import { elementsOf, joinPieces, readNote } from "../../core/features/i18n/syntax.ts";
import type { Code } from "../../core/compiler/code.ts";
import { compile, normalize } from "../../core/compiler/compile.ts";
import type { MarkedCode } from "../../core/compiler/compile_message.ts";
import { TemplateError } from "../../core/compiler/error.ts";
import { attributeOf, contentOf, parseTags } from "../source/markup.ts";
import { placeInText, type StaticText } from "../source/static_text.ts";
import { type Place, placeAt, UserError } from "../user_error.ts";
import type { Findings } from "./found.ts";

/** Adds the marked texts and attributes of a template, and what it passes to `t`. */
export function extractFromTemplate(sheet: StaticText, findings: Findings): void {
  const source = normalize(sheet.text);
  const placeOf = (offset: number): Place => {
    const { line, column } = placeAt("", source, offset);
    return placeInText(sheet, line!, column!);
  };
  let compiled: Code;
  try {
    compiled = compile(source);
  } catch (error) {
    throw error instanceof TemplateError ? new UserError(error.reason, placeOf(error.offset)) : error;
  }
  const found = allCode(compiled).map((code) => ({ code, at: code.marked?.at ?? positionOfT(code) ?? -1 }));
  for (const { code, at } of found.filter(({ at }) => at >= 0).sort((a, b) => a.at - b.at)) {
    const place = placeOf(at);
    if (code.marked) {
      const { pieces, note, isAttribute } = code.marked, { meaning, description } = readNote(note);
      const source = joinPieces(pieces, isAttribute ? decodeAttribute : decodeText);
      findings.add({ source, meaning, description: decodeAttribute(description), place, elements: elementsOf(pieces) });
    } else if (code.type === "call" && code.args.length) {
      const note = code.args[2] ? textsOf(code.args[2])[0] : "";
      for (const source of textsOf(code.args[0])) {
        if (source === undefined || note === undefined) findings.addUnknown(place);
        else findings.add({ source, ...readNote(note), place });
      }
    }
  }
}

function allCode(root: Code): MarkedCode[] {
  const seen = new Set<unknown>([root]);
  // A set's iterator also visits what is added meanwhile.
  for (const value of seen) {
    for (const inner of Object.values(value as object)) if (inner && typeof inner === "object") seen.add(inner);
  }
  return [...seen].filter((value) => "type" in (value as object)) as Code[];
}

/** Where the code is written, if it is the `t` pipe or a call of a member named `t`. */
function positionOfT(code: Code): number | undefined {
  if (code.type !== "call") return;
  const { callee } = code;
  if (callee.type === "name") return callee.name === "t" ? callee.at : undefined;
  if (callee.type === "member") {
    const isT = callee.key.type === "literal" && callee.key.value === "t";
    return isT && mayBeComponent(callee.object) ? callee.at : undefined;
  }
  if (callee.type !== "call" || callee.callee.type !== "placed") return;
  return callee.args.some((argument) => argument.type === "runtime" && argument.name === "t")
    ? callee.callee.at
    : undefined;
}

/** True of `this`, and of what holds a bare name below a structural directive. */
function mayBeComponent(code: Code): boolean {
  if (code.type === "conditional") return mayBeComponent(code.otherwise);
  return code.type === "call" && code.callee.type === "runtime" && code.callee.name === "self";
}

/** The texts that the code may give. Undefined stands for one that is not known. */
function textsOf(code: Code): (string | undefined)[] {
  if (code.type === "conditional") return [code.then, code.otherwise].flatMap(textsOf);
  if (code.type === "string" && !code.values.length) return code.texts;
  if (code.type === "literal" && typeof code.value === "string") return [code.value];
  if (code.type !== "call") return [undefined];
  const callee = code.callee.type === "placed" ? code.callee.value : code.callee;
  return callee.type === "runtime" && /^(operand|unwrap)$/.test(callee.name) ? textsOf(code.args[0]) : [undefined];
}

function decodeText(html: string): string {
  return contentOf(parseTags(`<p>${html}</p>`)[0]).text;
}

function decodeAttribute(html: string): string {
  return attributeOf(parseTags(`<p title="${html.replaceAll('"', "&quot;")}">`)[0], "title")!;
}
