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
  if (errors.length > 1) throw new AggregateError(errors, [...new Set(errors.map(String))].join("\n"));
  if (errors.length) throw errors[0];
  return result!;
}
