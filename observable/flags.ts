/**
 * Declares a flag for code that an app can only reach by writing one of `names`: an option, a hook, a route key, an
 * export. It is always true, except in a build in which no code outside the framework has any of those names, as an
 * identifier, a key or a word in a string. There `bundle` writes `false` for each use, and what the flag guards goes.
 *
 * A flag is a top-level constant whose name begins with `HAS_`:
 *
 * ```ts ignore
 * const HAS_GUARDS: boolean = whenNamed("canActivate", "canLoad");
 * ```
 */
export function whenNamed(..._names: string[]): boolean {
  return true;
}
