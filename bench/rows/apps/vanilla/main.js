import { makeRows } from "../labels.ts";

const body = document.querySelector("tbody");
const template = document.createElement("template");
template.innerHTML = '<tr><td class="col-md-1"> </td><td class="col-md-4"><a> </a></td><td class="col-md-1"><a>' +
  '<span class="glyphicon glyphicon-remove" aria-hidden="true"></span></a></td><td class="col-md-6"></td></tr>';
const blank = document.importNode(template.content.firstChild, true);

let rows = [];
let selected;

function append(count) {
  rows = rows.concat(makeRows(count, (id, label) => {
    const element = blank.cloneNode(true), cell = element.firstChild, text = cell.nextSibling.firstChild.firstChild;
    cell.firstChild.data = id;
    text.data = label;
    body.appendChild(element);
    return { label, element, text };
  }));
}

function clear() {
  body.textContent = "";
  rows = [];
  selected = undefined;
}

const actions = {
  run: () => (clear(), append(1000)),
  runlots: () => (clear(), append(10000)),
  add: () => append(1000),
  clear,
  update() {
    for (let index = 0; index < rows.length; index += 10) rows[index].text.data = rows[index].label += " !!!";
  },
  swaprows() {
    if (rows.length < 999) return;
    const early = rows[1], late = rows[998], afterLate = late.element.nextSibling;
    body.insertBefore(late.element, early.element);
    body.insertBefore(early.element, afterLate);
    rows[1] = late;
    rows[998] = early;
  },
};

document.querySelector("nav").addEventListener("click", (event) => actions[event.target.id]?.());

body.addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (!link) return;
  const element = link.parentNode.parentNode;
  if (link.firstElementChild) {
    rows.splice(rows.findIndex((row) => row.element === element), 1);
    element.remove();
  } else {
    if (selected) selected.className = "";
    (selected = element).className = "danger";
  }
});
