import type { Place } from '../../../kit/index.js';

interface Entry {
  readonly id: number;
  readonly place: Place;
}

/** Well below the most that a Map can hold. */
const MOST_HELD = 2 ** 22;

/** Counts lists, dicts and instances as Python's reader will, so that a `py/id` points at the right one. */
export class Ids {
  count = 0;
  /** Whether values that come from now on can be referred to. */
  remembers: boolean;
  private known: Map<object, Entry> | WeakMap<object, Entry> = new Map();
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

  /** A Map is much quicker, but would keep what hooks and iterators make, which a stream has to let go of. */
  holdWeakly(): void {
    if (this.known instanceof Map) this.known = new WeakMap(this.known);
  }

  /** The number of a value that is in the text already. */
  visit(value: object, place: Place): number | undefined {
    const entry = this.known.get(value);
    if (entry && entry.place !== place && !entry.place.dropped) return entry.id;
    if (place === this.current || this.count > MOST_HELD) this.holdWeakly();
    if (place === this.current) this.aliases.push(value);
    else this.aliases = [value];
    this.current = place;
    return undefined;
  }

  /** Gives the next number to the value at this place. */
  track(place: Place): void {
    if (place === this.counted) return;
    this.counted = place;
    const entry = this.reserve(1, place);
    if (this.remembers && place === this.current) for (const alias of this.aliases) this.known.set(alias, entry);
  }

  /** Passes over the numbers of what a tag or a key holds. */
  reserve(count: number, place: Place): Entry {
    const { unsure } = this;
    while (unsure.at(-1)?.place.dropped) this.count = (unsure.pop() as Entry).id;
    const entry = { id: this.count, place };
    unsure[this.dropsEmpty ? unsure.length : 0] = entry;
    this.count += count;
    return entry;
  }
}
