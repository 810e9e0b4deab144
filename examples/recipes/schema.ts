import * as v from "npm:valibot@1.6.0";
import { COLORS, COURSES, type Draft } from "./recipe.ts";

const text = (missing: string, most: number) =>
  v.pipe(v.string(), v.trim(), v.nonEmpty(missing), v.maxLength(most, `Keep it to ${most} characters.`));

const count = (most: number) => {
  const message = `From 1 to ${most}.`;
  return v.pipe(v.number(message), v.integer("No fractions."), v.minValue(1, message), v.maxValue(most, message));
};

const lines = (most: number) =>
  v.pipe(
    v.array(text("Fill in this line, or remove it.", most)),
    v.nonEmpty(),
    v.maxLength(40, "Keep it to 40 lines."),
  );

/** The editor and the API both validate with this. */
export const DRAFT: v.GenericSchema<Draft> = v.object({
  title: text("Give the recipe a title.", 60),
  summary: text("Say in a sentence what it is like.", 160),
  course: v.picklist(COURSES),
  color: v.picklist(COLORS),
  minutes: count(1440),
  serves: count(50),
  ingredients: lines(120),
  steps: lines(600),
});
