/** Warnings about the components that routes show. */
import type { Expression } from "../../../core/compiler/syntax.ts";
import { componentTag, type Tag } from "../../../core/compiler/tree.ts";
import type { Analysis } from "../analysis.ts";
import type { AppClass, Classes } from "../app/classes.ts";
import { routeChains, type RouteNode } from "../app/route_tree.ts";
import { tagsIn } from "../app/views.ts";
import { Warning } from "../finding.ts";
import { isStream, valueOf } from "../program/ast.ts";
import { ts } from "../program/typescript.ts";

/** What a route gives to a binding, and where that is written. */
interface Given {
  type: ts.Type;
  node: ts.Node;
  remedy: string;
}

/** With `inputs: true`, the params and resolved data whose bindings are of another type. */
export function routeInputs({ classes, app }: Analysis): Warning[] {
  const { checker } = classes;
  return routeChains(app.routeTree).flatMap((chain) => {
    const route = chain.at(-1)!;
    if (route.key("inputs")?.kind !== ts.SyntaxKind.TrueKeyword) return [];
    const given = new Map(chain.flatMap((step) => givenBy(step, checker)));
    return route.pages.flatMap((page) =>
      [...given].flatMap(([name, { type, node, remedy }]) => {
        const binding = page.instance.getProperty(`${name}_`) && page.instance.getProperty(name);
        const held = binding && checker.getTypeOfSymbol(binding);
        if (!held || !classes.workspace.own.has(node.getSourceFile().fileName)) return [];
        // Text may well be one of the binding's few strings.
        if (checker.isTypeAssignableTo(type, checker.getBaseTypeOfLiteralType(held))) return [];
        const [ours, theirs] = [type, held].map((it) => checker.typeToString(it));
        const reason =
          `this route gives "${name}" as '${ours}', but that binding of ${page.name} is of type '${theirs}'.`;
        return new Warning(`${reason} ${remedy}`, classes.placeOf(node));
      })
    );
  });
}

function givenBy(route: RouteNode, checker: ts.TypeChecker): [string, Given][] {
  const text = checker.getStringType(), addTransform = "Give it a transform in params, or change the binding.";
  const segments = (route.segments ?? []).filter((segment) => segment[0] === ":")
    .map((
      segment,
    ): [string, Given] => [segment.slice(1), { type: text, node: route.key("path")!, remedy: addTransform }]);
  const results = (key: string): [string, Given][] => {
    const object = route.key(key);
    return (object ? checker.getTypeAtLocation(object).getProperties() : []).map((member) => {
      const node = member.valueDeclaration ?? object!;
      if (valueOf(checker, node).kind === ts.SyntaxKind.NullKeyword) {
        return [member.name, { type: text, node, remedy: addTransform }];
      }
      const result = checker.getTypeOfSymbol(member).getCallSignatures()[0]?.getReturnType();
      const type = result && checker.getAwaitedType(result);
      return [member.name, {
        type: type && !isStream(type) && !(type.flags & ts.TypeFlags.Unknown) ? type : checker.getAnyType(),
        node,
        remedy: "Change one of the two.",
      }];
    });
  };
  return [...segments, ...results("params"), ...results("resolve")];
}

/** The password fields of the pages that the router keeps, and of the components in them. */
export function keptPasswords(analysis: Analysis): Warning[] {
  const { classes, app } = analysis;
  // A page goes with the one whose outlet shows it.
  const kept = routeChains(app.routeTree).flatMap((chain) =>
    chain.slice(0, -1).every((route) => route.pages.every((page) => isKept(page, route, classes)))
      ? chain.at(-1)!.pages.filter((page) => isKept(page, chain.at(-1)!, classes))
      : []
  );
  // Each component, with a kept page that shows it. The map grows while it is read.
  const shown = new Map(kept.map((page) => [page, page])), warnings: Warning[] = [];
  for (const [declared, page] of shown) {
    const template = analysis.templateOf(declared);
    for (const tag of tagsIn(template?.tree ?? [])) {
      const name = componentTag(tag), child = name && analysis.contextOf(declared).tags.get(name);
      if (child && !shown.has(child)) shown.set(child, page);
      const at = passwordTypeAt(tag);
      if (at === undefined) continue;
      const reason = `the router keeps ${page.name}, so the next visitor finds this password still filled in.`;
      warnings.push(new Warning(`${reason} Declare cacheable: false on ${page.name}.`, template!.source.placeAt(at)));
    }
  }
  return warnings;
}

/** The nearest `cacheable` counts. One that is computed may be false. */
function isKept(page: AppClass, { modules }: RouteNode, classes: Classes): boolean {
  const [nearest] = [page, ...modules].flatMap((declared) => classes.values(declared, "cacheable"));
  return !nearest || nearest.kind === ts.SyntaxKind.TrueKeyword;
}

function passwordTypeAt({ directives: { statics, properties } }: Tag): number | undefined {
  const mayBePassword = (type: Expression): boolean =>
    type.type === "conditional"
      ? mayBePassword(type.then) || mayBePassword(type.otherwise)
      : type.type === "literal" && type.value === "password";
  return statics.find(({ name, value }) => /^type=password$/i.test(`${name}=${value}`))?.at ??
    properties.find(({ name, value }) => /^(attr\.)?type$/.test(name) && mayBePassword(value))?.at;
}
