/** First in, first out, in constant time. `Array.prototype.shift` takes linear time on a long array. */
export class Queue<T> {
  #incoming: T[] = [];
  #outgoing: T[] = [];

  get length(): number {
    return this.#incoming.length + this.#outgoing.length;
  }

  push(item: T): void {
    this.#incoming.push(item);
  }

  /** Takes the oldest item. The queue must have one. */
  shift(): T {
    if (!this.#outgoing.length) [this.#incoming, this.#outgoing] = [this.#outgoing, this.#incoming.reverse()];
    return this.#outgoing.pop()!;
  }
}
