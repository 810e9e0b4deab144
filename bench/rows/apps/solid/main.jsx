import { batch, createSelector, createSignal, For } from "solid-js";
import { render } from "solid-js/web";
import { makeRows } from "../labels.ts";

function create(count) {
  return makeRows(count, (id, text) => {
    const [label, setLabel] = createSignal(text);
    return { id, label, setLabel };
  });
}

function App() {
  const [rows, setRows] = createSignal([]);
  const [selected, setSelected] = createSignal(0);
  const isSelected = createSelector(selected);
  const remove = (row) => setRows((all) => all.toSpliced(all.indexOf(row), 1));

  function update() {
    batch(() => {
      const all = rows();
      for (let index = 0; index < all.length; index += 10) all[index].setLabel((label) => label + " !!!");
    });
  }

  function swap() {
    const all = rows().slice();
    if (all.length < 999) return;
    [all[1], all[998]] = [all[998], all[1]];
    setRows(all);
  }

  return (
    <div>
      <nav>
        <button type="button" id="run" onClick={() => setRows(create(1000))}>Create 1,000 rows</button>
        <button type="button" id="runlots" onClick={() => setRows(create(10000))}>Create 10,000 rows</button>
        <button type="button" id="add" onClick={() => setRows(rows().concat(create(1000)))}>Append 1,000 rows</button>
        <button type="button" id="update" onClick={update}>Update every 10th row</button>
        <button type="button" id="clear" onClick={() => setRows([])}>Clear</button>
        <button type="button" id="swaprows" onClick={swap}>Swap rows</button>
      </nav>
      <table>
        <tbody>
          <For each={rows()}>
            {(row) => {
              // A constant, so that the compiler makes no effect for it.
              const id = row.id;
              return (
                <tr classList={{ danger: isSelected(id) }}>
                  <td class="col-md-1" textContent={id} />
                  <td class="col-md-4">
                    <a onClick={[setSelected, id]} textContent={row.label()} />
                  </td>
                  <td class="col-md-1">
                    <a onClick={[remove, row]}>
                      <span class="glyphicon glyphicon-remove" aria-hidden="true" />
                    </a>
                  </td>
                  <td class="col-md-6" />
                </tr>
              );
            }}
          </For>
        </tbody>
      </table>
    </div>
  );
}

render(App, document.body);
