/** Completion of tags and of the names of attributes. */
import { METHODS } from "../../../core/compiler/directives.ts";
import { KEY_MODIFIERS, PLAIN_MODIFIERS } from "../../../core/compiler/modifier_names.ts";
import type { AppClass } from "../../check/app/classes.ts";
import type { TemplateContext } from "../../check/app/template_context.ts";
import { inputsOf, outputsOf } from "../../check/generate/children.ts";
import { ROUTER_ATTRIBUTES } from "../../check/generate/router_attributes.ts";
import { namesIn } from "../../check/program/ast.ts";
import { ts } from "../../check/program/typescript.ts";
import { builtInDirective, DIRECTIVES, WITHOUT_VALUE } from "../built_ins.ts";
import { documentationOf, offeredMembers } from "../members.ts";
import { lsp } from "../protocol.ts";
import type { StartTag } from "../text/markup_scanner.ts";
import { memberOffer, type Offer, wordOffers } from "./offer.ts";

const { Class, Event, Keyword, Property } = lsp.CompletionItemKind;

/** The component that a start tag stands for. */
export function childOf(tag: StartTag | undefined, text: string, { tags }: TemplateContext): AppClass | undefined {
  const is = tag?.attributes.find(({ name }) => name === "is")?.value;
  return tags.get((is ? text.slice(is.at, is.end) : tag?.name ?? "").toLowerCase());
}

/** The components and custom elements that a template can use. */
export function componentOffers({ tags, checker }: TemplateContext): Offer[] {
  return [...tags].filter(([tag]) => tag !== "component").map(([label, child]) => ({
    label,
    kind: Class,
    describe: () => ({ detail: child?.name, documentation: documentationOf(child?.instance.getSymbol(), checker) }),
  }));
}

/** Those, and the tags that are always there. */
export function tagOffers(context: TemplateContext): Offer[] {
  const builtIn = [...context.app.definedTags, "router-outlet"].filter((tag) =>
    !/^(script|style|html|head|body)$/.test(tag)
  );
  return [...componentOffers(context), ...wordOffers(builtIn, Property, true)];
}

/** The modifiers that may follow the name of an event. */
export function modifierOffers(event: string): Offer[] {
  return wordOffers([...PLAIN_MODIFIERS, ...event.startsWith("key") ? KEY_MODIFIERS : []], Keyword);
}

/** The whole names of attributes, with their brackets, that start as `typed` does. */
export function attributeOffers(
  typed: string,
  tag: string,
  child: AppClass | undefined,
  context: TemplateContext,
): Offer[] {
  const [, start, kind] = /^(\[(class|attr|style)\.|\*[^.]*\.)/.exec(typed) ?? [];
  // What follows the dot is any name, unless it is a style's.
  if (start) return kind === "style" ? styles(context) : [];
  const offers = typed[0] === "*"
    ? directives(context)
    : typed[0] === "(" || typed[0] === "$"
    ? events(typed, child, context)
    : typed[0] === "["
    ? properties(tag, child, context)
    : [
      ...inputs(child, context).filter(({ label }) => !label.startsWith("[")),
      ...wordOffers([...ROUTER_ATTRIBUTES.filter((name) => name !== "routerQuery"), "slot", "i18n"], Property, true),
      ...typed ? [] : [...directives(context), ...properties(tag, child, context), ...events("(", child, context)],
    ];
  return offers.map((offer) => ({ ...offer, needsValue: !WITHOUT_VALUE.test(offer.label) }));
}

function styles({ app, checker }: TemplateContext): Offer[] {
  return app.globalType("CSSStyleDeclaration").getProperties()
    .filter((member) =>
      /^(?!css|webkit)/.test(member.name) && checker.getTypeOfSymbol(member).flags & ts.TypeFlags.String
    )
    .map(({ name }) => `[style.${name.replace(/[A-Z]/g, "-$&").toLowerCase()}]`)
    .map((label) => ({ label, kind: Property, needsValue: true }));
}

function directives(context: TemplateContext): Offer[] {
  const builtIn = [...DIRECTIVES.keys(), ...METHODS.keys()].map((name): Offer => ({
    label: `*${name}`,
    kind: Keyword,
    describe: () => ({ documentation: builtInDirective(name, context) }),
  }));
  const declared = [...context.directives].map(([name, { symbol, type }]) => ({
    ...memberOffer(symbol, type, context.checker),
    label: `*${name}`,
  }));
  return [...declared, ...builtIn];
}

function events(typed: string, child: AppClass | undefined, { app, checker }: TemplateContext): Offer[] {
  const target = /^.((window|document):)?/.exec(typed)![1] ?? "", close = typed[0] === "(" ? ")" : "$";
  const outputs = (child && !target ? outputsOf(child, checker) : []).filter((name) => !name.endsWith("_"))
    .map((name) => memberOffer(child!.instance.getProperty(name)!, child!.instance, checker));
  const known = target ? app.events : namesIn(app.globalType("HTMLVideoElementEventMap"));
  return [...outputs, ...wordOffers(known, Event, true)]
    .map((offer) => ({ ...offer, kind: Event, label: typed[0] + target + offer.label + close }));
}

/** Each as a plain attribute and in brackets, and a binding also both ways. */
function inputs(child: AppClass | undefined, { checker, classes }: TemplateContext): Offer[] {
  if (!child) return [];
  const names = new Set(inputsOf(child)), outputs = outputsOf(child, checker);
  return offeredMembers(child.instance, false, checker, classes).flatMap((member) => {
    const { name, flags } = member, isBound = !!child.instance.getProperty(`${name}_`);
    const isOutput = !isBound && outputs.includes(name) && checker.getTypeOfSymbol(member).getProperty("next");
    if (!names.has(name) || isOutput || classes.isFrameworks(member) || flags & ts.SymbolFlags.Method) return [];
    if (flags & ts.SymbolFlags.GetAccessor && !(flags & ts.SymbolFlags.SetAccessor)) return [];
    const offer = memberOffer(member, child.instance, checker);
    return [name, `[${name}]`, ...isBound ? [`[(${name})]`] : []].map((label) => ({ ...offer, label }));
  });
}

function properties(tag: string, child: AppClass | undefined, context: TemplateContext): Offer[] {
  const element = context.app.elementType(tag.toLowerCase());
  const settable = element.getProperties().filter(({ name, flags, valueDeclaration }) =>
    /^(?!on)[a-z]/.test(name) && flags & (ts.SymbolFlags.Property | ts.SymbolFlags.SetAccessor) &&
    !(valueDeclaration && ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Readonly)
  ).map((member) => memberOffer(member, element, context.checker));
  const special = wordOffers(["class", "style", ...ROUTER_ATTRIBUTES], Property);
  return [
    ...inputs(child, context).filter(({ label }) => label.startsWith("[")),
    ...[...special, ...settable].map((offer) => ({ ...offer, label: `[${offer.label}]`, isCommon: true })),
  ];
}
