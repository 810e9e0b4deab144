/** Compiles a template, with no DOM, into static HTML and a list of parts. */
import { HOLE, isRouterAttribute } from "../language/template_names.ts";
import { array, binary, type Code, lambda, literal, local, run, VIEW } from "./code.ts";
import {
  compileCall,
  compileEvent,
  compileProperty,
  directiveArguments,
  mayBeOutput,
  staticAttribute,
} from "./compile_attributes.ts";
import { compileAttributeMessages, compileMessage, compileTextOnlyMessage } from "./compile_message.ts";
import { compileField, compileSoleField, editableField, type FormatArguments, soleField } from "./compile_text.ts";
import { METHODS } from "./directives.ts";
import { TemplateError } from "./error.ts";
import { isBuiltIn, TEXT_ONLY, VOID } from "./html_tags.ts";
import { loopVariables, ROW } from "./loop_variables.ts";
import { type Context, type Frame, lower, lowerValue } from "./lower.ts";
import { holderOfReferences, referenceLists, type ScopeFrame } from "./references.ts";
import { type Fail, MAX_NESTING, type TextNode } from "./syntax.ts";
import { componentTag, isBlank, type Item, readTree, staticValue, type Tag, withElses } from "./tree.ts";
import { Unit } from "./unit.ts";

/** A template's text as positions in errors count it: without a byte-order mark, and with LF line ends. */
export function normalize(source: string): string {
  return source.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n");
}

/** The code that makes the template. `source` is normalized. `component` names it in errors. */
export function compile(source: string, component?: string): Code {
  const fail: Fail = (at, reason) => {
    throw new TemplateError(reason, source, at, component);
  };
  return new Compiler(fail).root(readTree(source, fail));
}

/** The directives that make an element a template of its own, from the outside in. */
type Layer = "for" | "if" | "stamp" | "element";

class Compiler {
  readonly #fail: Fail;
  #names = 0;
  #depth = 0;

  constructor(fail: Fail) {
    this.#fail = fail;
  }

