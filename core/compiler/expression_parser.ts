import { Lexer, type Token } from "./lexer.ts";
import { type Expression, type Fail, MAX_ARGUMENTS, MAX_NESTING } from "./syntax.ts";

const PRECEDENCE = new Map(
  ["??", "||", "&&", "^", "&", "== != === !==", "< > <= >= in instanceof", "<< >> >>>", "+ -", "* / %", "**"]
    .flatMap((operators, index) => operators.split(" ").map((operator) => [operator, index + 1] as const)),
);
const LITERALS = new Map<string, boolean | number | null | undefined>(
  [["true", true], ["false", false], ["null", null], ["undefined", undefined], ["NaN", NaN], ["Infinity", Infinity]],
);
const ASSIGNMENT = /^(?:[-+*/%]|\*\*|&&|\|\||\?\?)?=$/;
const PYTHON = new Map([["and", "&&"], ["or", "||"], ["not", "!"], ["is", "==="], ["lambda", "x => …"], ["if", "? :"]]);

/** Parses the subset of JavaScript that templates use, from a place in the template's text. */
export class ExpressionParser {
  /** The next token, not yet taken. */
  token: Token;
  readonly #lexer: Lexer;
  readonly #fail: Fail;
  #depth = 0;

  constructor(source: string, start: number, end: number, fail: Fail) {
    this.#lexer = new Lexer(source, end, fail);
    this.#fail = fail;
    this.token = this.#lexer.tokenAt(start);
  }

  /** One expression, pipes included. */
  expression(): Expression {
    const depth = this.#depth;
    let input = this.#assignment();
    while (this.take("|")) {
      this.#deepen();
      const { at } = this.token, name = this.name("the name of a pipe");
      input = { type: "pipe", at, name, input, args: this.take("(") ? this.#limited(this.#list(")")) : [] };
    }
    this.#depth = depth;
    return input;
  }

  /** Expressions with commas between them, up to the end. */
  arguments(): Expression[] {
    const args: Expression[] = [];
    while (this.token.kind !== "end") {
      args.push(this.expression());
      if (!this.take(",")) break;
    }
    return this.#limited(args);
  }

  /** Expressions with semicolons between them, up to the end. */
  statements(): Expression {
    const steps = [this.expression()];
    while (this.take(";")) if (this.token.kind !== "end" && !this.#is(";")) steps.push(this.expression());
    return steps.length > 1 ? { type: "sequence", at: steps[0].at, steps } : steps[0];
  }

  /** The members and calls that follow `object`. */
  chain(object: Expression, calls = true): Expression {
    for (const depth = this.#depth;; this.#deepen()) {
      const optional = this.take("?."), { at } = this.token;
      if (calls && this.take("(")) {
        object = { type: "call", at: object.at, callee: object, args: this.#limited(this.#list(")")), optional };
      } else if (this.take("[")) {
        object = { type: "member", at, object, key: this.expression(), optional };
        this.expect("]");
      } else if (optional || this.take(".")) {
        const key: Expression = { type: "literal", at: this.token.at, value: this.name("the name of a member") };
        object = { type: "member", at: key.at, object, key, optional };
      } else {
        this.#depth = depth;
        return object;
      }
    }
  }

  /** Takes the next token if it is this operator or word. */
  take(text: string): boolean {
    const found = this.#is(text);
    if (found) this.#advance();
    return found;
  }

  expect(text: string): void {
    if (!this.take(text)) this.unexpected(`"${text}"`);
  }

  name(wanted: string): string {
    return this.token.kind === "name" ? this.#advance().text : this.unexpected(wanted);
  }

  /** Fails unless everything has been read. */
  finish(): void {
    if (this.token.kind !== "end") this.unexpected("the end of the expression");
  }

  unexpected(wanted: string, remedy = `Write ${wanted} here.`): never {
    const { kind, text, at } = this.token;
    const found = kind === "end" ? "The expression ends too early" : `Unexpected "${text.slice(0, 40)}"`;
    const python = PYTHON.get(text);
    if (wanted.startsWith("the end")) remedy = "Remove it, or put an operator before it.";
    return this.#fail(at, `${found}. ${python ? `Expressions are JavaScript: write ${python}.` : remedy}`);
  }

  #is(text: string): boolean {
    return this.token.text === text && this.token.kind !== "value";
  }

  #advance(): Token {
    const { token } = this;
    this.token = this.#lexer.tokenAt(token.end);
    return token;
  }

  // Chains such as `a + b + …` count too, because whatever walks the tree recurses along them.
  #deepen(): void {
    if (++this.#depth > MAX_NESTING) {
      this.#fail(this.token.at, `This expression is over ${MAX_NESTING} levels deep. Move it into a method.`);
    }
  }

