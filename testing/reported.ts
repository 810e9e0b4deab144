/**
 * Runs `action`, and rejects with any error that is reported meanwhile, such as one from an event's handler. Left to
 * Deno, that would end the whole test file and blame no test.
 */
export async function failingOnReport<T>(action: () => T | Promise<T>): Promise<T> {
  const errors: unknown[] = [];
  const listener = (event: ErrorEvent): void => {
    if (!event.defaultPrevented) errors.push(event.error);
    event.preventDefault();
  };
  addEventListener("error", listener);
  let result: T | undefined;
  try {
    result = await action();
  } catch (error) {
    errors.push(error);
  }
  removeEventListener("error", listener);
  if (errors.length) throw asOneError(errors);
  return result!;
}

export function asOneError(errors: unknown[]): unknown {
  return errors.length > 1 ? new AggregateError(errors, [...new Set(errors.map(String))].join("\n")) : errors[0];
}
