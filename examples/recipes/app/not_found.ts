import { Component, head } from "antylar";

export class NotFound extends Component.with({
  htmlsheet: `
    <div class="notice">
      <h1>Nothing on this plate</h1>
      <p class="lead">There is no recipe or page at this address.</p>
      <a class="button" routerLink="/">See all recipes</a>
    </div>`,
}) {
  constructor() {
    super();
    head(() => ({ title: "Not found · Ladle", meta: { robots: "noindex" } }));
  }
}
