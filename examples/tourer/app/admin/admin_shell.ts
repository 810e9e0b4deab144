import { Component } from "antylar";

export class AdminShell extends Component.with({
  htmlsheet: `
    <h1>Admin</h1>
    <p>This part of the app was loaded only after you logged in.</p>
    <nav aria-label="Admin">
      <a routerLink="" routerLinkActive="active">Overview</a>
      <a routerLink="disasters" routerLinkActive="active">Disasters</a>
      <a routerLink="pyroes" routerLinkActive="active">Pyroes</a>
    </nav>
    <router-outlet></router-outlet>
  `,
  stylesheet: `
    nav { display: flex; gap: 1.5rem; margin-bottom: 1.5rem; border-bottom: 1px solid var(--edge) }
    a { padding: 0.6rem 0; font-weight: 600; color: var(--soft); text-decoration: none }
    a.active { color: var(--brand); box-shadow: 0 2px }
  `,
}) {}
