import type { Readable } from "../../observable/binding.ts";
import { DEV } from "../../observable/dev.ts";
import type { Class } from "../../observable/model.ts";
import { rendering } from "../../observable/scheduler.ts";
import { native } from "../nodes/dom.ts";
import type { Component } from "./component.ts";
import { ComponentController } from "./component_controller.ts";
import { NOTHING_DECLARED } from "./declaration.ts";
import { definitionOf } from "./definition.ts";
import { loadFiles } from "./files.ts";
import { Controller } from "./controller.ts";
import { construct } from "./construct.ts";
import { HAS_TEMPLATE_COMPILER } from "./flags.ts";
import { giveInputs } from "./inputs.ts";
import { isComponent, nameOf } from "./tags.ts";

/**
 * Values for a component's bindings and fields.
 *
 * @internal
 */
export type Inputs<Instance> = {
  [Name in Exclude<keyof Instance, keyof Component>]?: Instance[Name] extends Readable<infer Held>
    ? Held | Readable<Held>
    : Instance[Name] | Readable<Instance[Name]>;
};

/** The controller above everything in an app. Its styles go to the document or shadow root that `place` is in. */
export function createRoot(place?: Node, declaration = NOTHING_DECLARED): Controller {
  const root = place && native(place).getRootNode?.(), page = place && native(place).ownerDocument;
  // The content of a <template> has a document that shows nothing.
  const styleRoot = root && "host" in root && root.nodeType === 11
    ? root
    : page && native(page).defaultView
    ? page
    : undefined;
  return new Controller(undefined, declaration, { styleRoot });
}

/** Runs an app's first render. If that throws, or finds a mistake in a template, the app ends and the error is thrown. */
export function startApp<T>(root: Controller, render: () => T): T {
  const mistakes: unknown[] = [];
  if (HAS_TEMPLATE_COMPILER) root.app.mistakes = mistakes;
  try {
    const result = rendering(render);
    if (HAS_TEMPLATE_COMPILER && mistakes.length) throw mistakes[0];
    return result;
  } catch (error) {
    root.dispose();
    throw error;
  } finally {
    if (HAS_TEMPLATE_COMPILER) root.app.mistakes = undefined;
  }
}

/** Renders a component in `element`, as the only one of the app `root`. Its files must have been loaded. */
export function mountIn(
  root: Controller,
  Declared: Class,
  element: Element | ShadowRoot,
  inputs?: object,
): ComponentController {
  if (DEV && !isComponent(Declared)) throw new TypeError(`mount: ${nameOf(Declared)} is no component. Give its class.`);
  if (DEV && !element?.appendChild) {
    throw new TypeError(`mount needs an element, but got ${element}. Check that the page has it.`);
  }
  const { tag } = definitionOf(Declared);
  const isHost = (element as Element).localName === tag;
  const host = isHost ? element as Element : native(element).appendChild(native(document).createElement(tag));
  return startApp(root, () => {
    root.onDispose(() => controller.destroy());
    const controller: ComponentController = new ComponentController(Declared, host, root);
    controller.ownsElement = !isHost;
    controller.onDispose(() => root.dispose());
    if (inputs) giveInputs(controller, inputs);
    construct(controller, Declared, inputs);
    controller.startOrThrow();
    return controller;
  });
}

/**
 * Renders one component at the end of `element`, or on it if it has the component's tag, with no module or router.
 *
 * @example
 * ```ts
 * import { Component, mount } from "antylar";
 * import { useDom } from "antylar/testing";
 * import assert from "node:assert/strict";
 *
 * await useDom();
 * class Greeting extends Component.with({ bindings: { name: "" }, htmlsheet: "Hello, {name}" }) {}
 *
 * const greeting = await mount(Greeting, document.body, { name: "world" });
 * assert.equal(document.body.textContent, "Hello, world");
 * greeting.destroy();
 * ```
 */
export async function mount<Instance extends Component>(
  Declared: Class<Instance>,
  element: Element | ShadowRoot,
  inputs?: Inputs<NoInfer<Instance>>,
): Promise<Instance> {
  await loadFiles();
  return mountIn(createRoot(element), Declared, element, inputs).self as Component as Instance;
}
