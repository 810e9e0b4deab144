import { mount } from "antylar";
import { RowsBase } from "../rows_base.ts";

class RowsApp extends RowsBase.with({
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
      <tr *_for="row of rows" [class.danger]="row.id === selected">
        <td class="col-md-1">{row.id}</td>
        <td class="col-md-4"><a (click)="selected = row.id">{row.label}</a></td>
        <td class="col-md-1"><a (click)="remove(row)"><span class="glyphicon glyphicon-remove" aria-hidden="true"/></a></td>
        <td class="col-md-6"></td>
      </tr>
    </table>
  `,
}) {}

await mount(RowsApp, document.body);
