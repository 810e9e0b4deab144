/**
 * One copy of the framework: a checkout, a folder on a web server, or an npm package, whose files end in `.js`.
 * Its files are therefore known by their path from the entry, without the ending, as in `observable/dev`.
 */
export class Framework {
  readonly #root: string;
  readonly #ending: string;

  /** `entry` is the URL of its `mod.ts` or `mod.js`. */
  constructor(readonly entry: string) {
    this.#root = new URL(".", entry).href;
    this.#ending = endingOf(entry);
  }

  /** The copy that this command belongs to. */
  static own(): Framework {
    return new Framework(new URL(`../../mod${endingOf(import.meta.url)}`, import.meta.url).href);
  }

  /** Whether a module could be the entry of a copy. `isEntryText` settles it. */
  static isEntryName(url: string): boolean {
    return /\/mod\.[jt]s$/.test(url);
  }

  /** Whether this is the text of the framework's entry, under whatever name the app imports it. */
  static isEntryText(text: string): boolean {
    return text.includes("./observable/observable.") && text.includes("./observable/binding");
  }

  /** The URL of one of its files. */
  urlOf(name: string): string {
    return this.#root + name + this.#ending;
  }

  /** The name of a module, if it is part of the code that runs in browsers. */
  nameOf(url: string): string | undefined {
    if (!url.startsWith(this.#root) || !url.endsWith(this.#ending)) return undefined;
    const name = url.slice(this.#root.length, -this.#ending.length);
    return /^(mod$|observable\/|core\/|router\/)/.test(name) ? name : undefined;
  }
}

function endingOf(url: string): string {
  return /\.\w+$/.exec(new URL(url).pathname)![0];
}
