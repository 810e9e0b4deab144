import { Component, head, inject } from "antylar";
import { COURSES } from "../recipe.ts";
import { Cookbook } from "./cookbook.ts";
import { DishPicture } from "./dish_picture.ts";
import { duration } from "./duration.ts";
import { reason } from "./reason.ts";

/** The route sets its bindings from the query, so the address is all the state there is. */
export class ListPage extends Component.with({
  url: import.meta.url,
  bindings: { q: "", course: "", page: 1 },
  uses: DishPicture,
  pipes: { duration, reason },
}) {
  courses = COURSES;
  results = inject(Cookbook).search(() => ({ q: this.q, course: this.course, page: this.page }));

  constructor() {
    super();
    head(() => ({ title: [this.q && `“${this.q}”`, this.course, "Ladle"].filter(Boolean).join(" · ") }));
  }

  get pageNumbers(): number[] {
    return Array.from({ length: this.results.value?.pages ?? 0 }, (_, index) => index + 1);
  }

  search(text: string): void {
    // Only the first letter adds to the history.
    const replace = !!this.q;
    this.router.routeTo("/", {}, { query: { q: text || null, page: null }, mergeQuery: true, replace });
  }
}
