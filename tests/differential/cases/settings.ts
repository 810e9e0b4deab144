// Options that arrive as data have names that no build can see.
import type { Cases } from "../forms.ts";

export default {
  "options of bootstrap that a server sends": {
    main: `class Other extends Component.with({ htmlsheet: '<a href="/">other</a>' }) {}
      class Home extends Component.with({ htmlsheet: "home" }) {}
      const routes = [{ path: "", component: Home }, { path: "other", component: Other }];
      await bootstrap(Module.with({ routes }), { announce: false, ...await (await fetch("/settings.json")).json() });`,
    files: { "public/settings.json": JSON.stringify({ history: "memory", url: "/other", captureLinks: true }) },
    path: "/host",
    act: (page) => page.click("a"),
    read: () => until(() => text() === "home").then(() => location.pathname),
    want: "/host",
  },
} satisfies Cases;
