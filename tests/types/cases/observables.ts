import * as rx from "npm:rxjs@7.8.2";
import { binding, Observable } from "../../../mod.ts";
import { typeOf } from "../support.ts";

const one = Observable.of(1), text = binding("a");

typeOf(one.map(String)).is<Observable<string>>();
typeOf(Observable.of(1, null).filter((n) => n !== null)).is<Observable<number>>();
typeOf(text.switchMap((term) => Observable.of([term]))).is<Observable<string[]>>();
typeOf(one.concatMap(() => text)).is<Observable<string>>();
typeOf(one.catchException(() => text.value)).is<Observable<number | string>>();
typeOf(one.firstOrDefault()).is<Observable<number | undefined>>();
typeOf(one.pipe((source) => source.toArray())).is<Observable<number[]>>();
// @ts-expect-error: a number is not text
one.subscribe(text);

// Several sources
typeOf(Observable.combineLatest([one, text])).is<Observable<[number, string]>>();
typeOf(Observable.combineLatest({ one, text })).is<Observable<{ one: number; text: string }>>();
typeOf(Observable.zip(one, text)).is<Observable<[number, string]>>();
typeOf(Observable.merge(one, text)).is<Observable<number | string>>();
typeOf(one.withLatestFrom(text)).is<Observable<[number, string]>>();

// To and from RxJS
typeOf(Observable.from(rx.of(1))).is<Observable<number>>();
typeOf(text.switchMap(() => rx.of(1))).is<Observable<number>>();
typeOf(rx.from(one)).is<rx.Observable<number>>();
