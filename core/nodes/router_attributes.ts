/** Where nodes meet the router, which core knows only as directives that it declares at the root of an app. */
import { DEV } from "../../observable/dev.ts";
import type { View } from "./view.ts";
import type { Read } from "./watch.ts";

/** What the router declares under `router-outlet`, and under each of its attributes in lower case. */
export type RouterDirective = (element: Element, view: View, read: Read) => void;

/** Hands an element with `routerLink` or a related attribute to the router. */
export function applyRouterAttribute(element: Element, name: string, view: View, read: Read): void {
  const directive = view.component?.find("directives", name.toLowerCase()) as RouterDirective | undefined;
  if (!directive) {
    throw new Error(
      `${name} needs a router.${DEV ? " Start the app with bootstrap() and a module that has routes." : ""}`,
    );
  }
  directive(element, view, read);
}

/** Tells the router, if there is one, of a `<router-outlet>`. */
export function markOutlet(element: Element, view: View): void {
  (view.component?.find("directives", "router-outlet") as RouterDirective | undefined)?.(
    element,
    view,
    () => undefined,
  );
}
