import type { App } from "../../component/controller.ts";
import { callingOwner } from "../../component/construct.ts";
import { cacheOf } from "./cache.ts";
import { type Key, textOfKey } from "./keys.ts";

/**
 * The answers that the app's resources share by `key`. Every app has it: `inject(Resources)` needs no declaration.
 *
 * @example
 * ```ts
 * import { Component, inject, mount, resource, Resources } from "antylar";
 * import assert from "node:assert/strict";
 *
 * class Greeting extends Component.with({ htmlsheet: "{user.value}" }) {
 *   resources = inject(Resources);
 *   user = resource(() => "Ada", { key: () => ["user"] });
 * }
 * const place = document.createElement("div");
 * const { resources } = await mount(Greeting, place);
 * resources.set(["user"], "Grace");
 * assert.equal(place.textContent, "Grace");
 * ```
 */
export class Resources {
  readonly #cache = cacheOf(callingOwner(), "Resources");

  /**
   * Marks as outdated every answer whose key begins with `prefix`, or all of them. Those in use are fetched again now,
   * and the others when they are next used.
   */
  invalidate(prefix: Key = []): void {
    this.#cache.invalidate(textOfKey(prefix));
  }

  /** Gives the answer for a key, such as the record that a save has returned. A request for it is aborted. */
  set(key: Key, value: unknown): void {
    this.#cache.set(textOfKey(key), value);
  }

  /** Forgets every answer, as at logout. Those in use are fetched again, and show nothing meanwhile. */
  clear(): void {
    this.#cache.clear();
  }

  /**
   * What `inject` gives where no ancestor declares one.
   *
   * @internal
   */
  static instanceOfApp(app: App & { resources?: Resources }): Resources {
    return app.resources ??= new Resources();
  }
}
