import { UserError } from "../user_error.ts";

/** One name in the spellings that files and code need. For `PyroDetail` as a component: */
export interface Names {
  /** `pyro`, `detail` */
  words: string[];
  /** `pyro_detail` */
  folder: string;
  /** `pyro_detail_component` */
  file: string;
  /** `PyroDetailComponent` */
  className: string;
  /** `pyroDetail` */
  short: string;
  /** `pyroDetailComponent`. With its kind at the end, no name is a reserved word or hides a global. */
  full: string;
}

const LONGEST = 60;

/** Reads `PyroDetail`, `pyro-detail`, `pyro_detail` or `pyro detail`, with or without its kind at the end. */
export function namesOf(name: string, kind: string): Names {
  const refuse = (reason: string) => new UserError(`${JSON.stringify(name)} cannot name a ${kind}. ${reason}`);
  if (/[\\/]/.test(name)) throw refuse(`Give the folder after the name: antylar ${kind} NAME DIR.`);
  if (!/^[a-z][a-z\d _-]*$/i.test(name)) {
    throw refuse("Begin with a letter, and use only the letters a to z, digits, spaces, hyphens and underscores.");
  }
  if (name.length > LONGEST) throw refuse(`Use at most ${LONGEST} characters.`);
  const words = name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, " ").toLowerCase().match(/[a-z\d]+/g)!;
  if (words.at(-1) === kind) words.pop();
  if (words.length === 0) throw refuse("Say what it is for.");
  const camel = (parts: string[]) => parts[0] + parts.slice(1).map(capitalized).join("");
  const full = camel([...words, kind]);
  const file = [...words, kind].join("_");
  return { words, folder: words.join("_"), file, className: capitalized(full), short: camel(words), full };
}

/** The text with a capital as its first letter. */
export function capitalized(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}
