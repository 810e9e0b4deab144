/** A name in a template that stands for nothing. It shows only when the template runs, and is given its place then. */
export class Mistake extends Error {}

/** The names of an object's members, inherited ones too, for suggestions. */
export function memberNames(object: object | null): string[] {
  if (!object || object === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(object), ...memberNames(Object.getPrototypeOf(object))];
}
