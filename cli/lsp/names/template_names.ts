/** Finds what each name in a template stands for. */
import { METHODS } from "../../../core/compiler/directives.ts";
import { componentTag, type Tag } from "../../../core/compiler/tree.ts";
import type { Analysis } from "../../check/analysis.ts";
import type { TemplateContext } from "../../check/app/template_context.ts";
import { tagsIn } from "../../check/app/views.ts";
import { outputsOf } from "../../check/generate/children.ts";
import { typeBelow } from "../../check/generate/forms.ts";
import { Round, type TemplateMethod } from "../../check/generate/rounds.ts";
import type { Mention } from "../../check/generate/scope.ts";
import { bare, valueOf } from "../../check/program/ast.ts";
import { ts } from "../../check/program/typescript.ts";
import type { StaticText } from "../../source/static_text.ts";
import { ASYNC, builtInDirective, DIRECTIVES } from "../built_ins.ts";
import { declaringSymbols, documentationOf, typeText } from "../members.ts";
import type { ShownTemplate } from "../open_template.ts";
import { recoverTemplate } from "../text/recovery.ts";

/** Where a name is declared in the code: TypeScript's name for the file, and the name's offset in it. */
export interface Declaration {
  file: string;
  at: number;
}

/** What a name stands for. */
export interface Meaning {
  declarations: Declaration[];
  /** Where to go for its definition, if not to the declarations. */
  definitions?: Declaration[];
  /** Its type, as code. */
  signature?: string;
  documentation?: string;
}

/** A name in a template. */
export interface TemplateName extends ShownTemplate, Pick<Mention, "at" | "text" | "declaredAt" | "isShorthand"> {
  kind: Mention["kind"] | "tag" | "input" | "output" | "event" | "directive";
  meaning(): Meaning;
}

type Found = Omit<TemplateName, keyof ShownTemplate>;

/** The names of some templates, as far as those can be read. */
export async function namesOf(templates: ShownTemplate[], analysis: Analysis): Promise<TemplateName[]> {
  const checks = templates.flatMap(({ declared, source }) => {
    const template = recoverTemplate(source);
    return template.tree ? [analysis.checkOf(declared, template)] : [];
  });
  if (checks.length === 0) return [];
  const round = await Round.last(analysis.classes.workspace, checks);
  return round.methods.flatMap((method) => {
    const { template: { source, tree }, context, mentions } = method.check;
    const inExpressions = [...mentions.values()].filter(({ at, text }) => source.text.startsWith(text, at))
      .map((mention): Found => ({ ...mention, meaning: () => meaningOf(mention, method, round) }));
    const inTags = tagsIn(tree!).flatMap((tag) => namesInTag(tag, source, context));
    return [...inExpressions, ...inTags].map((name) => ({ ...name, source, declared: context.self }));
  });
}

/** The innermost node at the end of the code that was written for a name. */
export function codeOf({ at }: Mention, { file, spans }: TemplateMethod): ts.Node | undefined {
  const span = spans.findLast(({ mentionAt }) => mentionAt === at);
  const descend = (node: ts.Node): ts.Node => {
    const inner = node.forEachChild((child) => child.pos < span!.end && span!.end <= child.end ? child : undefined);
    return inner ? descend(inner) : ts.isElementAccessExpression(node) ? node.argumentExpression : node;
  };
  return span && descend(file);
}

/** The place of a declaration's name. In a round's program, that is the place before any code was added. */
export function declarationAt(node: ts.Node, round?: Round): Declaration[] {
  const name = ts.getNameOfDeclaration(node as ts.Declaration) ?? node;
  const at = round ? round.originalStart(name) : name.getStart();
  return at === undefined ? [] : [{ file: node.getSourceFile().fileName, at: at + Number(ts.isStringLiteral(name)) }];
}

function described(
  text: string,
  symbols: ts.Symbol[],
  type: ts.Type | undefined,
  checker: ts.TypeChecker,
  round?: Round,
): Meaning {
  return {
    declarations: symbols.flatMap(({ declarations = [] }) =>
      declarations.flatMap((node) => declarationAt(node, round))
    ),
    signature: type && `${text}: ${typeText(type, checker)}`,
    documentation: documentationOf(symbols[0], checker),
  };
}

function meaningOf(mention: Mention, method: TemplateMethod, round: Round): Meaning {
  const { kind, text, path = [] } = mention, { checker } = round, node = codeOf(mention, method);
  const { context } = method.check;
  if (kind === "pipe" && context.pipes.has(text)) return callable(text, context.pipes.get(text)!.symbol, context);
  if (kind === "pipe" && text === "async") return { declarations: [], documentation: ASYNC };
  // The code for an unknown name is a stand-in.
  if (!node || text !== "any" && node.parent.getText().endsWith("helpers.any")) return { declarations: [] };
  if (kind === "field") {
    const controls = controlsAt(node, path, checker), control = controls?.getProperty(text);
    return described(text, control ? [control] : [], control && checker.getTypeOfSymbol(control), checker, round);
  }
  const { holder, key } = memberAt(node, mention, checker) ?? {};
  const symbols = holder ? declaringSymbols(holder, key!, checker) : [];
  const type = checker.getTypeAtLocation(kind === "key" ? (node.parent as ts.PropertyAssignment).initializer : node);
  // The code for `user_` may read `user`, which TypeScript can narrow.
  const isUnwrapped = text.endsWith("_") && !node.getText().includes(text);
  const meaning = described(text, symbols, type, checker, round);
  return isUnwrapped ? { ...meaning, signature: `${text}: Binding<${typeText(type, checker)}>` } : meaning;
}

