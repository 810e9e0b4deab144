/**
 * Makes programs in which each template is a method of its class, in a copy of the class's file that exists only in
 * memory. There it sees all that the class does, exported or not.
 */
import { visitAll } from "../program/ast.ts";
import { MARK } from "../program/helpers.ts";
import { ts } from "../program/typescript.ts";
import type { Workspace } from "../program/workspace.ts";
import { ClassLinks, type Insertion } from "./class_links.ts";
import { templateBody } from "./elements.ts";
import type { TemplateCheck } from "./scope.ts";
import { js, mapped, print, type Snippet, type Span } from "./snippet.ts";

/** One template's method, as it lies in a round's program. */
export interface TemplateMethod {
  check: TemplateCheck;
  file: ts.SourceFile;
  spans: Span[];
}

/** A program with the methods of some templates. */
export class Round {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly methods: TemplateMethod[];
  /** For each file that got code, where that lies. */
  readonly #added = new Map<string, Span[]>();

  constructor(workspace: Workspace, checks: TemplateCheck[]) {
    const links = new ClassLinks(), methods = checks.flatMap((check) => methodFor(check, links));
    const printed = [...Map.groupBy([...methods, ...links.insertions], ({ file }) => file)]
      .map(([file, insertions]) => ({ name: file.fileName, ...print(withInsertions(file.text, insertions)) }));
    this.program = workspace.program(new Map(printed.map(({ name, text }) => [name, text])));
    this.checker = this.program.getTypeChecker();
    for (const { name, spans } of printed) this.#added.set(name, spans.filter(({ isAdded }) => isAdded));
    this.methods = printed.flatMap(({ name, spans }) =>
      spans.filter(({ owner }) => owner).map((whole) => ({
        check: whole.owner as TemplateCheck,
        file: this.program.getSourceFile(name)!,
        spans: spans.filter(({ start, end }) => start >= whole.start && end <= whole.end),
      }))
    );
  }

  /** The round after which nothing more is learnt. A round can only add to the known shapes, so there is one. */
  static async last(workspace: Workspace, checks: TemplateCheck[], pause?: () => Promise<void>): Promise<Round> {
    for (;;) {
      const round = new Round(workspace, checks), { checker } = round;
      let hasLearnt = false;
      for (const method of round.methods) {
        for (const [{ probe }, node] of expressionsOf(method, "probe")) {
          hasLearnt = probe!(checker.getTypeAtLocation(node), node, checker) || hasLearnt;
        }
        await pause?.();
      }
      if (!hasLearnt) return round;
    }
  }

  /** Where a node starts in the file as the user wrote it. Undefined for a node of the added code. */
  originalStart(node: ts.Node): number | undefined {
    const at = node.getStart(), added = this.#added.get(node.getSourceFile().fileName) ?? [];
    if (added.some(({ start, end }) => start <= at && at < end)) return undefined;
    return added.reduce((offset, { start, end }) => end <= at ? offset - (end - start) : offset, at);
  }
}

/** The spans that have a kind of mapping, each with the expression that fills it. */
export function expressionsOf({ file, spans }: TemplateMethod, kind: "probe" | "inspect"): [Span, ts.Node][] {
  const { start, end } = spans.find(({ owner }) => owner)!, nodes = new Map<string, ts.Node>();
  visitAll(file, (node) => {
    if (node.end < start || node.pos > end) return false;
    if (ts.isExpression(node)) nodes.set(`${node.getStart()} ${node.end}`, node);
  });
  return spans.filter((span) => span[kind]).map((span) => [span, nodes.get(`${span.start} ${span.end}`)!]);
}

function methodFor(check: TemplateCheck, links: ClassLinks): Insertion[] {
  const { node } = check.context.self, file = node.getSourceFile();
  // With one name for all, classes that were alike stay alike.
  const method = js`;${MARK}() {\n${mapped({ owner: check }, templateBody(check, links))}}`;
  if (ts.isClassLike(node)) return [{ file, at: node.end - 1, code: method }];
  return [{ file, at: node.getStart(), code: "(class extends " }, { file, at: node.end, code: js` {${method}})` }];
}

function withInsertions(text: string, insertions: Insertion[]): Snippet {
  const sorted = insertions.toSorted((a, b) => a.at - b.at);
  return [
    text.slice(0, sorted[0].at),
    sorted.map(({ at, code }, index) => [mapped({ isAdded: true }, code), text.slice(at, sorted[index + 1]?.at)]),
  ];
}
