import type { Place } from '../../../kit/index.js';

/** The first of the numbers that a place has taken, and the values that can be referred to by it. */
interface Entry {
  readonly id: number;
  readonly place: Place;
  readonly values: readonly object[];
}

/** Well below the most that a Map can hold. */
const MOST_HELD = 2 ** 22;
const NONE: readonly object[] = [];

/** Counts lists, dicts and instances as Python's reader will, so that a `py/id` points at the right one. */
export class Ids {
  count = 0;
  /** Whether values that come from now on can be referred to. */
  remembers: boolean;
  private known: Map<object, number> | WeakMap<object, number> = new Map();
  /** Those that may yet be left out of the text. What is left out is always the last that was counted. */
  private readonly unsure: Entry[] = [];
  private readonly dropsEmpty: boolean;
  /** The values that hooks have turned into one another at the current place: they share a number. */
  private aliases: object[] = [];
  private current: Place | undefined;
  private counted: Place | undefined;

  constructor(remembers: boolean, dropsEmpty: boolean) {
    this.remembers = remembers;
    this.dropsEmpty = dropsEmpty;
  }

  /** A Map is quicker, but would keep what hooks and iterators make, which a stream has to let go of. */
  holdWeakly(): void {
    if (this.known instanceof Map) this.known = new WeakMap(this.known);
  }

  /** The number of a value that is in the text already. */
  visit(value: object, place: Place): number | undefined {
    this.forgetDropped();
    const isHooked = place === this.current;
    const id = this.known.get(value);
    if (id !== undefined && !(isHooked && this.aliases.includes(value))) return id;
    if (isHooked || this.count > MOST_HELD) this.holdWeakly();
    if (isHooked) this.aliases.push(value);
    else this.aliases = [value];
    this.current = place;
    return undefined;
  }

  /** Gives the next number to the value at this place. */
  track(place: Place): void {
    if (place === this.counted) return;
    this.counted = place;
    const values = this.remembers && place === this.current ? this.aliases : NONE;
    const id = this.reserve(1, place, values);
    for (const value of values) this.known.set(value, id);
  }

  /** Passes over the numbers of what a tag or a key holds, and returns the first. */
  reserve(count: number, place: Place, values = NONE): number {
    this.forgetDropped();
    const { unsure, count: id } = this;
    unsure[this.dropsEmpty ? unsure.length : 0] = { id, place, values };
    this.count += count;
    return id;
  }

  private forgetDropped(): void {
    const { unsure } = this;
    while (unsure.length > 0 && (unsure[unsure.length - 1] as Entry).place.dropped) {
      const { id, values } = unsure.pop() as Entry;
      this.count = id;
      for (const value of values) this.known.delete(value);
    }
  }
}
