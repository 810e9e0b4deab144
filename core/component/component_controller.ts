import { DEV } from "../../observable/dev.ts";
import { whenDeclared, whenNamed } from "../../observable/flags.ts";
import type { Cell } from "../../observable/graph.ts";
import type { Class } from "../../observable/model.ts";
import { type Owner, report, withOwner } from "../../observable/owner.ts";
import { afterSettling, whenSettled } from "../../observable/scheduler.ts";
import { childAt, type Host, HOSTED } from "../nodes/child.ts";
import { native } from "../nodes/dom.ts";
import { supercharge } from "../nodes/supernode.ts";
import { buildSafely } from "../nodes/render_context.ts";
import { type Child, type Content, type Declarable, View, type ViewComponent, viewOf } from "../nodes/view.ts";
import { stamp } from "../template/stamp.ts";
import { callHook, unbound } from "./bound_methods.ts";
import type { Component } from "./component.ts";
import { ComponentBase } from "./component_base.ts";
import { type Definition, definitionOf } from "./definition.ts";
import { devHooks } from "./dev_hooks.ts";
import { whenLoaded } from "./files.ts";
import { HAS_FILES } from "./flags.ts";
import { Controller } from "./controller.ts";
import { checkRequired, hasInput, inputCell, setInput } from "./inputs.ts";
import { takeLightContent } from "./light_content.ts";
import { startServices } from "./providers.ts";
import { construct } from "./construct.ts";
import { isComponent } from "./tags.ts";

const HAS_RENDER: boolean = /* @__PURE__ */ whenDeclared("render");
const HAS_LOAD_HOOKS: boolean = /* @__PURE__ */ whenDeclared("load", "loading", "loaded", "unloading");
const HAS_STYLER: boolean = /* @__PURE__ */ whenDeclared("styler");
/** These two go by the members that the rest of the built framework reads. */
const HAS_CHILDREN: boolean = /* @__PURE__ */ whenNamed(/^(createChild|hasInput|inputCell|setInput)$/);
const HAS_PARKED_CELL: boolean = /* @__PURE__ */ whenNamed(/^parkedCell$/);
const HAS_DYNAMIC: boolean = /* @__PURE__ */ whenNamed("dynamicChild");
const HAS_SLOTS: boolean = /* @__PURE__ */ whenNamed("slot");

/** Runs a component: from its construction, through render, loading and unloading, to its end. */
export class ComponentController extends Controller implements ViewComponent, Child {
  declare self: Record<string, unknown> & Component;
  styleScope: string | undefined = undefined;
  /** What its template and `render` wrote. */
  view: View | undefined = undefined;
  content: Content | undefined = undefined;
  refs: Record<string, unknown> | undefined = undefined;
  /** Sets the inputs that code has given. */
  declare setGivenInputs: (() => void) | undefined;
  /** The cells that plain fields have got as inputs. */
  declare fieldCells: Map<string, Cell> | undefined;
  /** In development, the required inputs that nobody has given yet. */
  declare missingInputs: Set<string> | undefined;
  /** Owns what `loading` and `loaded` subscribed to. Undefined while unloaded, and for a component without hooks. */
  #loadedView: View | undefined;
  /** Whether it is out of the document for now, as a cached page is. */
  isParked = false;
  /** `isParked` for those who follow it, made when the first one asks. */
  declare parkedCell: Cell<boolean> | undefined;
  /** False where the page gave the element, which then stays. */
  ownsElement = true;
  declare readonly tagOf: ViewComponent["tagOf"];
  declare readonly Declared: Class;
  declare readonly definition: Definition;
  /** Its element. Only one that was made with `new` outside any render has none. */
  declare readonly node: Element | undefined;

  constructor(Declared: Class, host: Host | undefined, owner: Owner | undefined) {
    const definition = definitionOf(Declared);
    super(owner, definition.declaration);
    this.Declared = Declared;
    this.definition = definition;
    this.node = host;
    if (HAS_DYNAMIC) this.tagOf = tagOfComponent;
    if (host) host[HOSTED] = this;
    if (DEV && this.declaration.required?.length) this.missingInputs = new Set(this.declaration.required);
    owner?.own(this);
  }

  override find(kind: Declarable, name: string): unknown {
    const isOwnTag = HAS_CHILDREN && kind === "uses" && name === this.definition.tag &&
      !Object.hasOwn(this.declared(kind), name);
    return isOwnTag ? this.Declared : super.find(kind, name);
  }

  createChild(host: Element, tag: string | object, view: View): Child | undefined {
    const Found = HAS_DYNAMIC && typeof tag !== "string" ? tag : HAS_CHILDREN && this.find("uses", tag as string);
    if (typeof Found !== "function") return;
    return DEV && devHooks.reuse?.(Found as Class, host, view) || createComponent(Found as Class, host, view);
  }

  project(name: string, anchor: Node, view: View): boolean {
    const project = this.content?.get(name);
    project?.(anchor, view);
    return !!project;
  }

