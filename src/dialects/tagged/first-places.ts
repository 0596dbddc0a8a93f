import type { Place } from '../../kit/index.js';

function isWritten(place: Place): boolean {
  for (let link: Place | undefined = place; link; link = link.parent) if (link.dropped) return false;
  return true;
}

/** Remembers where each object of a document was written first. */
export class FirstPlaces {
  private readonly places = new Map<object, Place>();
  /** The objects that were first met in the element being pulled from an iterator, while there is one. */
  private pulled: object[] | undefined;

  /** The pointer to where `value` stands already; or nothing, and from now on it stands at `place`. */
  claim(value: object, place: Place): string | undefined {
    const first = this.places.get(value);
    if (first && first !== place && isWritten(first)) return first.wirePath;
    this.places.set(value, place);
    this.pulled?.push(value);
    return undefined;
  }

  /** An iterator may be endless, or refill one object for every row, so each element is forgotten before the next. */
  *pull(elements: Iterable<unknown>): Generator<unknown, void> {
    const outer = this.pulled;
    for (const element of elements) {
      this.pulled = [];
      yield element;
      this.forget(outer);
    }
  }

  async *pullAsync(elements: AsyncIterable<unknown>): AsyncGenerator<unknown, void> {
    const outer = this.pulled;
    for await (const element of elements) {
      this.pulled = [];
      yield element;
      this.forget(outer);
    }
  }

  private forget(outer: object[] | undefined): void {
    for (const value of this.pulled ?? []) this.places.delete(value);
    this.pulled = outer;
  }
}
