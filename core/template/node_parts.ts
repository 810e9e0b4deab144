/** The parts that keep text and elements up to date. Each function is called once for a template, and gives a part. */
import { unwrap } from "../../observable/binding.ts";
import { DEV } from "../../observable/dev.ts";
import { Cell } from "../../observable/graph.ts";
import { whenSettled } from "../../observable/scheduler.ts";
import { didYouMean } from "../../observable/suggest.ts";
import { HOLE } from "../language/template_names.ts";
import { childAt } from "../nodes/child.ts";
import { classesWriter, classWriter } from "../nodes/classes.ts";
import type { KindOf } from "../nodes/control_kinds.ts";
import { checkValueOptions, tieControl } from "../nodes/controls.ts";
import { DirectiveEffect } from "../nodes/directive.ts";
import { createText, native, staticText } from "../nodes/dom.ts";
import { allowEdits } from "../nodes/editable_text.ts";
import { tieElement, type TieOptions } from "../nodes/element_tie.ts";
import type { Handler } from "../nodes/events.ts";
import { styleWriter, writeStyles } from "../nodes/inline_styles.ts";
import { applyRouterAttribute, markOutlet } from "../nodes/router_attributes.ts";
import type { Setter } from "../nodes/setters.ts";
import { latest } from "../nodes/streams.ts";
import { supercharge } from "../nodes/supernode.ts";
import { FieldEffect, SoleTextEffect, TextEffect } from "../nodes/text.ts";
import { buildIn } from "../nodes/render_context.ts";
import { rememberAlone } from "../nodes/text_run.ts";
import { setTransition } from "../nodes/transitions/transition.ts";
import type { View } from "../nodes/view.ts";
import { type Read, watch, type Write } from "../nodes/watch.ts";
import { Mistake } from "./mistake.ts";
import { variableCell } from "./operands.ts";
import type { Part } from "./stamp.ts";

type Formatter = (view: View) => (value: unknown) => string;

export function text(read: Read): Part<Text> {
  return (node, view) => new TextEffect(node, view, read).startOrDrop();
}

/** Text that is all that its element holds. */
export function soleText(read: Read): Part<Element> {
  return (element, view) => new SoleTextEffect(element, view, read).startOrDrop();
}

/** Gives `part` the text node that is all that its element holds. */
export function alone(part: Part<Text>): Part<Element> {
  return (element, view) => {
    const node = native(element).firstChild as Text;
    rememberAlone(node, element);
    part(node, view);
  };
}

/** Follows a field that is all that an editable element holds. */
export function editableText(): Part<HTMLElement> {
  return allowEdits;
}

class TemplateField extends FieldEffect {
  formatter: Formatter | undefined = undefined;
  #patient = true;

  override execute(): void {
    const format = this.formatter?.(this.owner), value = this.evaluate();
    this.show(format ? format(value) : value);
    this.#patient = false;
  }

  // `render` or a hook may yet supply the field, so a first failure counts only if it still fails after those.
  override fail(error: unknown): void {
    if (!this.#patient || !this.field) return super.fail(error);
    this.#patient = false;
    this.shown ??= "";
    whenSettled(this.owner, () => whenSettled(this.owner, () => this.run()));
  }
}

/** Text with a format spec, or that `_fmt` may take over as the field `format`. */
export function field(read: Read, format: string, formatter?: Formatter): Part<Text> {
  return (node, view) => {
    const effect = new TemplateField(node, view, read, format);
    effect.formatter = formatter;
    effect.start();
  };
}

export function textOnly(parts: Part<Text>[]): Part<Element> {
  return (element, view) => {
    const texts = element.textContent!.split(HOLE);
    element.textContent = texts[0];
    const places = texts.slice(1).map((text) => {
      const place = element.appendChild(createText());
      element.appendChild(createText(text));
      return place;
    });
    parts.forEach((part, index) => part(places[index], view));
  };
}

const watching = (read: Read, write: Write): Part<Element> => (element, view) => void watch(element, view, read, write);

/** `[name]` and `[attr.name]`. */
export function property(set: Setter, name: string, read: Read): Part<Element> {
  return watching(read, (element, value) => set(element, name, value));
}

export function oneClass(name: string, read: Read): Part<Element> {
  return watching(read, classWriter(name));
}

export function oneStyle(name: string, unit: string, read: Read): Part<Element> {
  return watching(read, styleWriter(name, unit));
}

export function classes(read: Read): Part<Element> {
  return (element, view) => void watch(element, view, read, classesWriter());
}

export function styles(read: Read): Part<Element> {
  return watching(read, writeStyles);
}

/** An expression that can be written to as well as read. */
class Reference extends Cell {
  readonly #read: () => unknown;
  readonly #write: (value: unknown) => void;

