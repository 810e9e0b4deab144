import { ExpressionParser } from "./expression_parser.ts";
import type { Expression, Fail, TextField } from "./syntax.ts";

/** How many `{}` an element's text has had so far. */
export interface Numbering {
  next: number;
}

const POSITIONAL = /(\d*)(?=[}:]|![rsa][}:])|(\d+)(?=\.[a-z_$]|\[)/iy;
const PYTHON_FIELD = /^[\w$]+(\.[\w$]+|\[\w+\])*$/;
const BRACE_HINT = "For a brace that is only text, write it twice, or put *_raw on the element.";

/** Parses the `{expression!conversion:spec}` whose brace is at `at`. */
export function parseField(
  source: string,
  at: number,
  numbering: Numbering,
  fail: Fail,
  nested = false,
): { field: TextField; end: number } {
  const failWithHint: Fail = (where, reason) => fail(where, `${reason} ${BRACE_HINT}`);
  POSITIONAL.lastIndex = at + 1;
  const positional = POSITIONAL.exec(source);
  const digits = positional?.[1] ?? positional?.[2] ?? "";
  const parser = new ExpressionParser(source, at + 1 + digits.length, source.length, failWithHint);
  const position = positional && String(digits ? Number(digits) : numbering.next++);
  const expression: Expression = position ? parser.chain({ type: "name", at, name: position }) : parser.expression();
  const head = (position ?? "") + source.slice(at + 1 + digits.length, parser.token.at).trim();

  let end = parser.token.at, conversion: string | undefined;
  if (source[end] === "!") {
    conversion = source[end + 1];
    if (!/^[rsa][:}]/.test(source.slice(end + 1, end + 3))) fail(end, "Unknown conversion. Write !r, !s or !a.");
    end += 2;
  }
  const spec: TextField["spec"] = [];
  let tail: string | undefined = conversion ? `!${conversion}` : "";
  if (source[end] === ":") {
    tail += ":";
    for (end++; end < source.length && source[end] !== "}";) {
      if (source[end] === "{") {
        if (nested) fail(end, "Fields nest one deep. Work the inner spec out in the component.");
        const inner = parseField(source, end, numbering, fail, true);
        spec.push(inner.field);
        tail = tail && inner.field.format && tail + inner.field.format;
        end = inner.end;
      } else {
        const text = /[^{}]*/y;
        text.lastIndex = end;
        const written = text.exec(source)![0];
        const decoded = written.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&nbsp;", "\xa0");
        spec.push(decoded);
        tail &&= tail + decoded;
        end += written.length;
      }
    }
  }
  if (end >= source.length) failWithHint(at, "This field never ends. Close it with }.");
  if (source[end] !== "}") parser.unexpected('"}"');
  const format = tail !== undefined && PYTHON_FIELD.test(head) ? `{${head}${tail}}` : undefined;
  return { field: { at, expression, conversion, spec, format }, end: end + 1 };
}
