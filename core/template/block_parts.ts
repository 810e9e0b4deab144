/** The parts that put other templates in a place: conditionals, loops, slots and structural directives. */
import { Cell } from "../../observable/graph.ts";
import { rendering } from "../../observable/scheduler.ts";
import { Branch } from "../nodes/branch.ts";
import { DirectiveEffect } from "../nodes/directive.ts";
import { type KeyOf, List } from "../nodes/list.ts";
import { namespaceIn } from "../nodes/namespace.ts";
import { choicesChanged } from "../nodes/setters.ts";
import type { TemplateNode } from "../nodes/supernode_types.ts";
import { View } from "../nodes/view.ts";
import { withOwner } from "../../observable/owner.ts";
import type { Read } from "../nodes/watch.ts";
import { findDirective } from "./node_parts.ts";
import { type Part, stamp, type Template } from "./stamp.ts";

export function when(read: Read, then: Template, otherwise?: Template): Part<Node> {
  const fill = (view: View, choice: unknown): void => {
    const chosen = choice ? then : otherwise;
    if (chosen) stamp(chosen, view, false, namespaceIn((view.driver as Branch).node.parentNode!));
  };
  return (anchor, view) => new Branch(anchor, view, read, Boolean, fill).start();
}

export function each(read: Read, row: Template, readKey?: Read): Part<Node> {
  return (anchor, view) => {
    const within = namespaceIn(anchor.parentNode!);
    const fill = (shown: View): void => void stamp(row, shown, false, within);
    new List(anchor, view, read, fill, readKey?.(view) as KeyOf | undefined).start();
  };
}

/** Shows `content` before `anchor` for as long as the parent of `view` lasts. */
export function show(content: Template, view: View, anchor: Node): View {
  view.parent!.own(view);
  stamp(content, view, false, namespaceIn(anchor.parentNode!));
  view.placeBefore(anchor);
  return view;
}

export function slot(name: string, fallback?: Template): Part<Node> {
  return (anchor, view) => {
    if (view.component!.project(name, anchor, view) || !fallback) return;
    show(fallback, new View(view, view.component, undefined, view), anchor);
  };
}

/** A custom directive on `<template>`. What it has stamped goes away when it is applied anew. */
export function structural(name: string, readArguments: Read, content: Template): Part<Node> {
  return (anchor, view) => {
    const apply = findDirective(view, name);
    new DirectiveEffect(anchor, view, readArguments, (args, applied) => {
      const stamped = new Set<View>();
      applied.onDispose(() => stamped.forEach((instance) => view.disposed ? instance.dispose() : instance.destroy()));
      const node: TemplateNode = {
        _stamp(variables = {}) {
          const instance = new View(applied, view.component, undefined, view);
          instance.variables = new Map(Object.entries(variables).map(([key, value]) => [key, new Cell(value)]));
          if (!applied.disposed) {
            stamped.add(instance);
            rendering(() => {
              withOwner(undefined, () => stamp(content, instance, false, namespaceIn(anchor.parentNode!)));
              instance.placeBefore(anchor);
              choicesChanged(anchor.parentNode);
            });
          }
          return { destroy: () => void (stamped.delete(instance) && instance.destroy()) };
        },
      };
      return apply(node, ...args);
    }).start();
  };
}
