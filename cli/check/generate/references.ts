/** Declares the variables of `#name` and `#name[]`, which can be used before their elements. */
import { structuralCall } from "../../../core/compiler/compile.ts";
import type { Item, Tag } from "../../../core/compiler/tree.ts";
import { tagsIn } from "../app/views.ts";
import { referenceTo } from "./attributes.ts";
import { ANY } from "./expressions.ts";
import { mentioned, type Scope, type Variable, withVariables } from "./scope.ts";
import { js, type Snippet } from "./snippet.ts";

type Reference = Tag["directives"]["references"][number] & { tag: Tag };

/** Declares the `#name[]`s of a template, which are the component's wherever they stand. */
export function withReferenceLists(tree: Item[], scope: Scope, write: (inner: Scope) => Snippet): Snippet {
  return declaring(referencesOn(tagsIn(tree)).filter(({ isList }) => isList), scope, write);
}

/** Declares the `#name`s of a template, a row or a stamped copy. */
export function withReferences(content: Item[], scope: Scope, write: (inner: Scope) => Snippet): Snippet {
  const marked: Tag[] = [];
  const collect = (item: Item | undefined): void => {
    if (item?.type !== "element") return;
    if (!item.directives.for) {
      marked.push(item);
      if (!structuralCall(item)) item.children.forEach(collect);
    }
    collect(item.otherwise);
  };
  content.forEach(collect);
  return declaring(referencesOn(marked).filter(({ isList }) => !isList), scope, write);
}

function referencesOn(tags: Tag[]): Reference[] {
  return tags.flatMap((tag) => tag.directives.references.map((reference) => ({ ...reference, tag })));
}

function declaring(references: Reference[], scope: Scope, write: (inner: Scope) => Snippet): Snippet {
  const variables = [...Map.groupBy(references, ({ name }) => name)].map(([text, places]): Variable => {
    const code = scope.check.fresh(text), declaredAt = places[0].at + 1;
    const targets = [...new Set(places.map(({ tag }) => referenceTo(tag, scope)))];
    const target = targets.length === 1 ? targets[0] : ANY;
    scope.check.declaredAt.set(code, declaredAt);
    const name = places.reduce<Snippet>(
      (inner, { at }) => mentioned({ at: at + 1, text, kind: "reference", scope, declaredAt }, inner),
      code,
    );
    return [text, code, js`const ${name} = ${places[0].isList ? `[${target}]` : target};\n`];
  });
  return [variables.map(([, , declaration]) => declaration), write(withVariables(scope, variables))];
}
