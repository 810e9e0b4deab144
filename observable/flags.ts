/**
 * Flags for optional code. A flag is a top-level constant whose name begins with `HAS_`, beside the code that it guards.
 * It is always true, except in a build that cannot reach that code. There `bundle` writes `false` for each use.
 */

/**
 * Declares a flag for code that an app can only reach by writing one of `names`: an option, a hook, a route key, an
 * export. Any key, member or word in a string counts, in the app, its compiled templates, its packages and its classic
 * scripts. A pattern is also tried on what the built framework reads. A build that compiles templates in the browser
 * keeps the code, since such a template may name anything, and so does one that puts an object on `globalThis`. An app that puts an object on the global one names
 * `globalThis`, which a flag for a public member lists so that the console and tests find that member.
 *
 * ```ts ignore
 * const HAS_GUARDS: boolean = whenNamed("canActivate", "canLoad");
 * ```
 */
export function whenNamed(..._names: (string | RegExp)[]): boolean {
  return true;
}

/** Like `whenNamed`, for what only the app's own code can declare, and no template or caller from outside. */
export function whenDeclared(..._names: string[]): boolean {
  return true;
}
