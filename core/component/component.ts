import { unwrap } from "../../observable/binding.ts";
import { DEV } from "../../observable/dev.ts";
import { whenNamed } from "../../observable/flags.ts";
import type { Bound, Class, Extended } from "../../observable/model.ts";
import { active, detached } from "../../observable/owner.ts";
import { createElement } from "../nodes/builder.ts";
import { currentContext, HAS_VIEWS_IN_CODE } from "../nodes/render_context.ts";
import { ComponentBase } from "./component_base.ts";
import { ComponentController, createComponent } from "./component_controller.ts";
import { declare, listOf, type OneOrMany, type Sheets } from "./declaration.ts";
import { definitionOf } from "./definition.ts";
import { devHooks } from "./dev_hooks.ts";
import { type FileOptions, wantFiles } from "./files.ts";
import { HAS_FILES } from "./flags.ts";
import { giveInputs } from "./inputs.ts";
import type { Inputs } from "./mount.ts";
import type { Provided, Provider } from "./providers.ts";
import type { Params, Route, RouterMembers } from "./routing.ts";
import { attachController } from "./managed_object.ts";
import type { ServiceOptions } from "./service.ts";

/** A function of the node and the directive's arguments. It may return a clean-up. */
export type Directive = (node: never, ...args: never[]) => unknown;

/** A function of the value before the `|` and the pipe's arguments. */
export type Pipe = (value: never, ...args: never[]) => unknown;

/**
 * What a component or a module can declare for the templates at and below it.
 *
 * @internal
 */
export interface TemplateOptions {
  /**
   * The components whose tags templates may use, or a function that gives them once they are defined. A string allows a
   * custom element that is defined later.
   */
  // With a call signature here, TypeScript would look at the result, and two components could not name each other.
  uses?: OneOrMany<Class<Component> | string> | (CallableFunction & { with?: never });
  /** Custom directives by name: `{ tooltip }` allows `*tooltip="text"`. */
  directives?: Record<string, Directive>;
  /** Custom pipes by name: `{ initials }` allows `{name | initials}`. */
  pipes?: Record<string, Pipe>;
}

/** What `Component.with` takes. */
export interface ComponentOptions<Defaults, Services, Namespace>
  extends ServiceOptions<Defaults, Services, Namespace>, TemplateOptions, FileOptions {
  /** The tag. By default it comes from the class's name: `PyroDetail` gives `pyro-detail`. */
  selector?: string;
  /** The template, as text. It wins over `htmlpath`. */
  htmlsheet?: string;
  /** The stylesheet, as text. It wins over `stylepath`. */
  stylesheet?: string;
  /** False makes the router destroy the component when it leaves it, instead of keeping it for the next visit. */
  cacheable?: boolean;
  /** The inputs that its tag must give: bindings, fields or setters. `check` and development report a missing one. */
  required?: OneOrMany<(keyof NoInfer<Defaults> & string) | (string & Record<never, never>)>;
}

/** What `bundle` puts in the place of the options that it has compiled. */
interface Compiled {
  compiledHtml?: object;
  compiledCss?: object;
}

const HAS_SELECTOR_RENDER: boolean = /* @__PURE__ */ whenNamed("selectorRender");

const OPTIONS =
  "selector bindings services serviceNs uses directives pipes cacheable required htmlsheet stylesheet url htmlpath stylepath";

/**
 * A part of the page, with its own template, styles and state.
 *
 * @example
 * ```ts
 * import { Component } from "antylar";
 *
 * export class Counter extends Component.with({
 *   bindings: { count: 0 },
 *   htmlsheet: `<button (click)="count++">Clicked {count} times</button>`,
 *   stylesheet: "button { font: inherit }",
 * }) {}
 * ```
 */
