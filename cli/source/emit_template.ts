import { type Code, VIEW } from "../../core/compiler/code.ts";
import { compile, normalize } from "../../core/compiler/compile.ts";

/**
 * Compiles a template ahead of time, into a JavaScript expression. `runtime` is the name under which the module imports
 * all of `core/runtime.ts`. Throws a `TemplateError`.
 */
export function emitTemplate(source: string, runtime: string): string {
  // Every operation is in parentheses, so precedence needs no thought. The minifier takes out those that it can.
  function print(code: Code): string {
    const list = (items: Code[]): string => items.map(print).join(", ");
    switch (code.type) {
      case "literal":
        return printLiteral(code.value);
      case "string":
        return `\`${
          code.texts.map((text, index) => (index ? `\${${print(code.values[index - 1])}}` : "") + escapeText(text))
            .join("")
        }\``;
      case "local":
        return code.name;
      case "runtime":
        return `${runtime}.${code.name}`;
      case "name":
        return `${runtime}.self(${VIEW}).${code.name}`;
      case "array":
        return `[${list(code.items)}]`;
      case "object":
        return `({ ${
          code.entries.map(({ key, value }) => (key ? `[${print(key)}]: ` : "") + print(value)).join(", ")
        } })`;
      case "spread":
        return `...${print(code.value)}`;
      case "member":
        return `${print(code.object)}[${print(code.key)}]`;
      case "call":
        return `${print(code.callee)}(${list(code.args)})`;
      case "new":
        return `(new (${print(code.callee)})(${list(code.args)}))`;
      case "unary":
        return `(${code.operator} ${print(code.operand)})`;
      case "binary":
        return `(${print(code.left)} ${code.operator} ${print(code.right)})`;
      case "conditional":
        return `(${print(code.test)} ? ${print(code.then)} : ${print(code.otherwise)})`;
      case "sequence":
        return `(${list(code.steps)})`;
      case "function":
        return `((${code.parameters.join(", ")}) => ${print(code.body)})`;
      case "placed":
        return print(code.value);
    }
  }
  return print(compile(normalize(source)));
}

function printLiteral(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  return `(${value === undefined ? "void 0" : typeof value === "bigint" ? `${value}n` : value})`;
}

function escapeText(text: string): string {
  return JSON.stringify(text).slice(1, -1).replace(/[`$]/g, "\\$&");
}
