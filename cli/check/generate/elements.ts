/** Writes the structure of a template as statements, in the order of `core/compiler/compile.ts`. */
import { formatValue } from "../../../core/format/value.ts";
import { structuralCall } from "../../../core/compiler/compile.ts";
import { argumentsByName, rootOf, withTextKeys } from "../../../core/compiler/compile_text.ts";
import type { CallDirective, Loop } from "../../../core/compiler/directives.ts";
import type { Expression, TextField } from "../../../core/compiler/syntax.ts";
import type { Item, Tag } from "../../../core/compiler/tree.ts";
import { attributes, directiveCall } from "./attributes.ts";
import type { ClassLinks } from "./class_links.ts";
import { copyOf, joined, js, mapped, type Snippet } from "./snippet.ts";
import { latest, value } from "./expressions.ts";
import { withReferenceLists, withReferences } from "./references.ts";
import { withFormOf } from "./forms.ts";
import { dot, startOf } from "./labels.ts";
import { $ } from "../program/helpers.ts";
import { isAny, namesIn } from "../program/ast.ts";
import { cached } from "../program/cached.ts";
import { declareVariables, guardedBy, type Scope, type TemplateCheck, withVariables } from "./scope.ts";
import { checkUnevaluated } from "./unevaluated.ts";
import type { ts } from "../program/typescript.ts";

/** The body of a method that is only type-checked, and does what the template does. */
export function templateBody(check: TemplateCheck, links: ClassLinks): Snippet {
  check.restart(links);
  const tree = check.template.tree!;
  const scope: Scope = { check, variables: new Map(), isOpen: false, guards: [] };
  return withReferenceLists(
    tree,
    scope,
    (outer) => withReferences(tree, outer, (inner) => items(tree, undefined, inner)),
  );
}