export class Component extends ComponentBase {
  /** The app's router. */
  declare readonly router: RouterMembers;
  /** The route that this component, or its nearest routed ancestor, is shown for. */
  declare readonly route: Route;
  /** The params of `route`. */
  declare readonly params: Params;
  /** Closes the named outlet that this component is shown in. */
  declare readonly closeOutlet: () => Promise<boolean>;

  /** Inside `render`, makes a child under the current parent, with these values for its bindings and fields. */
  constructor(inputs?: object) {
    super(
      inputs &&
        detached(() => Object.fromEntries(Object.entries(inputs).map(([name, value]) => [name, unwrap(value)]))),
    );
    attachController(this, (Declared) => {
      const context = currentContext();
      const host = HAS_VIEWS_IN_CODE && context.parent ? createElement(definitionOf(Declared).tag) : undefined;
      const controller = new ComponentController(Declared, host, active.owner ?? context.view);
      if (HAS_VIEWS_IN_CODE && host) {
        if (inputs) giveInputs(controller, inputs);
        (context.unstarted ??= []).push(controller);
      }
      return controller;
    });
    if (DEV) devHooks.created?.(this);
  }

  /**
   * A class that `with` gives has this name, and takes its tag from it, so a minifier must not change it.
   *
   * @internal
   */
  static override get name(): string {
    return "Component";
  }

  /** Returns a base class that declares `options` as well. */
  static with<
    Base extends Class<Component>,
    Defaults extends object = Record<never, never>,
    Services extends Record<string, Provider> = Record<never, never>,
    const Namespace extends string | boolean = false,
  >(
    this: Base,
    options: ComponentOptions<Defaults, Services, Namespace>,
  ): Extended<Base, Bound<Defaults> & Provided<Services, Namespace>, "live"> {
    if (DEV) checkComponentOptions(options, `${this.name}.with`);
    const { compiledHtml, compiledCss, htmlsheet = compiledHtml, stylesheet = compiledCss } = options as
      & Sheets
      & Compiled;
    const sheets: Sheets = { htmlsheet, stylesheet };
    const Subclass = declare(this, options, DEV && OPTIONS, sheets);
    if (HAS_FILES && options.url) wantFiles(sheets, options);
    return Subclass;
  }

  /** Inside `render`, makes and renders a child of this class at once, under the current parent. */
  static selectorRender<Instance extends Component>(
    this: Class<Instance>,
    inputs?: Inputs<NoInfer<Instance>>,
  ): Instance {
    if (!HAS_SELECTOR_RENDER) return undefined as never;
    const { parent, view } = currentContext(), owner = active.owner ?? view;
    if (!parent || !owner) {
      throw new Error(
        `${this.name}.selectorRender() has no parent.${DEV ? " Call it inside render(), or use mount()." : ""}`,
      );
    }
    const controller = createComponent(this, createElement(definitionOf(this).tag), owner, inputs);
    if (inputs) giveInputs(controller, inputs);
    controller.start();
    return controller.self as Component as Instance;
  }

  /** Ends the component, with everything below it, and takes its element away. */
  override destroy(): void {
    // Repeated here, because only methods from this class on keep their `this`.
    super.destroy();
  }
}

function checkComponentOptions(options: ComponentOptions<unknown, unknown, unknown>, where: string): void {
  const { selector, url } = options;
  if (selector !== undefined && !/^[a-z][\p{L}\d_.-]*$/iu.test(selector)) {
    throw new TypeError(`${where}: the selector "${selector}" is no tag name. Write one like "pyro-detail".`);
  }
  if (listOf(options.required).some((name) => typeof name !== "string")) {
    throw new TypeError(`${where}: required is a list of the names of inputs. Write required: ["item"].`);
  }
  for (const key of ["htmlpath", "stylepath"] as const) {
    const isOverridden = options[key === "htmlpath" ? "htmlsheet" : "stylesheet"] !== undefined;
    if (options[key] && !url && !isOverridden) {
      throw new TypeError(`${where}: ${key} is relative to url. Add url: import.meta.url.`);
    }
  }
}
