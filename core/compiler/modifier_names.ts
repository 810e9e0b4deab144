/** The modifiers of any event. */
export const PLAIN_MODIFIERS: readonly string[] =
  /* @__PURE__ */ "prevent stop once self capture passive ctrl shift alt meta"
    .split(" ");

/** The keys that a keyboard event can be limited to, besides single characters and function keys. */
export const KEY_MODIFIERS: readonly string[] = /* @__PURE__ */ (
  "enter escape esc space tab backspace delete home end pageup pagedown " +
  "up down left right arrowup arrowdown arrowleft arrowright"
).split(" ");
