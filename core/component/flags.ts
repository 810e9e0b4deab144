/** The flags for a component's template and sheet. `bundle` replaces the options that it compiles with `compiled…`. */
import { whenDeclared } from "../../observable/flags.ts";

/** Files are read in the browser. `bundle` takes a `url` that it could not follow for a mention of both paths. */
export const HAS_FILES: boolean = /* @__PURE__ */ whenDeclared("htmlpath", "stylepath");

export const HAS_TEMPLATE_COMPILER: boolean = /* @__PURE__ */ whenDeclared("htmlsheet", "htmlpath", "stylepath");

export const HAS_SHEET_COMPILER: boolean = /* @__PURE__ */ whenDeclared(
  "stylesheet",
  "styler",
  "htmlpath",
  "stylepath",
);

export const HAS_COMPILED_SHEETS: boolean = /* @__PURE__ */ whenDeclared("compiledCss");
