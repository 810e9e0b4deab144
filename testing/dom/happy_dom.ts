import { describeRequest, isRelative } from "../network.ts";
import { installClicks } from "./clicks.ts";
import { define, type Dom, PAGE_URL } from "./define.ts";
import { installEvents } from "./events.ts";
import { installModals } from "./modals.ts";
import { installNodeIterator } from "./node_iterator.ts";
import { installSelects } from "./selects.ts";

type HappyDomModule = Record<string, { prototype: object }> & {
  PropertySymbol: { proxy: symbol };
  Window: new (options: object) => Window;
  Event: typeof Event;
  EventTarget: typeof EventTarget;
};

const NODE_NAMES: Record<number, string> = { 3: "#text", 8: "#comment", 9: "#document", 11: "#document-fragment" };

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
  installSelects(module);
  installNodeIterator(module.Document.prototype);
  // Libraries borrow this getter from Node, where happy-dom's knows no names.
  define<Node>(module.Node.prototype, {
    get nodeName() {
      return NODE_NAMES[this.nodeType] ?? (this as Element).tagName ?? (this as DocumentType).name ?? "";
    },
  });
  installModals(module.HTMLDialogElement.prototype);
  // A form or a select is a proxy, whose methods run on what is behind it. Listeners must meet the proxy.
  for (const { prototype } of [module.HTMLFormElement, module.HTMLSelectElement]) {
    for (const name of ["addEventListener", "removeEventListener", "dispatchEvent", "closest", "focus", "blur"]) {
      const method = Reflect.get(prototype, name);
      define<object>(prototype, {
        [name](...args: unknown[]) {
          return method.apply(Reflect.get(this, module.PropertySymbol.proxy), args);
        },
      });
    }
  }
  Object.setPrototypeOf(module.Event.prototype, Event.prototype);
  const window = new module.Window({
    url: PAGE_URL,
    console,
    settings: {
      disableJavaScriptFileLoading: true,
      disableCSSFileLoading: true,
      // Its XMLHttpRequest has a network of its own, which knows no mocks.
      fetch: { interceptor: { beforeAsyncRequest: refuseRelative, beforeSyncRequest: refuseRelative } },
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

function refuseRelative({ request }: { request: Request }): void {
  if (!isRelative(request.url)) return;
  throw new TypeError(`${describeRequest(request)} was not sent: only fetch and Http can be mocked.`);
}
