import { binding, Http, HttpError, inject, type Resource, resource, Resources, task } from "antylar";
import type { Draft, Recipe, Results, Search } from "../recipe.ts";
import { Session } from "./session.ts";

const HALF_A_MINUTE = 30_000;

/** The recipes. Each resource belongs to the page that asks for it, and pages share the answers by key. */
export class Cookbook {
  readonly #http = new Http({ url: "api/recipes" });
  readonly #resources = inject(Resources);
  readonly #session = inject(Session);

  /** An edit that the server did not take. The editor opens with it, so that nothing typed is lost. */
  readonly unsaved = binding<Recipe | null>(null);

  search(query: () => Search): Resource<Results | undefined> {
    return resource(() => this.#http.get<Results>({ data: query(), mode: "json" }), {
      key: () => ["search", query()],
      keepPrevious: true,
      staleAfter: HALF_A_MINUTE,
    });
  }

  /** Its value is null where there is no such recipe. */
  recipe(slug: () => string): Resource<Recipe | null | undefined> {
    const load = () =>
      this.#http.get<Recipe>(encodeURIComponent(slug()), { mode: "json" }).catchException((error) => {
        if (error instanceof HttpError && error.status === 404) return null;
        throw error;
      });
    return resource(() => slug() ? load() : null, { key: () => ["recipe", slug()], staleAfter: HALF_A_MINUTE });
  }

  /** A new recipe has no address until the server has answered, so this save is not optimistic. */
  async create(draft: Draft): Promise<Recipe> {
    const recipe = await this.#http.post<Recipe>({ data: draft, mode: "json" }).toPromise();
    this.#resources.set(["recipe", recipe.slug], recipe);
    this.#resources.invalidate(["search"]);
    return recipe;
  }

  /** Shows the edit at once, and takes it back if the server refuses. */
  readonly update = task(async (before: Recipe, draft: Draft) => {
    const key = ["recipe", before.slug], edited = { ...draft, slug: before.slug };
    this.unsaved(null);
    this.#resources.set(key, edited);
    try {
      this.#resources.set(key, await this.#http.put<Recipe>(before.slug, { data: draft, mode: "json" }).toPromise());
    } catch (error) {
      this.#resources.set(key, before);
      this.unsaved(edited);
      if (error instanceof HttpError && error.status === 401) this.#session.user.value = null;
      throw error;
    }
  }, { invalidates: [["search"]] });
}
