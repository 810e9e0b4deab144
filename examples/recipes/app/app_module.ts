import { Module } from "antylar";
import { AppShell } from "./app_shell.ts";
import { Cookbook } from "./cookbook.ts";
import { ListPage } from "./list_page.ts";
import { NotFound } from "./not_found.ts";
import { mustLogIn, Session } from "./session.ts";

const editor = () => import("./editor_page.ts");

export class AppModule extends Module.with({
  components: AppShell,
  services: { session: Session, cookbook: Cookbook },
  cacheable: false,
  routes: [
    { path: "", pathMatch: "full", component: ListPage, inputs: true },
    { path: "recipes/:slug", loadComponent: () => import("./recipe_page.ts"), inputs: true },
    { path: "recipes/:slug/edit", loadComponent: editor, inputs: true, canActivate: mustLogIn },
    { path: "new", loadComponent: editor, canActivate: mustLogIn },
    { path: "login", loadComponent: () => import("./login_page.ts"), inputs: true, title: "Log in · Ladle" },
    { path: "**", component: NotFound },
  ],
}) {}