/** The type of the `controls` of a form's group, given the code for the form. */
export function controlsAt(form: ts.Node, path: string[], checker: ts.TypeChecker): ts.Type | undefined {
  const keys = [...path.flatMap((key) => ["controls", key]), "controls"];
  return typeBelow(checker.getTypeAtLocation(bare(form)), keys, checker);
}

/** The member that a node of the written code names. A variable from `{ id } of rows` names one too. */
function memberAt(
  node: ts.Node,
  { kind, text }: Mention,
  checker: ts.TypeChecker,
): { holder?: ts.Type; key: string } | undefined {
  const { parent } = node, key = ts.isIdentifier(node) || ts.isStringLiteral(node) ? node.text : "";
  if (kind === "key") return { holder: checker.getContextualType(parent.parent as ts.Expression), key };
  const isAccess = ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent);
  // The code for `$index`, or for a format argument, ends with some other name.
  if (isAccess && parent.expression !== node && text.startsWith(key)) {
    return { holder: checker.getTypeAtLocation(parent.expression), key };
  }
  const element = kind === "variable" ? checker.getSymbolAtLocation(node)?.valueDeclaration : undefined;
  if (!element || !ts.isBindingElement(element) || !ts.isIdentifier(element.propertyName!)) return undefined;
  return { holder: checker.getTypeAtLocation(element.parent), key: element.propertyName.text };
}

/** A pipe or a directive is named by a key of the options, and defined by the function there. */
function callable(text: string, symbol: ts.Symbol, { checker }: TemplateContext): Meaning {
  const meaning = described(text, [symbol], checker.getTypeOfSymbol(symbol), checker);
  const value = symbol.valueDeclaration && valueOf(checker, symbol.valueDeclaration);
  const name = value && ts.getNameOfDeclaration(value as ts.Declaration);
  const documentation = meaning.documentation || documentationOf(name && checker.getSymbolAtLocation(name), checker);
  return { ...meaning, documentation, definitions: value && declarationAt(value) };
}

function namesInTag(tag: Tag, { text: template }: StaticText, context: TemplateContext): Found[] {
  const { checker, app, tags } = context, name = componentTag(tag), child = name ? tags.get(name) : undefined;
  const member = (holder: ts.Type | undefined, kind: Found["kind"], at: number, text: string): Found[] => {
    const symbol = holder?.getProperty(text);
    const meaning = () =>
      described(text, declaringSymbols(holder!, text, checker), checker.getTypeOfSymbol(symbol!), checker);
    return symbol ? [{ kind, at, text, meaning }] : [];
  };
  const names = tag.attributes.flatMap(({ at, name: written }): Found[] => {
    const [, sigil, text] = /^(\[\(|[[($*]|i18n-|)((?:\w+:)?[\p{ID_Continue}$-]*?)(?:[\]).]|\$?$)/u.exec(written) ?? [];
    if (!text) return [];
    const from = at + sigil.length;
    if (sigil === "*") return directiveName(from, text, context);
    if (sigil === "(" || sigil === "$") {
      if (child && outputsOf(child, checker).includes(text)) return member(child.instance, "output", from, text);
      return member(app.globalType("HTMLVideoElementEventMap"), "event", from, text);
    }
    const input = /^(class|style|is|slot)$/.test(text) ? [] : member(child?.instance, "input", from, text);
    return input.length || sigil !== "[" ? input : member(app.elementType(tag.tag), "input", from, text);
  });
  if (!child) return names;
  const at = name === tag.tag ? tag.at + 1 : tag.attributes.find((it) => /^is$/i.test(it.name))!.valueAt;
  const meaning = (): Meaning => ({
    declarations: declarationAt(child.node),
    signature: `class ${child.name}`,
    documentation: documentationOf(child.instance.getSymbol(), checker),
  });
  return [...names, { kind: "tag", at, text: template.slice(at, at + name!.length), meaning }];
}

function directiveName(at: number, text: string, context: TemplateContext): Found[] {
  const declared = context.directives.get(text);
  if (!declared && !DIRECTIVES.has(text) && !METHODS.has(text)) return [];
  const meaning = (): Meaning =>
    declared
      ? callable(text, declared.symbol, context)
      : { declarations: [], documentation: builtInDirective(text, context) };
  return [{ kind: "directive", at, text, meaning }];
}
