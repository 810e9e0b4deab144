/** What completion can offer at a place in a template. */
import { routeChains } from "../../check/app/route_tree.ts";
import type { TemplateContext } from "../../check/app/template_context.ts";
import { ts } from "../../check/program/typescript.ts";
import { declaringSymbols, documentationOf, typeText } from "../members.ts";
import { lsp } from "../protocol.ts";

/** One thing to write. */
export interface Offer {
  label: string;
  kind: lsp.CompletionItemKind;
  /** Whether it is built in, and so comes after what the app declares. */
  isCommon?: boolean;
  /** Whether `=""` should follow it. */
  needsValue?: boolean;
  /** Is called only for the one that the user looks at. */
  describe?(): { detail?: string; documentation?: string };
}

/** The offers for a place, and the stretch of the template that each would replace. */
export interface Offers {
  at: number;
  end: number;
  offers: Offer[];
}

/** The offer of a member of a type. */
export function memberOffer(member: ts.Symbol, holder: ts.Type, checker: ts.TypeChecker): Offer {
  return {
    label: member.name,
    kind: member.flags & ts.SymbolFlags.Method ? lsp.CompletionItemKind.Method : lsp.CompletionItemKind.Field,
    describe: () => ({
      detail: typeText(checker.getTypeOfSymbol(member), checker),
      documentation: documentationOf(declaringSymbols(holder, member.name, checker)[0], checker),
    }),
  };
}

/** Offers of plain words. */
export function wordOffers(words: Iterable<string>, kind: lsp.CompletionItemKind, isCommon = false): Offer[] {
  return [...words].map((label) => ({ label, kind, isCommon }));
}

/** The paths of the app's pages. */
export function pathOffers({ app }: TemplateContext): Offer[] {
  const paths = routeChains(app.routeTree)
    .filter((chain) => ["component", "loadComponent", "redirectTo"].some((key) => chain.at(-1)!.key(key)))
    .map((chain) => `/${chain.flatMap(({ segments }) => segments ?? "*").join("/")}`);
  return wordOffers(new Set(paths.filter((path) => !path.includes("*"))), lsp.CompletionItemKind.File);
}
