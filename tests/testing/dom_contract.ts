/** What the stand-ins must do as a browser does. Each case gets an empty element in the page, and gives what it saw. */
function logEvents(target, types, log = []) {
  for (const type of types.split(" ")) target.addEventListener(type, (e) => log.push(`${type}:${e.target.localName}`));
  return log;
}

export const cases = {
  "events are captured and bubble, from the window to the target and back": {
    markup: "<p><b></b></p>",
    run(root) {
      const log = [];
      const controller = new AbortController();
      const stops = { window, document, p: root.firstChild, b: root.querySelector("b") };
      for (const [name, node] of Object.entries(stops)) {
        for (const capture of [false, true]) {
          const listener = (e) => log.push(name + e.eventPhase + (e.currentTarget === node && e.target.localName));
          node.addEventListener("ping", listener, { capture, signal: controller.signal });
        }
      }
      stops.b.dispatchEvent(new CustomEvent("ping", { bubbles: true }));
      controller.abort();
      stops.b.dispatchEvent(new Event("ping"));
      return log.join(" ");
    },
    expected: "window1b document1b p1b b2b b2b p3b document3b window3b",
  },
  "listener objects, once, removal and stopping work": {
    markup: "<b></b>",
    run(root) {
      const log = [];
      const b = root.firstChild;
      const object = {
        name: "object",
        handleEvent() {
          log.push(this.name);
        },
      };
      const removed = () => log.push("removed");
      root.addEventListener("click", () => log.push("parent"));
      b.addEventListener("click", object);
      b.addEventListener("click", object);
      b.addEventListener(
        "click",
        (e) => (log.push("once"), e.stopPropagation(), b.removeEventListener("click", removed)),
        { once: true },
      );
      b.addEventListener("click", removed);
      b.click();
      b.click();
      b.addEventListener("x", (e) => (e.preventDefault(), e.stopImmediatePropagation()));
      b.addEventListener("x", removed);
      return [...log, b.dispatchEvent(new Event("x", { cancelable: true })), new KeyboardEvent("k") instanceof Event];
    },
    expected: ["object", "once", "object", "parent", false, true],
  },
  "nodes and fragments move to the right place": {
    markup: "<i>a</i><i>b</i><i>c</i>",
    run(root) {
      const [a, b, c] = root.children;
      const fragment = document.createDocumentFragment();
      const steps = [
        () => root.insertBefore(a, c),
        () => root.appendChild(b),
        () => (fragment.append("x", b), root.insertBefore(fragment, a)),
        () => c.after(a, "y"),
        () => b.before(c, "z"),
        () => b.replaceWith(a),
        () => root.prepend(a),
        () => root.replaceChildren(c, b),
      ];
      const seen = steps.map((step) => (step(), root.textContent));
      seen.push(root.children.length, a.isConnected, b.isConnected, fragment.childNodes.length);
      root.textContent = "";
      return [...seen, root.childNodes.length];
    },
    expected: ["bac", "acb", "xbac", "xbcay", "xczbay", "xczay", "axczy", "cb", 2, false, true, 0, 0],
  },
  "a template's content is cloned with its classes and namespaces": {
    markup: "",
    run(root) {
      const template = document.createElement("template");
      template.innerHTML = "<input value=a><!----><svg><g></g><foreignObject><p></p></foreignObject></svg>";
      root.append(document.importNode(template.content, true));
      const [input, comment, svg] = root.childNodes;
      const made = document.createElementNS(svg.namespaceURI, "circle");
      return [
        input instanceof HTMLInputElement,
        input.value,
        "value" in root,
        comment.nodeType,
        svg.lastChild.localName,
        ...[svg.firstChild, input, made].map((node) => node instanceof SVGElement),
        document.createTextNode("").ownerDocument.defaultView === window,
      ];
    },
    expected: [true, "a", false, 8, "foreignObject", true, false, true, true],
  },
  "a template may start with a part of a table": {
    markup: "",
    run() {
      const template = document.createElement("template");
      return [
        "<td>a</td><!---->",
        "<tr><td></td></tr>",
        "<table><!----><tbody><!----></tbody></table>",
        "<option>a</option>",
        "<select><!----></select>",
      ]
        .map((markup) => (template.innerHTML = markup, template.content.firstChild.localName + template.innerHTML));
    },
    expected: [
      "td<td>a</td><!---->",
      "tr<tr><td></td></tr>",
      "table<table><!----><tbody><!----></tbody></table>",
      "option<option>a</option>",
      "select<select><!----></select>",
    ],
  },
  "style, classes and reflected properties follow their attributes": {
    markup: `<button style="color: red"></button>`,
    run({ firstChild: button }) {
      button.style.marginTop = "2px";
      button.style.setProperty("--gap", "1px", "important");
      const text = button.getAttribute("style");
      button.style.removeProperty("color");
      button.disabled = true;
      const toggled = [button.classList.toggle("a", true), button.classList.toggle("b"), button.classList.toggle("a")];
      return [text, button.style.color, ...toggled, button.className, button.getAttribute("disabled"), button.type];
    },
    expected: ["color: red; margin-top: 2px; --gap: 1px !important;", "", true, true, false, "b", "", "submit"],
  },
  "a click toggles a checkbox, also through its label, unless it is cancelled": {
    markup: "<label><b>x</b><input type=checkbox></label>",
    run(root) {
      const log = logEvents(root, "click input change");
      const box = root.querySelector("input");
      root.querySelector("b").click();
      log.push(box.checked, root.querySelectorAll(":checked").length);
      box.addEventListener("click", (e) => (log.push(box.checked), e.preventDefault()));
      box.click();
      return [...log, box.checked];
    },
    expected: ["click:b", "click:input", "input:input", "change:input", true, 1, false, "click:input", true],
  },
  "radio buttons exclude each other within their form": {
    markup: "<form><input type=radio name=r checked><input type=radio name=r></form><input type=radio name=r checked>",
    run(root) {
      const log = logEvents(root, "change");
      const radios = [...root.querySelectorAll("input")];
      radios[1].click();
      radios[1].click();
      return [...log, ...radios.map((radio) => radio.checked)];
    },
    expected: ["change:input", false, true, true],
  },
  "a form submits only when valid, gives its data, and resets": {
    markup:
      "<form><input name=a required><textarea name=b>t</textarea><select name=c><option>x</option><option selected>y</option></select><button><b></b></button></form>",
    run({ firstChild: form }) {
      const log = [];
      form.addEventListener(
        "submit",
        (e) => (e.preventDefault(), log.push(e.submitter.localName, ...new FormData(form))),
      );
      form.querySelector("b").click();
      form.elements.namedItem("a").value = "1";
      form.elements.namedItem("c").value = "x";
      form.querySelector("b").click();
      form.reset();
      return [...log, form.elements[0].value, form.elements[2].value];
    },
    expected: ["button", ["a", "1"], ["b", "t"], ["c", "x"], "", "y"],
  },
  "a select shows its first option, the chosen one, or none": {
    markup: "<select><option>a<option value=2>b</select><select multiple><option selected>a<option>b</select>",
    run({ children: [one, many] }) {
      const seen = [one.value];
      one.value = "2";
      seen.push(one.selectedIndex, one.options[0].selected);
      one.value = "nothing";
      seen.push(one.selectedIndex);
      many.options[1].selected = true;
      return [...seen, many.type, [...many.selectedOptions].map((option) => option.value)];
    },
    expected: ["a", 1, false, -1, "select-multiple", ["a", "b"]],
  },
  "a form and a select are themselves to their listeners": {
    markup: "<form><select><option>a</option></select></form>",
    run({ firstChild: form }) {
      const log = [];
      const select = form.firstChild;
      for (const node of [select, form]) {
        for (const type of ["change", "focusin", "reset"]) {
          node.addEventListener(
            type,
            (e) => log.push([type, e.currentTarget === node, [select, form].indexOf(e.target)].join()),
          );
        }
      }
      select.dispatchEvent(new Event("change", { bubbles: true }));
      select.focus();
      form.reset();
      return [...log, document.activeElement === select];
    },
    expected: ["change,true,0", "change,true,0", "focusin,true,0", "focusin,true,0", "reset,true,1", true],
  },
  "a select keeps its choice while options come, move and go": {
    markup: "<select><option>a</option><option>b</option><option>c</option></select>",
    run({ firstChild: select }) {
      const [a, b, c] = select.children;
      const steps = [
        () => b.selected = true,
        () => select.prepend(document.createElement("option")),
        () => select.append(a),
        () => select.firstChild.remove(),
        () => c.selected = true,
        () => c.remove(),
      ];
      return steps.map((step) => (step(), select.value + select.selectedIndex));
    },
    expected: ["b1", "b2", "b1", "b0", "c1", "b0"],
  },
  "focus moves with its events, and is lost with the element": {
    markup: "<input><button></button>",
    run(root) {
      const log = logEvents(root, "focusin focusout");
      const [input, button] = root.children;
      input.focus();
      button.focus();
      const seen = [...log, document.activeElement === button];
      button.remove();
      return [...seen, document.activeElement === document.body];
    },
    expected: ["focusin:input", "focusout:input", "focusin:button", true, true],
  },
  "a form with the method dialog closes its dialog, with the value of the button": {
    markup: `<dialog><form method="dialog"><button value="yes"></button><input type="submit" value="ok"></form>
      <form><button formmethod="dialog" value="no"></button></form></dialog>`,
    async run({ firstChild: dialog }) {
      const seen = [], form = dialog.firstChild;
      const clicks = [...dialog.querySelectorAll("button, input")].map((button) => () => button.click());
      for (const send of [...clicks, () => form.requestSubmit(), clicks[0], () => form.submit()]) {
        dialog.showModal();
        const closed = new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
        send();
        if (dialog.open) return "still open";
        await closed;
        seen.push(dialog.returnValue);
      }
      return seen;
    },
    expected: ["yes", "ok", "no", "", "yes", ""],
  },
  "a dialog is modal from showModal until it closes": {
    markup: "<dialog></dialog>",
    run({ firstChild: dialog }) {
      return ["show", "close", "showModal", "close"].map((method) => (dialog[method](), dialog.matches(":modal")));
    },
    expected: [false, false, true, false],
  },
  "a dialog stays open when its form is invalid or the submit is prevented": {
    markup: `<dialog open><form method="dialog"><input required><button></button></form></dialog>`,
    run({ firstChild: dialog }) {
      const [input, button] = dialog.firstChild.children;
      button.click();
      const seen = [dialog.open];
      input.value = "a";
      dialog.addEventListener("submit", (event) => event.preventDefault(), { once: true });
      button.click();
      seen.push(dialog.open);
      button.click();
      return [...seen, dialog.open];
    },
    expected: [true, true, false],
  },
};

export async function runCase(name) {
  const root = document.body.appendChild(document.createElement("div"));
  root.innerHTML = cases[name].markup;
  try {
    return await cases[name].run(root);
  } finally {
    root.remove();
  }
}
