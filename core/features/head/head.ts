import { expectFunction } from "../../../observable/arguments.ts";
import { DEV } from "../../../observable/dev.ts";
import { Effect } from "../../../observable/graph.ts";
import { afterSettling } from "../../../observable/scheduler.ts";
import { viewForCaller } from "../../component/caller_view.ts";
import { isParked } from "../../component/parking.ts";
import { documentOf, type View } from "../../nodes/view.ts";
import { type Claim, type DocumentHead, headOf, rankOf } from "./document_head.ts";
import { checkEntries, tagsOf } from "./tags.ts";
import type { HeadEntries } from "./types.ts";

type ReadEntries = () => HeadEntries | null | undefined;

/** Keeps one caller's claim up to date. */
class HeadEffect extends Effect {
  readonly #read: ReadEntries;
  readonly #head: DocumentHead;
  readonly #claim: Claim;

  constructor(view: View, read: ReadEntries) {
    super(view);
    this.#read = read;
    this.#head = headOf(documentOf(view));
    this.#claim = { rank: rankOf(view) };
  }

  execute(): void {
    const read = this.#read, claim = this.#claim;
    // Emptied first, so that after an error one record's title does not stay under another's address.
    claim.title = claim.tags = undefined;
    this.#head.claims.add(claim);
    try {
      const entries = isParked(this.owner) ? undefined : read();
      if (entries == null) return;
      if (DEV) checkEntries(entries);
      claim.tags = tagsOf(entries);
      claim.title = entries.title == null ? entries.title : String(entries.title);
    } finally {
      this.#head.update();
    }
  }

  override dispose(): void {
    super.dispose();
    if (this.#head.claims.delete(this.#claim)) this.#head.update();
  }
}

/**
 * Puts a title, `<meta>` and `<link>` elements and structured data into the document's head, and follows the bindings
 * that `read` reads. The innermost caller wins each entry, and an entry goes when its caller leaves the document.
 *
 * @example
 * ```ts
 * import { Component, head, mount } from "antylar";
 * import { useDom } from "antylar/testing";
 * import assert from "node:assert/strict";
 *
 * await useDom();
 * class RecipePage extends Component.with({ bindings: { name: "Soup" }, htmlsheet: "<h1>{name}</h1>" }) {
 *   constructor() {
 *     super();
 *     head(() => ({ title: this.name, meta: { description: `How to make ${this.name}` } }));
 *   }
 * }
 *
 * const page = await mount(RecipePage, document.body);
 * page.name = "Stew";
 * assert.equal(document.title, "Stew");
 * page.destroy();
 * ```
 */
export function head(read: () => HeadEntries | null | undefined): void {
  if (DEV) expectFunction(read, "head");
  const view = viewForCaller("head");
  // By then the fields are initialised, and the inputs are set.
  afterSettling(view, () => new HeadEffect(view, read).start());
}
