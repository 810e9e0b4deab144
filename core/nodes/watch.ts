import { unwrap } from "../../observable/binding.ts";
import { differs, Effect, keepSources } from "../../observable/graph.ts";
import { active } from "../../observable/owner.ts";
import { isStream, StreamCell } from "./streams.ts";
import type { View } from "./view.ts";

/** Gives the value to show. Whatever bindings it reads are followed. */
export type Read = (view: View) => unknown;

/** Shows `value` on `node`. `previous` is what it showed before, or `NOTHING`. */
export type Write<Target = Element> = (node: Target, value: unknown, previous: unknown) => void;

/** The previous value of a watch that has not written yet. */
export const NOTHING: unique symbol = /* @__PURE__ */ Symbol();

/** An effect that is tied to a node, and that sees through bindings, observables and promises. */
export abstract class NodeEffect<Target = Node> extends Effect {
  declare readonly owner: View;
  stream: StreamCell | undefined = undefined;
  declare node: Target;
  declare readonly read: Read;

  constructor(node: Target, view: View, read: Read) {
    super(view);
    this.node = node;
    this.read = read;
  }

  /** Like `start`, but an effect that has read no binding is let go, since it will never run again. */
  startOrDrop(): void {
    this.run();
    if (this.sources !== undefined) this.owner.own(this);
  }

  /** The latest value. What the effect reads after this is not followed. */
  evaluate(): unknown {
    let value: unknown;
    // A value from the stream must not call `read` again, which might make another stream.
    if (this.stream !== undefined && keepSources(this, this.stream)) value = this.stream.source;
    else value = unwrap(this.read(this.owner));
    if (this.stream?.source !== value) {
      this.stream?.dispose();
      this.stream = isStream(value) ? new StreamCell(value, this.owner) : undefined;
    }
    if (this.stream !== undefined) value = this.stream.get();
    active.computation = undefined;
    return value;
  }

  override dispose(): void {
    super.dispose();
    this.stream?.dispose();
  }
}

/** Keeps one aspect of a node up to date, and writes only when the value has changed. */
export class Watch<Target = Element> extends NodeEffect<Target> {
  shown: unknown = NOTHING;
  declare readonly write: Write<Target>;

  constructor(node: Target, view: View, read: Read, write: Write<Target>) {
    super(node, view, read);
    this.write = write;
  }

  execute(): void {
    const value = this.evaluate(), previous = this.shown;
    if (differs(value, previous)) this.write(this.node, this.shown = value, previous);
  }
}

/** Starts a watch that ends with `view`. */
export function watch<Target>(node: Target, view: View, read: Read, write: Write<Target>): Watch<Target> {
  const effect = new Watch(node, view, read, write);
  effect.startOrDrop();
  return effect;
}
