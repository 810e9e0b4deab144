/** deno_dom parses, queries and serialises. This folder adds the rest of what a component's test needs. */
import { installClicks } from "../clicks.ts";
import { define, type Dom } from "../define.ts";
import { installEvents } from "../events.ts";
import { installModals } from "../modals.ts";
import { installNodeIterator, NODE_FILTER } from "../node_iterator.ts";
import { installSelects } from "../selects.ts";
import { installControls } from "./controls.ts";
import { installElements } from "./elements.ts";
import { createEventClasses } from "./event_classes.ts";
import { installForms } from "./forms.ts";
import { installInteraction } from "./interaction.ts";
import { installStyle, StyleSheet } from "./style.ts";
import { type DenoDomModule, installTree } from "./tree.ts";
import { createWindow } from "./window.ts";

const OWN_CLASSES = [
  ...["Node", "Element", "Text", "Comment", "CharacterData", "Attr", "Document", "DocumentFragment"],
  ...["DOMParser", "NodeList", "HTMLCollection", "DOMTokenList"],
];

/** Completes the classes of a deno_dom module, and opens an empty page with them. */
export function adaptDenoDom(module: DenoDomModule): Dom {
  installEvents(module.Node.prototype);
  installClicks(module.Element.prototype);
  installTree(module);
  installNodeIterator(module.Document.prototype);
  const elements = installElements(module);
  installStyle(module.Element.prototype);
  installControls(elements);
  installSelects(elements);
  installForms(elements);
  installInteraction(module, elements);
  installModals(elements.HTMLDialogElement.prototype);

  const document = new module.DOMParser().parseFromString("<!doctype html>", "text/html");
  const classes = {
    ...Object.fromEntries(OWN_CLASSES.map((name) => [name, Reflect.get(module, name)])),
    ...elements,
    ...createEventClasses(),
    CSSStyleSheet: StyleSheet,
    NodeFilter: NODE_FILTER,
  };
  const window = createWindow(document);
  define(window, classes);
  return { window, classes };
}
