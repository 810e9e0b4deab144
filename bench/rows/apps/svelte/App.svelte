<svelte:options runes />

<script>
  import { makeRows } from "../labels.ts";

  class Row {
    label = $state.raw("");

    constructor(id, label) {
      this.id = id;
      this.label = label;
    }
  }

  let rows = $state.raw([]);
  let selected = $state.raw(0);

  const create = (count) => makeRows(count, (id, label) => new Row(id, label));
  const remove = (row) => rows = rows.toSpliced(rows.indexOf(row), 1);

  function update() {
    for (let index = 0; index < rows.length; index += 10) rows[index].label += " !!!";
  }

  function swap() {
    if (rows.length < 999) return;
    const all = rows.slice();
    [all[1], all[998]] = [all[998], all[1]];
    rows = all;
  }
</script>

<nav>
  <button id="run" onclick={() => rows = create(1000)}>Create 1,000 rows</button>
  <button id="runlots" onclick={() => rows = create(10000)}>Create 10,000 rows</button>
  <button id="add" onclick={() => rows = rows.concat(create(1000))}>Append 1,000 rows</button>
  <button id="update" onclick={update}>Update every 10th row</button>
  <button id="clear" onclick={() => rows = []}>Clear</button>
  <button id="swaprows" onclick={swap}>Swap rows</button>
</nav>
<!-- With no white space between the cells, which Svelte would keep as text nodes. -->
<table>
  <tbody>
    {#each rows as row (row)}
      <tr class:danger={selected === row.id}
        ><td class="col-md-1">{row.id}</td
        ><td class="col-md-4"><a onclick={() => selected = row.id}>{row.label}</a></td
        ><td class="col-md-1"><a onclick={() => remove(row)}><span class="glyphicon glyphicon-remove" aria-hidden="true"></span></a></td
        ><td class="col-md-6"></td
      ></tr>
    {/each}
  </tbody>
</table>
