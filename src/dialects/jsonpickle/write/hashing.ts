import type { Place } from '../../../kit/index.js';

/** Tells where Python will hash a value: in a set or a key. A list must be a tuple there, and a set frozen. */
export class Hashing {
  /** The place of the latest key in an OrderedDict's items. */
  itemKey: Place | undefined;
  private readonly isKey: boolean;
  /** The sets, and the tuples in sets and keys. */
  private holders: WeakSet<Place> | undefined;

  /** `isKey`: the whole document is a key. */
  constructor(isKey: boolean) {
    this.isKey = isKey;
  }

  /** A member's place lies in that of its tag's payload, which lies in the tag's. */
  appliesTo(place: Place): boolean {
    if (place === this.itemKey) return true;
    const payload = place.parent;
    if (!payload) return this.isKey;
    for (let outer = payload.parent; this.holders && outer; outer = outer.parent) {
      if (this.holders.has(outer)) return payload.step === undefined;
      if (outer.step !== undefined) break;
    }
    return false;
  }

  /** The members of the value at this place will be hashed. */
  enter(place: Place): void {
    this.holders ??= new WeakSet();
    this.holders.add(place);
  }
}
