/** What the source tells about an app's classes and their templates, before any template is type-checked. */
import { UserError } from "../user_error.ts";
import { Ancestry } from "./app/ancestry.ts";
import { AppFacts } from "./app/app_facts.ts";
import type { AppClass, Classes } from "./app/classes.ts";
import { TemplateContext } from "./app/template_context.ts";
import { Views } from "./app/views.ts";
import { TemplateCheck } from "./generate/scope.ts";
import { cached } from "./program/cached.ts";
import type { ts } from "./program/typescript.ts";
import type { Sources } from "./sources.ts";
import type { ParsedTemplate } from "./syntax/parse.ts";

/** Names a call of `with` in a way that outlasts edits to its template. */
interface ComponentKey {
  url: string;
  /** Its position among the components of the module. */
  index: number;
}

/** The classes may have been read from earlier sources, whose code was the same. */
export class Analysis {
  readonly ancestry: Ancestry;
  readonly app: AppFacts;
  readonly views: Views;
  /** The user's classes whose templates are checked. */
  readonly shown: AppClass[];
  readonly #keys = new Map<AppClass, ComponentKey | undefined>();
  readonly #computed = new Set<ts.Node>();
  readonly #contexts = new Map<AppClass, TemplateContext>();

  constructor(readonly classes: Classes, readonly sources: Sources) {
    for (const declared of classes.all) this.#keys.set(declared, this.#findTemplate(declared));
    this.ancestry = new Ancestry(classes, (declared) => this.templateOf(declared)?.tree ?? []);
    this.app = new AppFacts(classes, [...sources.templates.values()].map(({ source }) => source.text));
    this.views = new Views(classes, this.ancestry, (declared) => this.templateOf(declared));
    this.shown = classes.all.filter((it) => this.#keys.get(it) && classes.isOwn(it) && !this.ancestry.isOnlyBase(it));
  }

  /** The template that a class shows, in these sources or in later ones with the same code. */
  templateOf(declared: AppClass, { modules, templates }: Sources = this.sources): ParsedTemplate | undefined {
    const key = this.#keys.get(declared), source = key && modules.get(key.url)?.components[key.index];
    return source && templates.get(source);
  }

  /** All that the template of a class can name. */
  contextOf(declared: AppClass): TemplateContext {
    const { classes, ancestry, app, views } = this;
    return cached(this.#contexts, declared, () => new TemplateContext(declared, classes, ancestry, app, views));
  }

  /** A check of a template against a class. */
  checkOf(declared: AppClass, template: ParsedTemplate): TemplateCheck {
    return new TemplateCheck(template, this.contextOf(declared));
  }

  /** Names the templates that cannot be type-checked. */
  notes(): UserError[] {
    const met = new Set(this.classes.all.map((declared) => this.templateOf(declared)));
    const computed = "Note: this template is known only at run time, so it is not checked.";
    const untyped = "Note: this template's class has no known type, so only its syntax is checked.";
    return [
      ...[...this.#computed].map((call) => new UserError(computed, this.classes.placeOf(call))),
      ...[...this.sources.templates.values()].filter((template) => !met.has(template))
        .map(({ source }) => new UserError(untyped, source.placeAt(0))),
    ];
  }

  #findTemplate(declared: AppClass): ComponentKey | undefined {
    const { classes } = this;
    for (const call of declared.isComponent ? classes.callsOf(declared) : []) {
      const module = classes.workspace.own.get(call.getSourceFile().fileName), read = classes.sourceOf(call);
      const key = read && { url: module!.script.url, index: module!.components.indexOf(read) };
      const source = key && this.sources.modules.get(key.url)?.components[key.index];
      if (source?.sheets.htmlsheet) return key;
      if (!classes.option(call, "htmlsheet") && (source?.filesInlined || !classes.option(call, "url"))) continue;
      if (module) this.#computed.add(call);
      return undefined;
    }
  }
}