  constructor(view: View, read: Read, write: Handler) {
    super(0);
    this.#read = () => unwrap(read(view));
    this.#write = (value) => write(view, value);
  }

  // The target may be a plain member, which tells nobody. So nothing is cached, and the cell itself counts the writes.
  override get(): unknown {
    super.get();
    return this.#read();
  }

  override set(value: unknown): void {
    this.#write(value);
    super.set(this.version + 1);
  }
}

/** `*_fmtvalue` and `*_fmtevt`, on any element. */
export function model(read: Read, write: Handler, options?: Read): Part<Element> {
  return (element, view) => tieControl(element, view, new Reference(view, read, write), options?.(view) as TieOptions);
}

/** The same on an input, textarea or select. */
export function controlModel(kindOf: KindOf, read: Read, write: Handler, options?: Read): Part<HTMLInputElement> {
  return (control, view) =>
    tieElement(control, view, new Reference(view, read, write), kindOf, options?.(view) as TieOptions);
}

/** What stands after the target of `*_fmtvalue`. */
export function valueOptions(options: unknown): unknown {
  if (DEV) checkValueOptions(options);
  return options;
}

export function elementTransition(read: Read): Part<Element> {
  return (element, view) => setTransition(element, view, read);
}

/** `*_display` and the other supernode methods. */
export function method(name: string, readArguments: Read): Part<Element> {
  return (element, view) => {
    const methods = native(supercharge(element)) as unknown as Record<string, (...args: unknown[]) => void>;
    buildIn(undefined, view, view, () => methods[name](...readArguments(view) as unknown[]));
  };
}

type Directive = (node: unknown, ...args: unknown[]) => unknown;

export function findDirective(view: View, name: string): Directive {
  const found = view.component!.find("directives", name);
  if (found) return found as Directive;
  if (!DEV) throw new Mistake(`Unknown directive *${name}`);
  const remedy = didYouMean(name, view.component!.namesOf("directives"), `Declare it: directives: { ${name} }.`);
  throw new Mistake(`Unknown directive *${name}. ${remedy}`);
}

export function directive(name: string, readArguments: Read): Part<Element> {
  return (element, view) => {
    const apply = findDirective(view, name);
    new DirectiveEffect(element, view, readArguments, (args) => apply(supercharge(element), ...args)).start();
  };
}

/** `#name`, a variable of the view that `holder` gives. */
export function reference(name: string, holder: Read): Part<Element> {
  return (element, view) => {
    const refs = view.component!.self.refs as Record<string, unknown>, cell = variableCell(holder(view) as View, name);
    const target = refs[name] = childAt(element)?.self ?? supercharge(element);
    const namesakes = namesakesIn(refs, name).add(target);
    cell.set(target);
    view.onDispose(() => {
      namesakes.delete(target);
      if (!namesakes.size) delete refs[name];
      else if (refs[name] === target) [refs[name]] = namesakes;
      if (cell.value === target && !(holder(view) as View).disposed) cell.set(undefined);
    }, element);
  };
}

const referenced = /* @__PURE__ */ new WeakMap<object, Record<string, Set<object>>>();

/** All that has that name in one component, as the rows of a loop do. */
function namesakesIn(refs: object, name: string): Set<object> {
  if (!referenced.has(refs)) referenced.set(refs, Object.create(null));
  return referenced.get(refs)![name] ??= new Set();
}

/** A variable of the view for the latest value of an expression. Nothing is evaluated until it is read. */
export function define(name: string, read: Read): Part<Node> {
  return (_, view) => void (view.variables ??= new Map()).set(name, latest(() => read(view), view));
}

/** `routerLink` and its kin. Without `read`, the value is the attribute's text. */
export function routerAttribute(name: string, read?: Read): Part<Element> {
  return (element, view) => applyRouterAttribute(element, name, view, read ?? (() => staticText(element, name)));
}

export function routerOutlet(): Part<Element> {
  return markOutlet;
}
