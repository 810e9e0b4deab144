/** `*_is`: a component that is chosen by its class. */
import { DEV } from "../../observable/dev.ts";
import { Branch } from "../nodes/branch.ts";
import { namespaceIn } from "../nodes/namespace.ts";
import type { View } from "../nodes/view.ts";
import type { Read } from "../nodes/watch.ts";
import { setStaticInputs } from "./child_parts.ts";
import { type Part, stamp, type Template, template } from "./stamp.ts";

/** Shows `host`, a template of one element, anew for each class. With `usesOwnTag`, the element is that class's. */
export function dynamic(read: Read, host: Template, usesOwnTag?: boolean): Part<Node> {
  const byTag = new Map<string, Template>();
  const withTag = (tag: string): Template => {
    if (!byTag.has(tag)) {
      byTag.set(tag, template(host.html.replace(/(?<=^<)[^\s>]+|(?<=<\/)[^<>]+(?=>$)/g, tag), host.parts));
    }
    return byTag.get(tag)!;
  };
  const fill = (view: View, Chosen: unknown): void => {
    if (!Chosen) return;
    const tag = view.component!.tagOf(Chosen);
    if (!tag) {
      throw new TypeError(`*_is needs the class of a component${DEV ? `, or null, but got ${describe(Chosen)}.` : ""}`);
    }
    stamp(usesOwnTag ? withTag(tag) : host, view, false, namespaceIn((view.driver as Branch).node.parentNode!));
  };
  return (anchor, view) => new Branch(anchor, view, read, (value) => value, fill).start();
}

function describe(value: unknown): string {
  if (typeof value === "string") return `the text "${value}". Give the class itself, not its tag`;
  return typeof value === "function" ? value.name || "a function" : `a value of type ${typeof value}`;
}

/** Makes the child whose class `dynamic` has chosen. Those of `attributes` that name an input set it. */
export function dynamicChild(attributes: string[] = []): Part<Element> {
  return (host, view) => {
    const Chosen = (view.driver as Branch).choice as object;
    setStaticInputs(view.component!.createChild(host, Chosen, view)!, host, attributes);
  };
}
