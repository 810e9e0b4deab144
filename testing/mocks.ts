import type { Controller } from "../core/component/controller.ts";
import type { Provider } from "../core/component/providers.ts";
import type { Class } from "../observable/model.ts";

interface Recipe {
  provide?: Class;
  useClass?: Class;
  useValue?: unknown;
}

/** What a test gives as `services`, as providers. An object that is none is the service itself. */
export function toProviders(services: Record<string, object> = {}): Record<string, Provider> {
  const isProvider = (given: object) =>
    typeof given !== "object" || !given || ["useValue", "useFactory", "useClass"].some((kind) => kind in given);
  return Object.fromEntries(
    Object.entries(services).map((
      [name, given],
    ) => [name, isProvider(given) ? given as Provider : { useValue: given }]),
  );
}

/** Makes `mocks` take the place of whatever the app of `root` declares under the same name, or for the same class. */
export function replaceServices(root: Controller, mocks: Record<string, Provider>): void {
  root.app.replaceProvider = (name, declared) => {
    const classes = classesOf(declared);
    const mock = Object.hasOwn(mocks, name)
      ? mocks[name]
      : Object.values(mocks).find((candidate) =>
        classesOf(candidate).some((Mock) => classes.some((Real) => Mock === Real || Mock.prototype instanceof Real))
      );
    // It answers `inject` for the class that it replaces.
    return mock ? { ...recipeOf(mock), provide: classes[0] ?? recipeOf(mock).provide } as Provider : declared;
  };
}

/** Lets the service `pyroService` of `controller` answer `inject(PyroService)`, for where nothing else ties the two. */
export function answerByName(controller: Controller): void {
  Object.keys(controller.declaration.services).forEach((name, i) => {
    const slot = controller.services![i];
    const { provides } = slot;
    slot.provides = (Wanted) => provides(Wanted) || Wanted.name.toLowerCase() === name.toLowerCase();
  });
}

function recipeOf(provider: Provider): Recipe {
  return typeof provider === "function" ? { useClass: provider } : provider;
}

/** The classes of the app's own that a provider stands for. Two arrays or two maps are not the same service. */
function classesOf(provider: Provider): Class[] {
  const { provide, useClass, useValue } = recipeOf(provider);
  const OfValue = useValue?.constructor as Class | undefined;
  return [provide, useClass, OfValue && !(OfValue.name in globalThis) ? OfValue : undefined].filter((Known) => !!Known);
}
