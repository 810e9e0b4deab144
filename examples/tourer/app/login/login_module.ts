import { Module } from "antylar";
import { LoginPage } from "./login_page.ts";

export class LoginModule extends Module.with({
  routes: { path: "login", component: LoginPage, params: { next: null }, title: "Login · Tourer" },
}) {}