  // A call puts its arguments on the stack.
  #limited(args: Expression[]): Expression[] {
    const extra = args.at(MAX_ARGUMENTS);
    return extra ? this.#fail(extra.at, `There are over ${MAX_ARGUMENTS} arguments here. Pass an array.`) : args;
  }

  #assignment(): Expression {
    const depth = this.#depth;
    this.#deepen();
    const result = this.#arrow() ?? this.#afterOperand(this.#binary(0));
    this.#depth = depth;
    return result;
  }

  #afterOperand(left: Expression): Expression {
    if (this.take("?")) {
      const then = this.expression();
      this.expect(":");
      return { type: "conditional", at: left.at, test: left, then, otherwise: this.#assignment() };
    }
    if (this.token.kind !== "operator" || !ASSIGNMENT.test(this.token.text)) return left;
    const { at, text } = this.#advance();
    return { type: "assign", at, operator: text.slice(0, -1), target: left, value: this.expression(), postfix: false };
  }

  #arrow(): Expression | undefined {
    const start = this.token, parameters: string[] = [];
    if (this.take("(")) {
      while (this.token.kind === "name") {
        parameters.push(this.#advance().text);
        if (!this.take(",")) break;
      }
      if (!this.take(")")) return void (this.token = start);
    } else if (start.kind === "name") {
      parameters.push(this.#advance().text);
    }
    if (this.token === start || !this.take("=>")) return void (this.token = start);
    if (parameters.length > MAX_ARGUMENTS) {
      this.#fail(start.at, `This function has over ${MAX_ARGUMENTS} parameters. Pass an array.`);
    }
    if (this.#is("{")) this.unexpected("an expression", "An arrow function's body is one expression: x => ({ … }).");
    return { type: "arrow", at: start.at, parameters, body: this.expression() };
  }

  #binary(floor: number): Expression {
    const depth = this.#depth;
    let left = this.#unary();
    for (;;) {
      const precedence = this.token.kind === "value" ? 0 : PRECEDENCE.get(this.token.text) ?? 0;
      if (precedence <= floor) break;
      this.#deepen();
      const { text: operator, at } = this.#advance();
      if (operator === "**" && left.type === "unary") {
        this.#fail(at, "The left side of ** is unclear. Put it in parentheses.");
      }
      left = {
        type: "binary",
        at,
        operator,
        left,
        right: this.#binary(operator === "**" ? precedence - 1 : precedence),
      };
    }
    this.#depth = depth;
    return left;
  }

  #unary(): Expression {
    const { at, text, kind } = this.token;
    const step = (target: Expression, sign: string, postfix: boolean): Expression => (
      { type: "assign", at, operator: sign[0], target, value: { type: "literal", at, value: 1 }, postfix }
    );
    if (kind !== "value" && /^(?:[-+!~]|\+\+|--|typeof|void)$/.test(text)) {
      this.#advance();
      this.#deepen();
      const operand = this.#unary();
      this.#depth--;
      return text === "++" || text === "--"
        ? step(operand, text, false)
        : { type: "unary", at, operator: text, operand };
    }
    const operand = this.chain(this.#primary());
    return this.#is("++") || this.#is("--") ? step(operand, this.#advance().text, true) : operand;
  }

  #primary(): Expression {
    const { at, text, kind, value } = this.token;
    if (this.#is("`")) return this.#templateString();
    if (kind === "value" || LITERALS.has(text)) {
      this.#advance();
      return { type: "literal", at, value: kind === "value" ? value : LITERALS.get(text) };
    }
    if (this.take("this") || this.take("self")) return { type: "this", at };
    if (this.take("[")) return { type: "array", at, items: this.#list("]") };
    if (this.take("{")) return this.#object(at);
    if (this.take("(")) {
      const inner = this.expression();
      this.expect(")");
      return { type: "group", at, value: inner };
    }
    if (this.take("new")) {
      const callee = this.chain({ type: "name", at: this.token.at, name: this.name("the name of a class") }, false);
      return { type: "new", at, callee, args: this.take("(") ? this.#limited(this.#list(")")) : [] };
    }
    if (text === "lambda" || text === "not") this.unexpected("a value");
    return { type: "name", at, name: this.name("a value") };
  }

  #spreadOrExpression(): Expression {
    const { at } = this.token;
    return this.take("...") ? { type: "spread", at, value: this.expression() } : this.expression();
  }

  #list(close: string): Expression[] {
    const items: Expression[] = [];
    while (!this.#is(close)) {
      items.push(this.#spreadOrExpression());
      if (!this.take(",")) break;
    }
    this.expect(close);
    return items;
  }

  #object(at: number): Expression {
    const entries: { key: Expression | undefined; value: Expression }[] = [];
    while (!this.#is("}")) {
      entries.push(this.#is("...") ? { key: undefined, value: this.#spreadOrExpression() } : this.#entry());
      if (!this.take(",")) break;
    }
    this.expect("}");
    return { type: "object", at, entries };
  }

  #entry(): { key: Expression; value: Expression } {
    const { at, text, kind, value } = this.token;
    let key: Expression;
    if (this.take("[")) {
      key = this.expression();
      this.expect("]");
    } else {
      key = { type: "literal", at, value: kind === "value" ? (this.#advance(), value) : this.name("a key") };
      if (kind === "name" && !this.#is(":")) return { key, value: { type: "name", at, name: text } };
    }
    this.expect(":");
    return { key, value: this.expression() };
  }

  // The lexer is one token ahead, so the text parts are read from the end of the backtick or brace before them.
  #templateString(): Expression {
    const { at } = this.token, texts: string[] = [], values: Expression[] = [];
    for (;;) {
      const { text, end, open } = this.#lexer.readText(this.token.end, "`");
      texts.push(text);
      this.token = this.#lexer.tokenAt(end);
      if (!open) return { type: "string", at, texts, values };
      values.push(this.expression());
      if (!this.#is("}")) this.unexpected('"}"');
    }
  }
}
