/** Guards diagnostics for development. `bundle` makes it false, so that a built app drops them. */
export const DEV: boolean = true;
