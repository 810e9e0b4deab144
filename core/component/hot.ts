import type { CompiledSheet } from "../styles/compile.ts";

/** The sheets of a component that the development server has sent anew. */
export interface HotSheets {
  htmlsheet?: string;
  stylesheet?: CompiledSheet;
}

/** Marks the class that `with()` has made as the one that the server calls `id`. */
export function hot<Class>(id: string, base: Class): Class {
  document.addEventListener("antylar:swap", (event) => {
    if (id in (event as CustomEvent).detail) event.preventDefault();
  });
  return base;
}
