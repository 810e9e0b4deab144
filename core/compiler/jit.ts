import { compile, normalize } from "./compile.ts";
import { TemplateError } from "./error.ts";
import { interpret } from "./interpret.ts";
import type { Template } from "../template/stamp.ts";

/** Compiles a template while the app runs. A bundle whose templates are all compiled leaves this module out. */
export function compileTemplate(text: string, component: string): Template {
  const source = normalize(text);
  return interpret(
    compile(source, component),
    (at, reason) => new TemplateError(reason, source, at, component),
  ) as Template;
}
