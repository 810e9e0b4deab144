import { Component, FormArray, FormControl, FormGroup, head, inject, task, Validators } from "antylar";
import { COLORS, COURSES, type Draft } from "../recipe.ts";
import { DRAFT } from "../schema.ts";
import { Cookbook } from "./cookbook.ts";
import { DishPicture } from "./dish_picture.ts";
import { FieldError } from "./field_error.ts";
import { LineList } from "./line_list.ts";
import { NotFound } from "./not_found.ts";
import { reason } from "./reason.ts";

const rowsOf = (lines: string[]) => lines.map((line) => new FormControl(line));

/** Edits the recipe `slug`, or without one writes a new recipe. */
export class EditorPage extends Component.with({
  url: import.meta.url,
  bindings: { slug: "" },
  uses: [DishPicture, FieldError, LineList, NotFound],
  pipes: { reason },
}) {
  courses = COURSES;
  colors = COLORS;
  cookbook = inject(Cookbook);
  recipe = this.cookbook.recipe(() => this.slug);
  form = new FormGroup({
    title: new FormControl(""),
    summary: new FormControl(""),
    course: new FormControl<Draft["course"]>("Main"),
    color: new FormControl<Draft["color"]>("tomato"),
    minutes: new FormControl(30),
    serves: new FormControl(4),
    ingredients: new FormArray(rowsOf([""])),
    steps: new FormArray(rowsOf([""])),
  }, Validators.schema(DRAFT));

  save = task(async () => {
    const draft = this.form.value, before = this.recipe.value;
    if (before && this.cookbook.update.pending) return;
    // An edit is not awaited: the recipe's page shows it while it is on its way.
    if (before) this.cookbook.update.run(before, draft);
    const { slug } = before ?? await this.cookbook.create(draft);
    this.form.dirty = false;
    await this.router.routeTo(["/recipes", slug]);
  });

  constructor() {
    super();
    head(() => ({ title: `${this.heading} · Ladle`, meta: { robots: "noindex" } }));
  }

  get heading(): string {
    return this.slug ? "Edit the recipe" : "A new recipe";
  }

  override loading(): void {
    const { unsaved } = this.cookbook;
    this.form.dirty = false;
    if (unsaved.value?.slug === this.slug) {
      this.#fill(unsaved.value);
      this.form.dirty = true;
      unsaved(null);
    }
    // A fresher answer may follow a kept one, and must not undo what has been typed since.
    this.recipe.value_.subscribe((recipe) => recipe && !this.form.dirty && this.#fill(recipe));
  }

  override canDeactivate(): boolean {
    return !this.form.dirty || confirm("Leave, and discard your changes?");
  }

  #fill({ title, summary, course, color, minutes, serves, ingredients, steps }: Draft): void {
    this.form.controls.ingredients.controls = rowsOf(ingredients);
    this.form.controls.steps.controls = rowsOf(steps);
    this.form.reset({ title, summary, course, color, minutes, serves, ingredients, steps });
  }
}
