/** Finds the fields of a class in its source text, for a check in development. No reflection lists them. */

/** A comment, a string, a word, or any other character that is no white space. */
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|[#\p{ID_Continue}$]+|\S/gu;
const REGEX_REST = /(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y;
/** The text of a template literal, up to its end or its next `${`. */
const TEMPLATE_TEXT = /(?:\\[^]|\$(?!\{)|[^`\\$])*(`|\$\{)/y;
/** After such a token, a slash divides. Anywhere else it begins a regular expression. */
const ENDS_OPERAND = /^(?!(return|typeof|case|else|in|of|void|await|yield)$)[#\p{ID_Continue}$)\]"'`]/u;

/** The names of the public instance fields that `source` declares. None if the text cannot be followed. */
export function fieldsIn(source: string): string[] {
  const body = source.startsWith("class") ? bodyTokens(source) : [];
  return body.filter((token, index) =>
    /^[{;}]$/.test(body[index - 1]) && !/^[{;}]$/.test(token) && /^[=;]?$/.test(body[index + 1] ?? "")
  ).map((name) => name.replace(/^["']|["']$/g, ""));
}

/** The tokens that lie directly in the class's body. Of what is in brackets there, only the brackets are left. */
function bodyTokens(source: string): string[] {
  const open: string[] = [];
  let body: string[] = [], previous = "";
  const skip = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = TOKEN.lastIndex;
    const match = pattern.exec(source);
    if (match) TOKEN.lastIndex = pattern.lastIndex;
    return match;
  };
  TOKEN.lastIndex = 0;
  for (let token; (token = TOKEN.exec(source)?.[0]);) {
    if (/^\/[/*]/.test(token)) continue;
    if (token === "`" || token === "}" && open.at(-1) === "${") {
      if (token === "}") open.pop();
      if (skip(TEMPLATE_TEXT)?.[1] === "${") open.push("${");
      token = "`";
    } else if (token === "/" && !ENDS_OPERAND.test(previous)) skip(REGEX_REST);
    else if (/^[)\]}]$/.test(token) && open.pop() !== "([{"[")]}".indexOf(token)]) return [];
    // The body is the last group: `extends` may be followed by others.
    if (token === "{" && !open.length) body = [token];
    else if (open.length === 1) body.push(token);
    if (/^[([{]$/.test(token)) open.push(token);
    previous = token;
  }
  return open.length ? [] : body;
}
