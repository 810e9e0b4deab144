/** Hands a controller to the instance that the framework is making, whose constructor takes no such argument. */
import type { Class } from "../../observable/model.ts";
import { active, type Owner } from "../../observable/owner.ts";
import { buildIn, currentContext } from "../nodes/render_context.ts";
import type { Controller } from "./controller.ts";

let prepared: { Declared: Class; controller: Controller } | undefined;

/** Makes an instance for `controller`, which owns what its constructor subscribes to. */
export function construct<T>(controller: Controller, Declared: Class<T>, values?: object): T {
  prepared = { Declared, controller };
  try {
    return buildIn(undefined, undefined, controller, () => new (Declared as new (values?: object) => T)(values));
  } catch (error) {
    controller.abandon();
    throw error;
  } finally {
    prepared = undefined;
  }
}

/** The controller that `construct` has for a new instance of `Declared`. None if the user's code wrote `new`. */
export function takePrepared(Declared: Class): Controller | undefined {
  if (prepared?.Declared !== Declared) return;
  const { controller } = prepared;
  prepared = undefined;
  return controller;
}

/** The owner of the code now running. A child made with `new` initialises its fields while `active` has its parent. */
export function currentOwner(): Owner | undefined {
  return currentContext().unstarted?.at(-1) ?? active.owner;
}

/** What a function such as `resource` or `head` that is called now belongs to. In a handler, that is its view. */
export function callingOwner(): Owner | undefined {
  return currentOwner() ?? active.frame?.errorOwner;
}
