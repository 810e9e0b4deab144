/** The template syntax of Angular, Vue and others, and what to write instead. Most of it would do nothing. */
import type { ElementNode } from "../../../core/compiler/syntax.ts";
import { elementsIn, isPlainElement, textNodesByOffset } from "./markup.ts";

const IF = 'Write *_if="…" on an element or a <template>, and *_else on the next.';
const FOR = 'Write *_for="item of items" *_key="item.id" on an element or a <template>. Its rows know $index.';
const SWITCH = 'Write *_switch="…", and *_case="…" or *_default on the children.';
const MODEL = 'Write *_fmtvalue="…" on a field, or [(name)]="…" on a component.';
const MARKUP = 'Write [innerHTML]="…", with a value from unsafeHtml().';
const SLOT = 'Write <slot name="x"> in the child, and slot="x" on the content. The main slot needs no name.';

/** Each pattern is for `name=value`, and its groups fill the remedy. */
type Remedies = [pattern: RegExp, remedy: string][];

const ON_ANY_TAG: Remedies = [
  [/^(v-if|v-else|v-else-if|\*ngIf|\[ngIf\])=/, IF],
  [/^(v-for|\*ngFor|\[ngForOf\]|:key)=/, FOR],
  [/^(\[ngSwitch\]|\*ngSwitch(Case|Default))=/, SWITCH],
  [/^(v-model\b|bind:)/, MODEL],
  [/^v-show=/, 'Write *_display="…".'],
  [/^v-text=/, "Write a field in the element's text: {…}."],
  [/^v-html=/, MARKUP],
  [/^v-slot\b/, SLOT],
  [/^v-pre=/, "Write *_raw."],
  [/^(?:@|v-on:|on:)([\w.:-]+)/, 'Write ($1)="…".'],
  [/^(?:v-bind)?:([\w-]+)/, 'Write [$1]="…".'],
  [/^#\w+=ngForm$/, 'Write *_form="form", with a FormGroup in the class.'],
];

/** A component may have an input or an output of one of these names. */
const ON_PLAIN_TAGS: Remedies = [
  [/^[[(]*ngModel(Change)?[\])]*=/, MODEL],
  [/^\[ngClass\]=|^className=/, 'Write class="…", or [class]="…" with a string, an array or an object.'],
  [/^\[ngStyle\]=/, 'Write [style]="…".'],
  [/^\[innerHtml\]=/, MARKUP],
  [/^\[formGroup\]=|^\[?form(Group|Array)Name\]?=/, 'Write *_form="…", with the group or the array itself.'],
  [/^\[formControl\]=/, 'Write *_control="…".'],
  [/^\[?formControlName\]?=/, 'Write name="…", below an element with *_form.'],
  [/^\(ngSubmit\)=/, 'Write (submit.prevent)="…".'],
  [/^\[?queryParams(Handling)?\]?=/, 'Put the query into the link: routerLink="/path?name=value".'],
  [/^\[routerLinkActiveOptions\]=/, "Write routerLinkExact."],
];

/** Loops with an index or a key inside the value. */
const LONGER_LOOP = /^\*_for=(\s*\(|.*;\s*(let|index|track))/s;

/** It looks only so far ahead, so that many beginnings without an end take linear time. */
const BLOCK = /@(if|for|switch)(?=\s*\([^{}]{0,500}\)\s*\{(?!\{))|@(let)(?= \w+\s*=.{0,500};)|\{#(if|each)\b/g;
const BLOCKS: Record<string, string> = { if: IF, for: FOR, each: FOR, switch: SWITCH, let: "Use a getter." };

/** The remedies for tags that no component has. */
export const FOREIGN_TAGS: ReadonlyMap<string, string> = new Map([
  ["ng-content", SLOT],
  ["ng-container", "Write <template>, which groups siblings and leaves no element."],
  ["ng-template", "Write <template>, with *_if, *_else, *_for or a directive that stamps it."],
  ["router-view", "Write <router-outlet>."],
  ["router-link", 'Write <a routerLink="…">.'],
]);

/** The remedies for pipes that nobody has declared. */
export const FOREIGN_PIPES: ReadonlyMap<string, string> = new Map([
  ["uppercase", "Write upper."],
  ["lowercase", "Write lower."],
  ["translate", "Write t."],
]);

/** The attributes and blocks of other frameworks in a template, which need not compile. */
export function foreignSyntaxIn(text: string): { at: number; message: string }[] {
  const textNodes = textNodesByOffset(text);
  const blocks = [...text.matchAll(BLOCK)].filter(({ index }) => textNodes[index]).map((found) => ({
    at: found.index,
    message: notOurs(found[0], BLOCKS[found[1] ?? found[2] ?? found[3]]),
  }));
  return [...blocks, ...elementsIn(text).flatMap(foreignAttributes)];
}

function foreignAttributes(element: ElementNode): { at: number; message: string }[] {
  const remedies = isPlainElement(element) ? [...ON_ANY_TAG, ...ON_PLAIN_TAGS] : ON_ANY_TAG;
  return element.attributes.flatMap(({ at, name, value = "" }) => {
    const written = `${name}=${value}`;
    if (LONGER_LOOP.test(written)) return { at, message: `A loop names only its item. ${FOR}` };
    const [pattern, remedy] = remedies.find(([pattern]) => pattern.test(written)) ?? [];
    if (!pattern) return [];
    return {
      at,
      message: notOurs(name[0] === "#" ? value : name, pattern.exec(written)![0].replace(pattern, remedy!)),
    };
  });
}

function notOurs(written: string, remedy: string): string {
  return `${written} belongs to another framework. ${remedy}`;
}
