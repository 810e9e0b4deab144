import { Component } from "antylar";

export class AppComponent extends Component.with({ url: import.meta.url }) {}
