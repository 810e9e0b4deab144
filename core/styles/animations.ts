import { is, splitList, type Token, unescape } from "./tokens.ts";

/** A property and its value. */
export interface Declaration {
  name: Token;
  value: Token[];
}

const ANIMATION = /^(-\w+-)?animation(-name)?$/;

/** In the shorthand, the first word of each of these kinds is that setting, even if keyframes have its name. */
const SETTINGS = [
  /^(linear|ease(-in)?(-out)?|step-start|step-end|(steps|linear|cubic-bezier)\()$/,
  /^(infinite|\d+)$/,
  /^(normal|reverse|alternate(-reverse)?)$/,
  /^(none|forwards|backwards|both)$/,
  /^(running|paused)$/,
];

/**
 * Adds `scope` to the names of a sheet's keyframes, there and where the sheet uses them: in animations, and in the
 * custom properties that those read. Other names are left for the page's keyframes.
 */
export function scopeAnimations(keyframes: Token[], declarations: Declaration[], scope: string): void {
  const names = new Set(keyframes.map(nameOf));
  const variables = Map.groupBy(declarations, ({ name }) => name.text);
  const values = declarations.filter(({ name }) => ANIMATION.test(name.value))
    .map(({ name, value }) => ({ value, isShorthand: !name.value.endsWith("-name") }));

  function rename(token: Token): void {
    token.text = token.kind === "string" ? token.text.slice(0, -1) + scope + token.text[0] : token.text + scope;
  }

  keyframes.forEach(rename);
  // The list grows as variables turn up. Each is followed once.
  for (const { value, isShorthand } of values) {
    for (const animation of splitList(value)) {
      const unset = new Set(isShorthand ? SETTINGS : []);
      for (const [i, token] of animation.entries()) {
        const setting = token.kind !== "string" && SETTINGS.find((kind) => kind.test(token.value));
        // In 1.5s the 1 is no count.
        if (is(animation[i + 1], ".") || (setting && unset.delete(setting))) continue;
        if (is(token, "var(")) {
          const variable = token.children.find((child) => child.kind === "word");
          if (!variable) continue;
          values.push({ value: token.children.slice(token.children.indexOf(variable) + 1), isShorthand });
          for (const { value } of variables.get(variable.text) ?? []) values.push({ value, isShorthand });
          variables.delete(variable.text);
        } else if (names.has(nameOf(token)) && (token.kind === "word" || token.kind === "string")) rename(token);
      }
    }
  }
}

function nameOf(token: Token): string {
  return token.kind === "string" ? token.value : unescape(token.text);
}
