// Values are ordinary arrays, Sets, Maps and instances here, with a note that says what to write them as.

import { Notes } from '../common/python/classes.js';

/** How an instance of a registered class came, which is how it has to go back. */
export interface Origin {
  /** With its module. */
  readonly name: string;
  readonly form: 'members' | 'state' | 'newargs' | 'call' | 'enum';
}

export const origins: Notes<Origin> = new Notes();
export const flavours: Notes<'tuple' | 'frozenset' | 'OrderedDict'> = new Notes();

/**
 * An ordinary array that is written as a tuple. A copy of it is a list again.
 *
 * @example jsonpickle.stringify(tuple(1, 'a')) // {"py/tuple": [1, "a"]}
 */
export function tuple<const Items extends unknown[]>(...items: Items): Items {
  return flavours.put(items, 'tuple');
}

/** Whether an array was read from a tuple or made by `tuple`. */
export function isTuple(value: unknown): boolean {
  return flavours.of(value) === 'tuple';
}

/** An ordinary Set that is written as a frozenset. */
export function frozenset<T>(members: Iterable<T> = []): Set<T> {
  return flavours.put(new Set(members), 'frozenset');
}
