import { Component, mount, Subject } from "antylar";
import { Row, RowsBase } from "../rows_base.ts";

class TableRow extends Component.with({
  bindings: { row: new Row(0, "") },
  htmlsheet: `
    <td class="col-md-1">{row.id}</td>
    <td class="col-md-4"><a (click)="picked.next()">{row.label}</a></td>
    <td class="col-md-1"><a (click)="removed.next()"><span class="glyphicon glyphicon-remove" aria-hidden="true"/></a></td>
    <td class="col-md-6"></td>
  `,
}) {
  picked = new Subject<void>();
  removed = new Subject<void>();
}

class RowsApp extends RowsBase.with({
  uses: TableRow,
  htmlsheet: `
    <nav>
      <button id="run" (click)="rows = create(1000)">Create 1,000 rows</button>
      <button id="runlots" (click)="rows = create(10000)">Create 10,000 rows</button>
      <button id="add" (click)="rows = rows.concat(create(1000))">Append 1,000 rows</button>
      <button id="update" (click)="update">Update every 10th row</button>
      <button id="clear" (click)="rows = []">Clear</button>
      <button id="swaprows" (click)="swap">Swap rows</button>
    </nav>
    <table>
      <tr is="table-row" *_for="row of rows" [row]="row" [class.danger]="row.id === selected"
        (picked)="selected = row.id" (removed)="remove(row)"></tr>
    </table>
  `,
}) {}

await mount(RowsApp, document.body);
