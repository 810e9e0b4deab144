import { DEV } from "../../observable/dev.ts";
import { whenDeclared } from "../../observable/flags.ts";
import { detached, OWNER, Owner, report } from "../../observable/owner.ts";
import type { Declarable } from "../nodes/view.ts";
import { callHook } from "./bound_methods.ts";
import { type Declaration, NOTHING_DECLARED } from "./declaration.ts";
import { HAS_TEMPLATE_COMPILER } from "./flags.ts";
import type { Provider, ServiceSlot } from "./providers.ts";
import { tagsOf } from "./tags.ts";

/** What all the components, modules and services of one app share. */
export interface App {
  /** The document or shadow root that gets the stylesheets. */
  styleRoot: Node | undefined;
  /** While the app starts, mistakes in templates are gathered here, so that they can fail the start. */
  mistakes?: unknown[];
  /** Lets a test put another provider in the place of a declared one. */
  replaceProvider?(name: string, declared: Provider): Provider;
}

const HAS_ON_ERROR: boolean = /* @__PURE__ */ whenDeclared("onError");

const NO_INSTANCE = /* @__PURE__ */ Object.freeze({});

/** The lifetime of a component, module or service, and its place among its ancestors. */
export class Controller extends Owner {
  /** The instance, from the moment that its constructor has called `super()`. */
  self: Record<string, unknown> = NO_INSTANCE;
  services: ServiceSlot[] | undefined = undefined;
  /** Set if the constructor threw. Its hooks would meet fields that are not there. */
  declare constructorFailed: boolean | undefined;
  /** Where names, services and errors go next. */
  declare outer: Controller | undefined;
  declare readonly declaration: Declaration;
  declare readonly app: App;

  constructor(parent: Owner | undefined, declaration: Declaration = NOTHING_DECLARED, app?: App) {
    super(parent);
    this.outer = nearestController(parent);
    this.declaration = declaration;
    this.app = app ?? this.outer?.app ?? { styleRoot: undefined };
  }

  /** The nearest ancestor that has a member of that name. */
  holderOf(name: string): Record<string, unknown> | undefined {
    let controller = this.outer;
    while (controller && !(name in controller.self)) controller = controller.outer;
    return controller?.self;
  }

  find(kind: Declarable, name: string): unknown {
    const declared = this.declared(kind);
    return Object.hasOwn(declared, name) ? declared[name] : this.outer?.find(kind, name);
  }

  namesOf(kind: Declarable): string[] {
    return DEV ? [...Object.keys(this.declared(kind)), ...this.outer?.namesOf(kind) ?? []] : [];
  }

  declared(kind: Declarable): Record<string, unknown> {
    return kind === "uses" ? tagsOf(this.declaration) : this.declaration[kind];
  }

  lineage(): Record<string, unknown>[] {
    return [this.self, ...this.outer?.lineage() ?? []];
  }

  /** Ends it after its constructor has thrown. */
  abandon(): void {
    this.constructorFailed = true;
    this.dispose();
  }

  /** Offers the error to each `onError` from here up. What one of them throws or rejects with goes on in its place. */
  override handleError(error: unknown, origin: object = this.self): void {
    const { self, outer } = this;
    const passOn = (error: unknown): void => outer ? outer.handleError(error, origin) : this.#giveUp(error, origin);
    if (!HAS_ON_ERROR || !(OWNER in self)) return passOn(error);
    try {
      const result = detached(() => callHook(self, "onError", error, origin));
      if (result instanceof Promise) result.catch(passOn);
    } catch (thrown) {
      passOn(thrown);
    }
  }

  #giveUp(error: unknown, origin: object): void {
    const isMistake = HAS_TEMPLATE_COMPILER && (error as Error | undefined)?.name === "TemplateError";
    if (isMistake && this.app.mistakes) this.app.mistakes.push(error);
    else report(isMistake || origin.constructor === Object ? error : attributed(error, origin.constructor.name));
  }
}

/** The nearest controller among `owner` and those that own it. */
export function nearestController(owner: Owner | undefined): Controller | undefined {
  while (owner && !(owner instanceof Controller)) owner = owner.parent;
  return owner;
}

// The original stays as it is, as the cause: its thrower may hold on to it, and it may be frozen or no Error at all.
function attributed(cause: unknown, component: string): unknown {
  const { message, name, stack } = cause instanceof Error ? cause : new Error(String(cause));
  if (!component || (DEV && message.startsWith(`${component}:`))) return cause;
  const error = new Error(`${component}: ${message}`, { cause });
  error.name = name;
  error.stack = stack?.replace(message, () => error.message);
  return error;
}
