import { Component, int, Module } from "antylar";
import { DisasterDetail } from "./disaster_detail.ts";
import { DisasterList } from "./disaster_list.ts";

class DisasterCenter extends Component.with({
  htmlsheet: `
    <h1>Disaster center</h1>
    <p>Everything that needs a pyro right now.</p>
    <router-outlet></router-outlet>
  `,
}) {}

class DisasterHome extends Component.with({
  htmlsheet: `
    <section class="panel">
      <h2>Welcome</h2>
      <p>Pick a disaster to edit it. If you leave with unsaved changes, you are asked first.</p>
    </section>
  `,
}) {}

export class DisasterCenterModule extends Module.with({
  routes: {
    path: "",
    component: DisasterCenter,
    children: {
      path: "",
      component: DisasterList,
      // Both paths are empty, so the param decides.
      children: [
        { path: "", component: DisasterDetail, params: { did: int } },
        { path: "", component: DisasterHome },
      ],
    },
  },
}) {}
