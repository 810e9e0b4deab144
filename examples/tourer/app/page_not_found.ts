import { Component } from "antylar";

export class PageNotFound extends Component.with({
  htmlsheet: `
    <h1>Page not found</h1>
    <p>No pyro has been to <code>{route.path}</code> yet.</p>
    <a routerLink="/">Back to the pyroes</a>
  `,
  stylesheet: `
    :host { display: block; padding: 1rem 0; text-align: center }
    :host::before { content: "404"; font-size: 7rem; font-weight: 800; color: var(--brand) }
  `,
}) {}
