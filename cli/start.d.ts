/** Runs the command line `args`, such as `["bundle", "--split"]`, and gives the exit status. */
export function main(args: readonly string[]): Promise<number>;
