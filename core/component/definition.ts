import { DEV } from "../../observable/dev.ts";
import type { Class } from "../../observable/model.ts";
import { type CompiledSheet, compileSheet, type SheetOptions } from "../styles/compile.ts";
import { Styles } from "../styles/install.ts";
import { compileTemplate } from "../compiler/jit.ts";
import type { Template } from "../template/stamp.ts";
import { type Declaration, declarationOf } from "./declaration.ts";
import { embeddedIn } from "./embedded.ts";
import { HAS_COMPILED_SHEETS, HAS_FILES, HAS_SHEET_COMPILER, HAS_TEMPLATE_COMPILER } from "./flags.ts";
import { tagOf } from "./tags.ts";

/** What all the instances of a component's class share. Its sheets are compiled when the first one renders. */
export class Definition {
  readonly name: string;
  readonly tag: string;
  readonly declaration: Declaration;
  template: Template | undefined = undefined;
  styles: Styles | undefined = undefined;
  /** The sheets that `styler()` has given, by their text. */
  #generated: Map<string, Styles> | undefined;
  #compiled = false;

  constructor(Declared: Class) {
    this.name = Declared.name;
    this.tag = tagOf(Declared);
    this.declaration = declarationOf(Declared);
  }

  /** Whether it has files that are not there yet. */
  get isPending(): boolean {
    return HAS_FILES && !this.#compiled && this.declaration.sheets.some((sheets) => sheets.pending);
  }

  compile(): void {
    if (this.#compiled) return;
    const { sheets } = this.declaration;
    if (HAS_FILES) { for (const { error } of sheets) if (error) throw error; }
    const html = sheets.find(({ htmlsheet }) => htmlsheet !== undefined)?.htmlsheet;
    this.template = HAS_TEMPLATE_COMPILER && typeof html === "string"
      ? compileTemplate(embeddedIn("")?.get(html) as string ?? html, this.name)
      : html as Template | undefined;
    const { stylesheet, styleUrl } = sheets.find(({ stylesheet }) => stylesheet !== undefined) ?? {};
    const rewriteUrl = (url: string): string => styleUrl ? new URL(url, styleUrl).href : url;
    const sheet = HAS_SHEET_COMPILER && typeof stylesheet === "string"
      ? stylesheet.trim() &&
        (embeddedIn("")?.get(stylesheet) ?? compileSheet(stylesheet, { rewriteUrl, warn: warnerFor(this) }))
      : stylesheet;
    this.styles = (HAS_SHEET_COMPILER || HAS_COMPILED_SHEETS) && sheet ? new Styles(sheet as CompiledSheet) : undefined;
    this.#compiled = true;
  }

  stylesFrom(text: string): Styles {
    this.#generated ??= new Map();
    if (HAS_SHEET_COMPILER && !this.#generated.has(text)) {
      this.#generated.set(text, new Styles(compileSheet(text, { warn: warnerFor(this) })));
    }
    return this.#generated.get(text)!;
  }
}

function warnerFor({ name }: Definition): SheetOptions["warn"] {
  return DEV ? ({ message }) => console.warn(`${name}: ${message}`) : undefined;
}

const definitions = /* @__PURE__ */ new WeakMap<Class, Definition>();

export function definitionOf(Declared: Class): Definition {
  if (!definitions.has(Declared)) definitions.set(Declared, new Definition(Declared));
  return definitions.get(Declared)!;
}