  hasInput(name: string): boolean {
    return HAS_CHILDREN && hasInput(this, name);
  }

  inputCell(name: string): Cell | undefined {
    if (HAS_CHILDREN) return inputCell(this, name);
  }

  setInput(name: string, value: unknown): void {
    if (HAS_CHILDREN) setInput(this, name, value);
  }

  start(content?: Content): void {
    if (DEV && devHooks.resume?.(this, content)) return;
    try {
      this.startOrThrow(content);
    } catch (error) {
      report(error, this);
    }
  }

  /** Renders and loads it. What its own hooks throw is reported; what keeps it from rendering at all is thrown. */
  startOrThrow(content?: Content): void {
    if (this.disposed) return;
    if (HAS_SLOTS) this.content = content ?? takeLightContent(this.node!);
    else if (!content) native(this.node!).textContent = "";
    if (HAS_FILES && this.definition.isPending) return whenLoaded(() => this.start(this.content ?? new Map()));
    this.setGivenInputs?.();
    // A two-way value is tied after the render, and one below `*_form` a round later still.
    if (DEV && this.missingInputs) afterSettling(this, () => whenSettled(this, () => checkRequired(this)));
    startServices(this);
    this.render();
    let parent = this.outer;
    while (parent && !(parent instanceof ComponentController)) parent = parent.outer;
    if (parent?.isParked) this.unload();
    else this.load();
  }

  /** Installs the styles, stamps the template and calls `render`. */
  render(): void {
    const { definition, self } = this, host = this.node!;
    definition.compile();
    if (DEV) devHooks.beforeRender?.(this);
    const text = HAS_STYLER && !definition.styles && callHook(self, "styler") as string | undefined;
    const styles = text ? definition.stylesFrom(text) : definition.styles;
    if (styles) {
      styles.installIn(this.app.styleRoot ?? document);
      native(host).setAttribute(`${this.styleScope = styles.scope}-host`, "");
    }
    const view = this.view = new View(this, this);
    this.own(view);
    if (definition.template) {
      native(host).appendChild(withOwner(undefined, () => stamp(definition.template!, view, true)));
    }
    if (HAS_RENDER && this.overrides("render")) {
      buildSafely(host, view, view, () => callHook(self, "render", supercharge(host as HTMLElement)));
    }
  }

  /** Whether the component has a hook of its own, as a method or as a field. */
  overrides(hook: keyof ComponentBase): boolean {
    return unbound(this.self, hook) !== ComponentBase.prototype[hook];
  }

  /** Runs `loading` now, and `loaded` once everything is in place. */
  load(): void {
    this.isParked = false;
    if (HAS_PARKED_CELL) this.parkedCell?.set(false);
    if (!HAS_LOAD_HOOKS || this.#loadedView || this.disposed || !this.view) return;
    const hasLoaded = this.overrides("loaded");
    if (!hasLoaded && !this.overrides("load") && !this.overrides("loading") && !this.overrides("unloading")) return;
    const { self } = this, loadedView = this.#loadedView = new View(this, this);
    buildSafely(undefined, loadedView, loadedView, () => callHook(self, "load", true));
    if (hasLoaded) {
      whenSettled(loadedView, () => buildSafely(undefined, loadedView, loadedView, () => callHook(self, "loaded")));
    }
  }

  /** Runs `unloading`, and ends what `loading` subscribed to. */
  unload(): void {
    const loadedView = this.#loadedView;
    this.isParked = true;
    this.#loadedView = undefined;
    if (HAS_LOAD_HOOKS && loadedView) {
      // What `unloading` starts, such as saving a draft, must not be cut off at once.
      buildSafely(undefined, loadedView, undefined, () => callHook(this.self, "load", false));
      loadedView.dispose();
    }
    if (HAS_PARKED_CELL) this.parkedCell?.set(true);
  }

  override dispose(): void {
    if (DEV && devHooks.keeps?.(this)) return;
    this.unload();
    super.dispose();
  }

  /** Ends it and takes its element away. */
  destroy(): void {
    const host = this.node, around = host && viewOf(host);
    this.dispose();
    if (!host || childAt(host) !== this) return;
    native(host).textContent = "";
    // A list or a conditional still needs the ends of its rows.
    if (this.ownsElement && around?.first !== host && around?.last !== host) native(host).remove();
  }
}

function tagOfComponent(value: unknown): string | undefined {
  return isComponent(value) ? definitionOf(value as Class).tag : undefined;
}

/**
 * Makes a component on `host`, ready to `start`. If its constructor throws, the error is reported.
 * `inputs` go only to the constructor: see `giveInputs`.
 */
export function createComponent(Declared: Class, host: Element, owner: Owner, inputs?: object): ComponentController {
  const controller = new ComponentController(Declared, host, owner);
  try {
    if (!controller.disposed) construct(controller, Declared, inputs);
  } catch (error) {
    report(error, controller.self instanceof ComponentBase ? controller : owner);
  }
  return controller;
}
