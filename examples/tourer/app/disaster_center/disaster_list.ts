import { Component, inject } from "antylar";
import { DisasterService } from "./disaster_service.ts";

export class DisasterList extends Component.with({
  htmlsheet: `
    <div class="columns">
      <ul class="panel menu">
        <li *_for="disaster of disasterService.disasters">
          <a [routerLink]="['.', { did: disaster.did }]" routerLinkActive="active">
            <span class="badge">{disaster.did}</span> {disaster.name}
          </a>
        </li>
      </ul>
      <router-outlet></router-outlet>
    </div>
  `,
}) {
  disasterService = inject(DisasterService);
}
