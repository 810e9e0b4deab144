import { batch, type Binding, binding, computed, Model, Observable, type ReadonlyBinding } from "../../../mod.ts";
import { typeOf } from "../support.ts";

class Pyro extends Model.with({ bindings: { pyd: 0, name: "", active: false, home: { city: "" } } }) {}
class Captain
  extends Pyro.with({ bindings: { crew: [] as Pyro[], mate: null as Pyro | null, rank: "a" as "a" | "b" } }) {
  greet(): string {
    return this.name;
  }
}
const captain = new Captain({ name: "Ash", crew: [new Pyro()] });

typeOf(captain.pyd).is<number>();
typeOf(captain.active).is<boolean>();
typeOf(captain.rank).is<"a" | "b">();
typeOf(captain.name_).is<Binding<string>>();
typeOf(captain.crew_.value).is<Pyro[]>();
typeOf<Pyro>(captain).is<Pyro>();
captain.active = true;
captain.active_(true);
captain.rank_("b");
Observable.of(1).subscribe(captain.pyd_);
Observable.of(new Pyro()).subscribe(captain.mate_);
// @ts-expect-error: a binding keeps the type of its default
captain.pyd = "1";
// @ts-expect-error: also when it is called
captain.pyd_("1");
// @ts-expect-error: and when it subscribes
Observable.of("1").subscribe(captain.pyd_);
// @ts-expect-error: calling sets, so it needs a value
captain.pyd_();
// @ts-expect-error: there is no such binding
new Pyro({ nmae: "" });
// @ts-expect-error: a first value has the binding's type
new Pyro({ pyd: "1" });
// @ts-expect-error: a model has only bindings
Model.with({ services: {} });

// Pointers
typeOf(captain.home_.city_.value).is<string>();
typeOf(captain.mate_.name_.value).is<string | undefined>();
typeOf(captain.mate_.home_.city_.value).is<string | undefined>();
typeOf(captain.crew_.length_.value).is<number>();
typeOf(captain.home_.city_.map((city) => city.length)).is<Observable<number>>();
captain.mate_.name_("Ember");
// @ts-expect-error: there is no such member
captain.mate_.nmae_;
// @ts-expect-error: a pointer has its member's type
captain.mate_.pyd_("1");

// Those that stand alone
const count = binding(0), double = computed(() => count.value * 2);
typeOf(count).is<Binding<number>>();
typeOf(double).is<ReadonlyBinding<number>>();
typeOf(binding(false).value).is<boolean>();
typeOf(computed(() => captain.mate).name_.value).is<string | undefined>();
typeOf(batch(() => count.value)).is<number>();
typeOf(Observable.combineLatest(count, captain.name_)).is<Observable<[number, string]>>();
typeOf<ReadonlyBinding<number>>(count).is<ReadonlyBinding<number>>();
// @ts-expect-error: a computed binding is not set
double.value = 1;
// @ts-expect-error: nor called
double(1);

// A default that says nothing gives no `any`.
class Vague extends Model.with({ bindings: { none: null, empty: [] } }) {}
typeOf(new Vague().none).is<unknown>();
typeOf(new Vague().empty).is<unknown[]>();

// A pointer that may give undefined can stand on either side of a comparison.
typeOf(captain.name_.eq(computed(() => captain.mate).name_)).is<Observable<boolean>>();
// @ts-expect-error: but a number is never a name
captain.name_.ne(count);
