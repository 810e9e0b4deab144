/** Runs `action` and gives what went to `reportError` meanwhile. Await the result if the action is asynchronous. */
export function captureErrors(action: (errors: Error[]) => PromiseLike<unknown>): Promise<Error[]>;
export function captureErrors(action: (errors: Error[]) => unknown): Error[];
export function captureErrors(action: (errors: Error[]) => unknown): Error[] | Promise<Error[]> {
  const errors: Error[] = [];
  const original = globalThis.reportError;
  const restore = () => void (globalThis.reportError = original);
  globalThis.reportError = (error) => void errors.push(error);
  let result;
  try {
    result = action(errors);
    return result instanceof Promise ? result.finally(restore).then(() => errors) : errors;
  } finally {
    if (!(result instanceof Promise)) restore();
  }
}
