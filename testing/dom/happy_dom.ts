import { installClicks } from "./clicks.ts";
import { type Dom, PAGE_URL } from "./define.ts";
import { installEvents } from "./events.ts";

interface HappyDomModule extends Record<string, { prototype: object }> {
  Window: new (options: object) => Window;
  Event: typeof Event;
  EventTarget: typeof EventTarget;
}

const DOM_CLASS = new RegExp(
  "^(HTML\\w*|SVG\\w*Element|CSS\\w+|\\w+Event|Node(List|Filter)?|Element|Text|Comment|CharacterData|Attr|" +
    "Document(Fragment)?|ShadowRoot|DOM(Parser|TokenList)|XMLSerializer|DataTransfer|Range|\\w+Observer|customElements)$",
);

/** Opens a happy-dom window that loads nothing and takes Deno's own events. */
export function adaptHappyDom(module: HappyDomModule): Dom {
  installEvents(module.EventTarget.prototype);
  // Its own default actions miss a click on a child, such as the icon in a button.
  for (const kind of ["", "Anchor", "Button", "Details", "Input", "Label"]) {
    installClicks(module[`HTML${kind}Element`].prototype);
  }
  Object.setPrototypeOf(module.Event.prototype, Event.prototype);
  const window = new module.Window({
    url: PAGE_URL,
    console,
    settings: {
      disableJavaScriptFileLoading: true,
      disableCSSFileLoading: true,
      navigation: {
        disableMainFrameNavigation: true,
        disableChildFrameNavigation: true,
        disableChildPageNavigation: true,
      },
    },
  });
  const names = [...Object.getOwnPropertyNames(window), "customElements"].filter((name) => DOM_CLASS.test(name));
  return { window, classes: Object.fromEntries(names.map((name) => [name, Reflect.get(window, name)])) };
}
