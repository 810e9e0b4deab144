/**
 * Completion inside an expression. The expression is cut at the cursor and closed, with a made-up name as its last
 * word. The code that `check` writes for that name tells what could stand there.
 */
import { GLOBALS, isBindingMember } from "../../../core/compiler/analyze.ts";
import { PIPES } from "../../../core/language/template_names.ts";
import type { Analysis } from "../../check/analysis.ts";
import type { AppClass } from "../../check/app/classes.ts";
import { tagsIn } from "../../check/app/views.ts";
import { ClassLinks } from "../../check/generate/class_links.ts";
import { templateBody } from "../../check/generate/elements.ts";
import { Round } from "../../check/generate/rounds.ts";
import type { Mention } from "../../check/generate/scope.ts";
import { print } from "../../check/generate/snippet.ts";
import { calledName, isBinding } from "../../check/program/ast.ts";
import { $, MARK } from "../../check/program/helpers.ts";
import type { ts } from "../../check/program/typescript.ts";
import { ASYNC } from "../built_ins.ts";
import { offeredMembers } from "../members.ts";
import { codeOf, controlsAt } from "../names/template_names.ts";
import type { Cursor } from "../open_template.ts";
import { lsp } from "../protocol.ts";
import { recoverTemplate } from "../text/recovery.ts";
import { memberOffer, type Offer, wordOffers } from "./offer.ts";

const PLACEHOLDER = `${MARK}cursor`;
const { Field, Variable, Function: Callable, Keyword, Module } = lsp.CompletionItemKind;

/** Each further letter of a word asks the same question. */
const lastAnswers = new WeakMap<Analysis, { declared: AppClass; text: string; offers: Offer[] }>();

/** What could stand at `at`, if the template went on from there with the placeholder and then with one of `endings`. */
export async function offersFor(cursor: Cursor, at: number, endings: string[]): Promise<Offer[]> {
  const { analysis, declared, source } = cursor, text = source.text.slice(0, at) + PLACEHOLDER + endings[0];
  const last = lastAnswers.get(analysis);
  if (last?.declared === declared && last.text === text) return last.offers;
  const offers = await findOffers(cursor, at, endings);
  lastAnswers.set(analysis, { declared, text, offers });
  return offers;
}

async function findOffers(cursor: Cursor, at: number, endings: string[]): Promise<Offer[]> {
  const { analysis, declared, source } = cursor;
  for (const ending of endings) {
    const template = recoverTemplate({ ...source, text: source.text.slice(0, at) + PLACEHOLDER + ending });
    if (!template.tree) continue;
    const check = analysis.checkOf(declared, template);
    templateBody(check, new ClassLinks());
    const mention = check.mentions.get(at);
    if (!mention) continue;
    if (mention.kind === "pipe") return pipes(mention);
    if (mention.kind === "field") return fields(mention, cursor);
    if (mention.kind === "member") return await members(mention, cursor);
    // A variable that is being declared has no name to offer.
    return mention.kind === "name" ? names(mention, cursor) : [];
  }
  return [];
}

function ownMembers({ declared: { instance }, analysis: { classes } }: Cursor): Offer[] {
  const { checker } = classes;
  return offeredMembers(instance, true, checker, classes)
    .map((member) => ({ ...memberOffer(member, instance, checker), isCommon: classes.isFrameworks(member) }));
}

function names({ scope }: Mention, cursor: Cursor): Offer[] {
  return [
    ...wordOffers([...scope.variables.keys()].filter((name) => !/^\d/.test(name)), Variable),
    ...ownMembers(cursor),
    ...wordOffers(GLOBALS, Module, true),
    ...wordOffers(["true", "false", "null", "undefined", "this"], Keyword, true),
  ];
}

function pipes({ scope }: Mention): Offer[] {
  const { pipes: declared, app, checker } = scope.check.context, builtIn = app.helperType("pipes");
  return [
    ...[...declared.values()].map(({ symbol, type }) => memberOffer(symbol, type, checker)),
    ...PIPES.map((name) => ({ ...memberOffer(builtIn.getProperty(name)!, builtIn, checker), isCommon: true })),
    { label: "async", isCommon: true, describe: () => ({ documentation: ASYNC }) },
  ].map((offer) => ({ ...offer, kind: Callable }));
}

function fields(mention: Mention, { analysis }: Cursor): Offer[] {
  const { checker, methods } = new Round(analysis.classes.workspace, [mention.scope.check]);
  const controls = controlsAt(codeOf(mention, methods[0])!, mention.path!, checker);
  if (!controls || controls.getNumberIndexType()) return [];
  return controls.getProperties().map((control) => memberOffer(control, controls, checker));
}

async function members(mention: Mention, cursor: Cursor): Promise<Offer[]> {
  const { classes } = cursor.analysis, { check, guards } = mention.scope;
  const before = check.template.source.text.slice(0, mention.at);
  if (/(?<![\w$.])(this|self)\s*\??\.\s*$/.test(before)) return ownMembers(cursor);
  if (/(?<![\w$.])(this\.)?refs\??\.$/.test(before)) {
    const references = tagsIn(check.template.tree!).flatMap(({ directives }) => directives.references);
    return wordOffers(references.map(({ name }) => name), Variable);
  }
  const holderIn = ({ methods }: Round) =>
    (codeOf(mention, methods[0])!.parent as ts.PropertyAccessExpression).expression;
  const offersOf = (type: ts.Type, { checker }: Round): Offer[] => [
    ...offeredMembers(type, false, checker, classes).map((member) => memberOffer(member, type, checker)),
    // A route declares this through an index signature, so that one written by a test may leave it out.
    ...wordOffers(
      checker.getIndexInfosOfType(type).flatMap(({ keyType }) =>
        /^`(searchParams)\$/.exec(checker.typeToString(keyType))?.[1] ?? []
      ),
      Field,
    ),
  ];

  const first = new Round(classes.workspace, [check]), holder = holderIn(first);
  const type = first.checker.getTypeAtLocation(holder).getNonNullableType();
  // Narrowing takes more rounds, so they are made only where a condition may choose among several types.
  const conditions = print(guards).text;
  const mayNarrow = conditions.includes(holder.getText()) && (type.isUnion() || conditions.includes(" instanceof "));
  const last = mayNarrow ? await Round.last(classes.workspace, [check]) : first;
  const ofValue = offersOf(last.checker.getTypeAtLocation(holderIn(last)), last);

  const isUnwrapped = calledName(holder) === "value" && holder.getText().startsWith($);
  const written = isUnwrapped && first.checker.getTypeAtLocation((holder as ts.CallExpression).arguments[0]);
  if (!written || !isBinding(written.getNonNullableType())) return ofValue;
  const ofBinding = offersOf(written, first).filter(({ label }) => isBindingMember(label));
  return [
    ...ofValue.filter(({ label }) => !isBindingMember(label)),
    ...ofBinding.map((offer) => ({ ...offer, isCommon: !offer.label.endsWith("_") })),
  ];
}
