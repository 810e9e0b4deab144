import { Component, head, inject } from "antylar";
import type { Recipe } from "../recipe.ts";
import { Cookbook } from "./cookbook.ts";
import { DishPicture } from "./dish_picture.ts";
import { duration } from "./duration.ts";
import { NotFound } from "./not_found.ts";
import { reason } from "./reason.ts";
import { Session } from "./session.ts";

export class RecipePage extends Component.with({
  url: import.meta.url,
  bindings: { slug: "" },
  uses: [DishPicture, NotFound],
  pipes: { duration, reason },
}) {
  session = inject(Session);
  recipe = inject(Cookbook).recipe(() => this.slug);

  constructor() {
    super();
    head(() => this.recipe.value && headOf(this.recipe.value));
  }
}

function headOf({ title, summary, course, minutes, serves, ingredients, steps }: Recipe) {
  return {
    title: `${title} · Ladle`,
    meta: { description: summary, "og:title": title, "og:description": summary },
    jsonLd: {
      "@context": "https://schema.org",
      "@type": "Recipe",
      name: title,
      description: summary,
      recipeCategory: course,
      totalTime: `PT${minutes}M`,
      recipeYield: serves,
      recipeIngredient: ingredients,
      recipeInstructions: steps.map((text) => ({ "@type": "HowToStep", text })),
    },
  };
}
