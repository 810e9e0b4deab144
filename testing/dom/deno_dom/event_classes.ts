type EventClass = new (type: string, init?: EventInit) => Event;

const MODIFIERS = { altKey: false, ctrlKey: false, metaKey: false, shiftKey: false };

/** The classes of the events that a page has and Deno lacks, by name. */
export function createEventClasses(): Record<string, EventClass> {
  const classes: Record<string, EventClass> = { Event };

  function derive(name: string, base: string, defaults: object): void {
    classes[name] = class extends classes[base] {
      constructor(type: string, init: EventInit = {}) {
        super(type, init);
        for (const [key, value] of Object.entries(defaults)) Reflect.set(this, key, Reflect.get(init, key) ?? value);
      }
    };
    Object.defineProperty(classes[name], "name", { value: name });
  }

  derive("UIEvent", "Event", { detail: 0, view: null });
  derive("MouseEvent", "UIEvent", { ...MODIFIERS, button: 0, buttons: 0, clientX: 0, clientY: 0, relatedTarget: null });
  derive("PointerEvent", "MouseEvent", { pointerId: 0, pointerType: "" });
  derive("WheelEvent", "MouseEvent", { deltaX: 0, deltaY: 0 });
  derive("DragEvent", "MouseEvent", { dataTransfer: null });
  derive("KeyboardEvent", "UIEvent", { ...MODIFIERS, key: "", code: "", repeat: false, isComposing: false });
  derive("InputEvent", "UIEvent", { data: null, inputType: "", isComposing: false });
  derive("CompositionEvent", "UIEvent", { data: "" });
  derive("FocusEvent", "UIEvent", { relatedTarget: null });
  derive("SubmitEvent", "Event", { submitter: null });
  derive("PopStateEvent", "Event", { state: null });
  return classes;
}
