import { Component, inject } from "antylar";
import { DisasterService } from "../disaster_center/disaster_service.ts";
import { PyroService } from "../pyroes/pyro_service.ts";

export class AdminDashboard extends Component.with({
  htmlsheet: `
    <div class="columns">
      <section class="panel"><h2>Open disasters</h2><b>{disasters.length}</b></section>
      <section class="panel"><h2>Pyroes on call</h2><b>{pyroes.length}</b></section>
    </div>
  `,
  stylesheet: "h2 { font-size: 1rem; color: var(--soft) } b { font-size: 3rem; color: var(--brand) }",
}) {
  disasters = inject(DisasterService).disasters;
  pyroes = inject(PyroService).pyroes;
}

export class ManageDisasters extends Component.with({
  htmlsheet: `
    <section class="panel">
      <h2>Manage disasters</h2>
      <label *_for="disaster of disasters">Disaster {disaster.did} <input *_fmtvalue="disaster.name"></label>
    </section>
  `,
}) {
  disasters = inject(DisasterService).disasters;
}

export class ManagePyroes extends Component.with({
  htmlsheet: `
    <section class="panel">
      <h2>Manage pyroes</h2>
      <label *_for="pyro of pyroes">Pyro {pyro.pyd} <input *_fmtvalue="pyro.name"></label>
    </section>
  `,
}) {
  pyroes = inject(PyroService).pyroes;
}
