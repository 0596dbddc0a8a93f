// Values are ordinary arrays, objects, Sets and Maps here, with a note that says what to write them as.

import { Notes } from '../common/python/classes.js';
import { TextValue } from '../common/python/values.js';
import type { Form } from './tags.js';

/** A defaultdict's `default_factory`: a class, or the value that a function gave, which Python copies. */
export type Factory = { readonly name: string } | { readonly exemplar: unknown };

/** The class of the standard library that a value came as. */
export interface Flavour {
  readonly name: string;
  readonly factory?: Factory | undefined;
  /** Of a deque. */
  readonly maxlen?: number | undefined;
  readonly isNamedTuple?: boolean;
}

/** How an instance of a registered class or an exception came, which is how it has to go back. */
export interface Origin {
  /** With its module. */
  readonly name: string;
  readonly form: 'members' | 'state' | 'newargs' | 'call' | 'enum';
  readonly factory?: Factory | undefined;
  /** Of a call that was read as a list: its first argument. */
  readonly argument?: unknown;
  /** Of a call that was read as members: those that were not in its state. */
  readonly added?: readonly string[];
}

export const origins: Notes<Origin> = new Notes();
export const flavours: Notes<Flavour> = new Notes();
/** What a value that was read as its text goes back as. */
export const textForms: Notes<Form> = new Notes();

export const TUPLE: Flavour = { name: 'builtins.tuple' };
export const FROZENSET: Flavour = { name: 'builtins.frozenset' };
export const BYTEARRAY: Flavour = { name: 'builtins.bytearray' };
export const ORDERED_DICT: Flavour = { name: 'collections.OrderedDict' };
export const COUNTER: Flavour = { name: 'collections.Counter' };
export const NAMESPACE: Flavour = { name: 'types.SimpleNamespace' };
export const NUMPY_SCALAR: Flavour = { name: 'numpy.generic' };

export function asText(text: string, form: Form): TextValue {
  return textForms.put(new TextValue(text), form);
}

/**
 * An ordinary array that is written as a tuple. A copy of it is a list again.
 *
 * @example jsonpickle.stringify(tuple(1, 'a')) // {"py/tuple": [1, "a"]}
 */
export function tuple<const Items extends unknown[]>(...items: Items): Items {
  return flavours.put(items, TUPLE);
}

/** Whether an array was read from a tuple or a named tuple, or made by `tuple`. */
export function isTuple(value: unknown): boolean {
  const flavour = flavours.of(value);
  return flavour === TUPLE || flavour?.isNamedTuple === true;
}

/** An ordinary Set that is written as a frozenset. */
export function frozenset<T>(members: Iterable<T> = []): Set<T> {
  return flavours.put(new Set(members), FROZENSET);
}
