import "../support/dom.ts";
import { bootstrap, Component, Module } from "../../mod.ts";

/** The pages that have loaded (+) and unloaded (-) since `start`. */
export const log = [];
export const shown = () => document.querySelector("main").textContent;
export const idle = () => new Promise((resolve) => setTimeout(resolve));

export function page(name, htmlsheet = name, options = {}) {
  return class extends Component.with({ selector: `${name}-page`, htmlsheet, ...options }) {
    load(loading) {
      log.push((loading ? "+" : "-") + name);
    }
  };
}

export async function start(routes, { shell = "<main><router-outlet/></main>", declared = {}, ...options } = {}) {
  log.length = 0;
  class Shell extends Component.with({ htmlsheet: shell }) {}
  const home = { path: "", component: page("home") };
  class App extends Module.with({ components: Shell, routes: [...routes, home], ...declared }) {}
  const app = await bootstrap(App, { history: "memory", ...options });
  return { ...app, [Symbol.dispose]: app.destroy };
}
