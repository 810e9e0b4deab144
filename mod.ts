/**
 * Antylar: the one import of an app.
 *
 * @module
 */

export { Observable } from "./observable/observable.ts";
export { Subject } from "./observable/subject.ts";
export type { Observer, Subscribable, Subscriber, Subscription, Teardown } from "./observable/subscriber.ts";
export { EmptyError, TimeoutError } from "./observable/errors.ts";
export type { ConnectableObservable, ObservableInput } from "./observable/types.ts";
export { Http } from "./core/features/http/http.ts";
export { HttpError } from "./core/features/http/http_error.ts";
export type {
  HttpInterceptor,
  HttpMode,
  HttpOptions,
  HttpProgress,
  HttpRequest,
  HttpRequestOptions,
  HttpResponse,
} from "./core/features/http/types.ts";
export { type Resource, resource, type ResourceOptions } from "./core/features/data/resource.ts";
export { Resources } from "./core/features/data/resources.ts";
export { type Task, task, type TaskOptions } from "./core/features/data/task.ts";
export { type Action, type Dispatch, type Middleware, type Reducer, Store } from "./observable/store.ts";
export { type ActionCreator, type ActionOf, combineReducers, createAction } from "./observable/store_reducers.ts";

export { type Binding, binding, computed, type ReadonlyBinding } from "./observable/binding.ts";
export { Model } from "./observable/model.ts";
// No app has to write these, but `tsc --declaration` does, for an exported class or binding.
export type { Pointers, Readable, Writable } from "./observable/binding.ts";
export type { BindingValues, Bound, Extended } from "./observable/model.ts";
export type { Provided } from "./core/component/providers.ts";
export { detached } from "./observable/owner.ts";
export { batch } from "./observable/scheduler.ts";

export { format } from "./core/format/format.ts";

export { afterRender } from "./core/component/after_render.ts";
export { Component, type Directive, type Pipe } from "./core/component/component.ts";
export { Module } from "./core/component/module.ts";
export { mount } from "./core/component/mount.ts";
export { inject, type Provider } from "./core/component/providers.ts";
export { Service } from "./core/component/service.ts";
export { head } from "./core/features/head/head.ts";
export { html, svg } from "./core/nodes/builder.ts";
export { type UnsafeHtml, unsafeHtml } from "./core/nodes/markup.ts";
export type { Supernode, TemplateNode } from "./core/nodes/supernode_types.ts";

export { type Application, bootstrap, type BootstrapOptions } from "./router/bootstrap.ts";
export { Router } from "./router/router.ts";
export { AuthGuard } from "./router/auth_guard.ts";
export { float, int } from "./router/transforms.ts";
export {
  type Guard,
  type GuardResult,
  type Link,
  type NavigationOptions,
  type Params,
  type Route,
  type RouteDefinition,
} from "./core/component/routing.ts";

export { AbstractControl } from "./core/features/forms/abstract_control.ts";
export type { ValidationErrors, Validator } from "./core/features/forms/check.ts";
export { FormControl } from "./core/features/forms/form_control.ts";
export { FormArray, FormGroup } from "./core/features/forms/form_group.ts";
export { Validators } from "./core/features/forms/validators.ts";
export { defineElement } from "./core/component/define_element.ts";

export type { Messages } from "./core/features/i18n/messages.ts";
export { setLocale } from "./core/features/i18n/set_locale.ts";
export { t } from "./core/features/i18n/translate.ts";
