/**
 * Swaps a saved template or sheet into a running app. Only the development server imports this module. It follows
 * components through `devHooks`.
 */
import { rendering } from "../../observable/scheduler.ts";
import type { CompiledSheet } from "../styles/compile.ts";
import { Styles } from "../styles/install.ts";
import { compileTemplate } from "../compiler/jit.ts";
import { declarationOf, type Sheets } from "./declaration.ts";
import type { Definition } from "./definition.ts";
import { followComponents, followed, renderAgain } from "./hot_render.ts";

export { embed } from "./embedded.ts";

/** The sheets of a component that the development server has sent anew. */
export interface HotSheets {
  htmlsheet?: string;
  stylesheet?: CompiledSheet;
}

/** By the server's id. A function that declares a component may run many times. */
const declared = /* @__PURE__ */ new Map<string, Sheets[]>();

/** Marks the class that `with()` has made as one that the server calls `id`, and gives it back. */
export function hot<Base>(id: string, base: Base): Base {
  if (declared.size === 0) {
    followComponents();
    document.addEventListener("antylar:swap", (event) => {
      try {
        swap((event as CustomEvent).detail);
      } catch (error) {
        // Cancelling asks for a reload.
        event.preventDefault();
        console.error(error);
      }
    });
  }
  declared.set(id, [...declared.get(id) ?? [], ...declarationOf(Object(base)).sheets.slice(0, 1)]);
  return base;
}

function swap(changes: Record<string, HotSheets>): void {
  const outdated = new Set<Definition>();
  for (const [id, change] of Object.entries(changes)) {
    // A module that has not been loaded yet will come with the new sheets.
    for (const sheets of declared.get(id) ?? []) {
      Object.assign(sheets, change);
      for (const definition of followed.definitions) {
        const uses = (name: keyof HotSheets) =>
          definition.declaration.sheets.find((each) => each[name] !== undefined) === sheets;
        if (change.htmlsheet !== undefined && uses("htmlsheet")) {
          definition.template = compileTemplate(change.htmlsheet, definition.name);
          outdated.add(definition);
        }
        if (!change.stylesheet || !uses("stylesheet")) continue;
        if (definition.styles?.scope.startsWith(change.stylesheet.scope)) restyle(definition.styles, change.stylesheet);
        else {
          // Its elements do not have the sheet's attribute yet.
          definition.styles = new Styles(change.stylesheet);
          outdated.add(definition);
        }
      }
    }
  }
  rendering(() => renderAgain([...followed.controllers].filter(({ definition }) => outdated.has(definition))));
}

function restyle(styles: Styles, { scope, css }: CompiledSheet): void {
  styles.css = css.replaceAll(scope, styles.scope);
  for (const root of followed.styleRoots) {
    const holder = styles.installed.get(root);
    if (holder && "replaceSync" in holder) holder.replaceSync(styles.css);
    else if (holder) holder.textContent = styles.css;
  }
}
