/** Runs `action`, and gives what went to `console.warn` meanwhile. */
export async function captureWarnings(action) {
  const warnings = [], { warn } = console;
  console.warn = (message) => warnings.push(message);
  try {
    await action();
  } finally {
    console.warn = warn;
  }
  return warnings;
}
