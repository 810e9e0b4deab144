/** One way to use a page in every engine. Its names are Playwright's, and its queries Testing Library's. */
import assert from "node:assert/strict";
import library from "npm:@testing-library/dom@10.4.2/dist/@testing-library/dom.umd.min.js" with { type: "text" };
import { emptyFolder, until } from "../support/cli.ts";
import type { Point, Tab } from "./drivers/driver.ts";
import { find, pointOn, type Step } from "./queries.ts";

const call = (code: unknown, ...args: unknown[]): string =>
  typeof code === "string" ? code : `(${code})(...${JSON.stringify(args)})`;

/** Asks until the answer is truthy. A page that is being replaced throws, which counts as no. */
async function poll<T>(ask: () => Promise<T>, what: string): Promise<T> {
  let answer: T, failure: unknown;
  const attempt = () => ask().then((value) => answer = value, (error) => void (failure = error));
  await until(attempt, () => `${what}\n${failure ?? ""}`);
  return answer;
}

/** The elements that some steps lead to, looked for anew at each use. */
class Locator {
  constructor(protected readonly tab: Tab, private readonly steps: Step[] = []) {}

  #then = (step: Step) => new Locator(this.tab, [...this.steps, step]);
  locator = (css: string) => this.#then({ css });
  getByText = (text: string, { exact = false } = {}) => this.#then({ text, exact });
  getByLabel = (label: string, { exact = false } = {}) => this.#then({ label, exact });
  getByRole = (role: string, { name = undefined, exact = false } = {}) => this.#then({ role, name, exact });
  filter = ({ hasText }) => this.#then({ hasText });
  last = () => this.#then({ last: true });

  /** Runs a function of all the elements in the page, at once. */
  async evaluateAll(code: unknown, ...args: unknown[]) {
    const source = `globalThis.TestingLibraryDom && [(${code})(${call(find, this.steps)}, ...${JSON.stringify(args)})]`;
    for (;;) {
      const answer = await this.tab.evaluate(source);
      if (answer) return answer[0];
      await this.tab.evaluate(`(function () { ${library}\n})()`);
    }
  }

  /** Waits until there is just one element, and runs a function of it in the page. */
  async evaluateOne(code: unknown, ...args: unknown[]) {
    const one = `(all, ...args) => {
      if (all.length !== 1) throw new Error(all.length + " elements match.");
      return [(${code})(all[0], ...args)];
    }`;
    return (await poll(() => this.evaluateAll(one, ...args), JSON.stringify(this.steps)))[0];
  }

  count = () => this.evaluateAll((all) => all.length);
  allTextContents = () => this.evaluateAll((all) => all.map((one) => one.textContent));
  textContent = () => this.evaluateOne((one) => one.textContent);
  innerText = () => this.evaluateOne((one) => one.innerText);
  inputValue = () => this.evaluateOne((one) => one.value);
  isChecked = () => this.evaluateOne((one) => one.checked);

  /** Waits until the element can be seen, or with `detached` until there is none. */
  async waitFor({ state = "visible" } = {}): Promise<void> {
    const holds = state === "detached" ? (all) => !all.length : (all) => all.length === 1 && all[0].checkVisibility();
    await poll(() => this.evaluateAll(holds), `${JSON.stringify(this.steps)} to be ${state}`);
  }

  /** Waits until the element lies still and uncovered, and gives a point on it. */
  async #point(offset?: Point): Promise<Point> {
    let before: Point;
    return await poll(async () => {
      const at = await this.evaluateAll(pointOn, offset), isStill = at.x === before?.x && at.y === before.y;
      before = at;
      return isStill && at;
    }, JSON.stringify(this.steps));
  }

  click = async () => void await this.tab.click(await this.#point(), 1);
  /** Clicks, and says no to the `confirm()` that must follow. */
  clickAndDecline = () => this.tab.decline(this.click);
  dblclick = async () => void await this.tab.click(await this.#point(), 2);

  async dragTo(target: Locator, { targetPosition = undefined } = {}): Promise<void> {
    await this.tab.drag(await this.#point(), await target.#point(targetPosition));
  }

  /** Types over the text of a field. A date is set instead, since its keys differ by engine and language. */
  async fill(text: string): Promise<void> {
    await this.#point();
    const isSet = await this.evaluateOne((field, text) => {
      field.focus();
      if (field.type !== "date") return field.select();
      field.value = text;
      return ["input", "change"].map((type) => field.dispatchEvent(new Event(type, { bubbles: true })));
    }, text);
    if (!isSet) await this.tab.type(text);
  }

  /** Goes to the option with that value or label by the arrow keys. */
  async selectOption(wanted: string): Promise<void> {
    const distance = () =>
      this.evaluateOne((select, wanted) => {
        select.focus();
        return [...select].findIndex(({ value, label }) => value === wanted || label === wanted) - select.selectedIndex;
      }, wanted);
    const steps = await distance();
    for (let i = 0; i < Math.abs(steps); i++) await this.tab.press([steps > 0 ? "ArrowDown" : "ArrowUp"]);
    assert.equal(await distance(), 0);
  }

  /** The text of the file that a link downloads. */
  download = async () => this.tab.download(await this.evaluateOne((link) => link.href), this.click);
}

/** A tab, and the root of all queries in it. */
export class Page extends Locator implements Disposable {
  readonly #uploads = emptyFolder();

  goto = (url: string) => this.tab.goto(url);
  reload = () => this.tab.reload();
  evaluate = (code: unknown, ...args: unknown[]) => this.tab.evaluate(call(code, ...args));
  waitForFunction = (code: unknown, ...args: unknown[]) =>
    poll(() => this.evaluate(code, ...args), call(code, ...args));
  url = () => this.evaluate("location.href");
  title = () => this.evaluate("document.title");
  goBack = () => this.evaluate("history.back()");
  goForward = () => this.evaluate("history.forward()");

  /** Presses each key or chord, such as `Shift+ArrowUp`. */
  async press(...chords: string[]): Promise<void> {
    for (const chord of chords) await this.tab.press(chord.split("+"));
  }

  /** Chooses a file with that name and text in a file field. */
  async chooseFile(selector: string, name: string, text: string): Promise<void> {
    this.#uploads.write({ [name]: text });
    await this.tab.chooseFile(selector, this.#uploads.path(name));
    await this.waitForFunction((css, name) => document.querySelector(css).files[0]?.name === name, selector, name);
  }

  [Symbol.dispose] = this.#uploads[Symbol.dispose];
}