  root(items: Item[]): Code {
    const frame = this.#scopeFrame(undefined, items), lists = referenceLists(items, this.#fail);
    for (const name of lists) frame.variables.set(name, (view) => run("variable", view, literal(name)));
    return this.#template(frame, items, (unit) => {
      for (const name of lists) unit.declare(run("referenceList", literal(name)));
      this.#items(items, undefined, unit);
    }, false);
  }

  /** Compiles one template. `items` tell the namespace, and `fill` writes it. */
  #template(frame: Frame, items: Item[], fill: (unit: Unit) => void, isMovable = true): Code {
    if (++this.#depth > MAX_NESTING) {
      this.#fail(items[0]?.at ?? 0, `Loops and conditionals nest over ${MAX_NESTING} deep here. Split the component.`);
    }
    const unit = new Unit(frame, this.#fail, () => `$${this.#names++}`);
    fill(unit);
    this.#depth--;
    // A view is the nodes from its first to its last. Those must exist, the first must not be a place that gets nodes
    // before it, and with several elements neither may be one that code moves elsewhere, as a dialog is.
    // Nor may they be text, which a translator replaces.
    const isGroup = items.length > 1 || items[0]?.type === "text" || items[0]?.tag === "template";
    if (isMovable && (isGroup || !unit.html || unit.html.startsWith("<!--"))) unit.html = `<!---->${unit.html}`;
    if (isMovable && isGroup) unit.html += "<!---->";
    return unit.finish(foreignNamespace(items));
  }

  #nested(unit: Unit, items: Item[], fill: (inner: Unit) => void): Code {
    return this.#template({ outer: unit.context.frame, variables: new Map() }, items, fill);
  }

  /** A frame with a variable for each `#name` in `items`, so that it can be used before its element as well. */
  #scopeFrame(outer: Frame | undefined, items: Item[], variables: Frame["variables"] = new Map()): ScopeFrame {
    const collect = (item: Item): void => {
      for (const tag of item.type === "element" ? withElses(item) : []) {
        if (tag.directives.for) continue;
        for (const { name, isList } of tag.directives.references) {
          if (!isList) variables.set(name, (view) => run("variable", view, literal(name)));
        }
        if (!structuralCall(tag)) tag.children.forEach(collect);
      }
    };
    items.forEach(collect);
    return { outer, variables, holdsReferences: true };
  }

  /** Compiles the children of `parent`, or some of them. */
  #items(items: Item[], parent: Tag | undefined, unit: Unit): void {
    if (parent?.directives.message && !items.every(isBlank)) {
      const unmarked = { ...parent, directives: { ...parent.directives, message: undefined } };
      return compileMessage(items, parent, unit, (elements) => this.#items(elements, unmarked, unit));
    }
    const chosenCase = parent?.directives.switch && this.#chosenCase(parent, unit);
    for (const item of items) {
      if (item.type === "text") {
        this.#text(item, parent?.directives, unit);
      } else if (item.directives.case || item.directives.default !== undefined) {
        if (!chosenCase) this.#fail(item.at, '*_case and *_default need a parent with *_switch="…". Add it there.');
        const isChosen = binary(chosenCase, "===", literal(item.directives.case ? item.at : -1));
        const content = this.#nested(unit, [item], (inner) => this.#layer(item, "for", inner));
        unit.addPlace(item.at, run("when", lambda([VIEW], isChosen), content));
      } else {
        this.#layer(item, "for", unit);
      }
    }
  }

  /** The code for the position of the first case that matches, or -1. */
  #chosenCase({ directives, children, at }: Tag, { context }: Unit): Code {
    const value = context.latest(lower(directives.switch!, context), at);
    const cases = children.flatMap((child) =>
      child.type === "element"
        ? child.directives.case?.map((option) => array([lowerValue(option, context), literal(child.at)])) ?? []
        : []
    );
    return context.latest(run("firstCase", value, array(cases)), at);
  }

  #layer(tag: Tag, layer: Layer, unit: Unit): void {
    const { directives, otherwise } = tag, call = structuralCall(tag);
    if (layer === "for" && directives.for) {
      const loop = directives.for,
        once: Tag = { ...tag, otherwise: undefined, directives: { ...directives, for: undefined } };
      const frame = this.#scopeFrame(unit.context.frame, [once], loopVariables(loop, ROW));
      const row = this.#template(frame, [tag], (inner) => this.#layer(once, "if", inner));
      unit.addPlace(loop.at, run("each", unit.read(loop.items), row, this.#key(tag, unit.context)));
    } else if (layer !== "stamp" && layer !== "element" && directives.if) {
      const then = this.#nested(unit, [tag], (inner) => this.#layer(tag, "stamp", inner));
      const orElse = otherwise && this.#nested(unit, [otherwise], (inner) => this.#layer(otherwise, "for", inner));
      unit.addPlace(directives.if.at, run("when", unit.read(directives.if), then, orElse));
    } else if (layer !== "element" && call) {
      const frame = { ...this.#scopeFrame(unit.context.frame, tag.children), open: true };
      const content = this.#template(frame, [tag], (inner) => this.#layer(tag, "element", inner));
      unit.addPlace(call.at, run("structural", literal(call.name), directiveArguments(call, unit), content));
    } else if (tag.tag === "template" || tag.tag === "slot") {
      this.#placeholder(tag, unit);
    } else if (directives.is) {
      const host = this.#nested(unit, [tag], (inner) => this.#element(tag, inner));
      const usesOwnTag = tag.namespace === "html" && !isBuiltIn(tag.tag);
      unit.addPlace(directives.is.at, run("dynamic", unit.read(directives.is), host, literal(usesOwnTag)));
    } else {
      this.#element(tag, unit);
    }
  }

  // The key is asked for before there is a row, so it is a function of the item and the index.
  #key({ directives }: Tag, context: Context): Code | undefined {
    if (!directives.key) return;
    const item = context.fresh(), index = context.fresh();
    const variables = loopVariables(directives.for!, { item: () => local(item), index: () => local(index) });
    const locals = new Map([...variables].map(([name, code]) => [name, () => code(local(VIEW))]));
    const latest: Context["latest"] = (_, at) =>
      this.#fail(at, "| async cannot stand in a key. Use a member of the item.");
    return lambda([VIEW], lambda([item, index], lowerValue(directives.key, { ...context, locals, latest })));
  }

  /** `<template>` and `<slot>`, which leave no element behind. */
  #placeholder(tag: Tag, unit: Unit): void {
    const { properties, events, calls, references } = tag.directives, { children } = tag;
    const stray = [...properties, ...events, ...calls, ...references, ...tag.directives.attributeMessages ?? []].find((
      directive,
    ) => directive !== structuralCall(tag));
    if (stray) {
      this.#fail(
        stray.at,
        `<${tag.tag}> leaves no element for this to work on. Move it to an element inside or around.`,
      );
    }
    if (tag.tag === "template") return this.#items(children, tag, unit);
    const fallback = children.every(isBlank)
      ? undefined
      : this.#nested(unit, children, (inner) => this.#items(children, tag, inner));
    unit.addPlace(tag.at, run("slot", literal(staticValue(tag, "name") ?? ""), fallback));
  }

  #text({ parts }: TextNode, supplied: FormatArguments | undefined, unit: Unit): void {
    for (const part of parts) {
      if (typeof part === "string") unit.html += part;
      else unit.addPlace(part.at, compileField(part, supplied, unit), true);
    }
  }

  #element(tag: Tag, unit: Unit): void {
    const { statics, properties, events, calls, references } = tag.directives;
    const childTag = componentTag(tag), mayBeChild = childTag !== undefined;
    const links = statics.filter(({ name }) => isRouterAttribute(name));
    const isTextOnly = tag.namespace === "html" && TEXT_ONLY.has(tag.tag) &&
      (tag.directives.message ? !tag.children.every(isBlank) : tag.children.some(hasField));
    const messages = compileAttributeMessages(tag, unit);
    const isOutlet = tag.tag === "router-outlet";
    const editable = mayBeChild || isTextOnly ? undefined : editableField(tag);
    const sole = mayBeChild || isTextOnly || editable ? undefined : soleField(tag);
    const hasParts = sole || editable || mayBeChild || isTextOnly || isOutlet ||
      [properties, events, calls, references, links, messages].some((list) => list.length);
    const marker = hasParts ? unit.mark() : -1;
    const add = (at: number, part: Code, early?: boolean): void => unit.add(marker, at, part, early);
    unit.html += `<${tag.tag}${statics.map(staticAttribute).join("")}${hasParts ? ` _p="${marker}"` : ""}>${
      lineBreakGuard(tag)
    }`;

    if (mayBeChild) {
      const names = statics.map(({ name }) => name).filter((name) =>
        /^\w+$/.test(name) && !/^(class|style|is|slot)$/.test(name)
      );
      const inputs = names.length ? array(names.map(literal)) : undefined;
      add(
        tag.at,
        childTag ? run("child", literal(childTag), inputs) : run("dynamicChild", inputs),
        references.length > 0,
      );
    }
    for (const { at, name, isList } of references) {
      const holder = lambda([VIEW], holderOfReferences(unit));
      add(at, isList ? run("listedReference", literal(name)) : run("reference", literal(name), holder), true);
    }
    for (const [at, part] of messages) add(at, part);
    // A control's value depends on its type, limits and options, so it comes after those.
    const isValue = ({ name, twoWay }: typeof properties[number]): boolean =>
      !mayBeChild && (twoWay || /^(value(As\w+)?|selection\w+)$/.test(name));
    for (const property of properties) {
      if (!isValue(property)) add(property.at, compileProperty(property, tag, unit));
    }
    const outputs = mayBeChild ? events.filter(mayBeOutput) : [];
    for (const event of outputs) add(event.at, compileEvent(event, "child", unit));

    if (mayBeChild) add(tag.at, run("start", array(this.#content(tag, unit))));
    else if (sole) add(sole.at, compileSoleField(sole, tag.directives, unit));
    else if (editable) {
      unit.addPlace(editable.at, compileField(editable, tag.directives, unit, "field"), true);
      add(editable.at, run("editableText"));
    } else if (isTextOnly) {
      add(tag.at, tag.directives.message ? compileTextOnlyMessage(tag, unit) : this.#textOnly(tag, unit));
    } else this.#items(tag.children, tag, unit);
    if (!VOID.has(tag.tag)) unit.html += `</${tag.tag}>`;

    for (const property of properties.filter(isValue)) add(property.at, compileProperty(property, tag, unit));
    for (const { at, name } of links) add(at, run("routerAttribute", literal(name)));
    if (isOutlet) add(tag.at, run("routerOutlet"));
    for (const call of calls) add(call.at, compileCall(call, tag, unit));
    // Last, so that a handler already sees what a two-way value has set.
    const kind = references.length || calls.length ? "handed out" : "plain";
    for (const event of events) if (!outputs.includes(event)) add(event.at, compileEvent(event, kind, unit));
  }

  #textOnly({ children, directives }: Tag, unit: Unit): Code {
    const parts = (children as TextNode[]).flatMap((text) => text.parts);
    unit.html += parts.map((part) => typeof part === "string" ? part.replaceAll(HOLE, "") : HOLE).join("");
    return run(
      "textOnly",
      array(parts.flatMap((part) => typeof part === "string" ? [] : [compileField(part, directives, unit)])),
    );
  }

  /** What the tag of a component holds, as a template for each slot. */
  #content(tag: Tag, unit: Unit): Code[] {
    const slots = Map.groupBy(tag.children, (item) => item.type === "element" && staticValue(item, "slot") || "");
    return [...slots].filter(([, items]) => !items.every(isBlank)).map(([name, items]) =>
      array([literal(name), this.#nested(unit, items, (inner) => this.#items(items, tag, inner))])
    );
  }
}

/** The custom directive that stamps a `<template>`. */
export function structuralCall({ tag, directives }: Tag): Tag["directives"]["calls"][number] | undefined {
  return tag === "template" ? directives.calls.find(({ name }) => !METHODS.has(name)) : undefined;
}

/** What keeps the browser's parser from dropping a line break at the start, where ours has already dropped one. */
function lineBreakGuard({ tag, children: [first] }: Tag): string {
  const startsWithBreak = first?.type === "text" && typeof first.parts[0] === "string" && first.parts[0][0] === "\n";
  return !startsWithBreak ? "" : tag === "pre" ? "<!--t-->" : tag === "textarea" ? "\n" : "";
}

/** The namespace of the first element that is of SVG or MathML without saying so itself, as `<svg>` does. */
function foreignNamespace(items: Item[]): string | undefined {
  for (const item of items) {
    if (item.type !== "element") continue;
    if (item.tag === "template") {
      const inner = foreignNamespace(item.children);
      if (inner) return inner;
    } else if (item.tag !== "slot" && item.tag !== item.namespace) {
      return item.namespace === "html" ? undefined : item.namespace;
    }
  }
}

function hasField(item: Item): boolean {
  return item.type === "text" && item.parts.some((part) => typeof part !== "string");
}
