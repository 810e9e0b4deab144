/** What the site and its API agree on. */
export const COURSES = ["Soup", "Main", "Salad", "Sweet"] as const;
export const COLORS = ["tomato", "herb", "saffron", "berry", "cocoa", "cream"] as const;

/** What the editor changes. */
export interface Draft {
  title: string;
  summary: string;
  course: typeof COURSES[number];
  /** Of the dish in its picture. */
  color: typeof COLORS[number];
  minutes: number;
  serves: number;
  ingredients: string[];
  steps: string[];
}

export interface Recipe extends Draft {
  slug: string;
}

export interface Search {
  q: string;
  course: string;
  page: number;
}

export interface Results {
  recipes: Recipe[];
  total: number;
  page: number;
  pages: number;
}

export interface User {
  name: string;
}
