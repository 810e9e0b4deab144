/** Members of Angular's router and forms. TypeScript offers the nearest spelling, which does another thing. */

const FORM = /\b(Form(Control|Group|Array)|AbstractControl)\b/;

const REMEDIES: [owner: RegExp, members: string, remedy: string][] = [
  [/\bRouter(Members)?\b/, "navigate navigateByUrl", "Write routeTo(path, params, { query })."],
  [/\bRouter(Members)?\b/, "url events", "Read or follow route_."],
  [/\bRoute\b/, "snapshot paramMap queryParams queryParamMap", "Read route.params or route.query."],
  [/\bNavigationOptions\b/, "queryParams", "Write query."],
  [/\bRouteDefinition\b/, "canDeactivate", "Make it a method of the route's component."],
  [FORM, "setValue patchValue", "Assign to value, or give a part of it to reset()."],
  [FORM, "valueChanges", "Subscribe to value_."],
  [FORM, "statusChanges", "Subscribe to valid_ or pending_."],
  [FORM, "markAsDirty markAsPristine pristine", "Use dirty, which can be set."],
  [FORM, "markAsTouched markAllAsTouched markAsUntouched untouched", "Use touched, which can be set."],
  [FORM, "enable disable enabled", "Use disabled, which can be set."],
  [FORM, "get at", "Find it in controls."],
  [FORM, "hasError getError", "Read errors, or shownErrors."],
  [FORM, "getRawValue", "Read value, which includes disabled controls."],
];

const UNKNOWN_MEMBER = /'(\w+)' does not exist [io]n type '(.*?)'\.(?: Did you mean[^?]*\?)?/;

/** One of TypeScript's messages, with the remedy in place of its guess if it is about such a member. */
export function withRemedy(message: string): string {
  return message.replace(UNKNOWN_MEMBER, (whole, member: string, type: string) => {
    const remedy = REMEDIES.find(([owner, members]) => owner.test(type) && members.split(" ").includes(member))?.[2];
    return remedy ? `${whole.replace(/ Did you mean.*/, "")} ${remedy}` : whole;
  });
}
