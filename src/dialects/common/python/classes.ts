// The user's types under Python's names, for the formats that record a class with its module.

import { Complex, Frame, NDArray } from '../../../arrays/index.js';
import { defineType, type Type } from '../../../index.js';
import { type DialectCall, decodeAs, findType, kindOf, type Place } from '../../../kit/index.js';
import { floatIn, listIn } from './payloads.js';

export const MAIN = '__main__';

/** A name without a module is that of a class in the main script. */
export function qualified(name: string): string {
  return name.includes('.') ? name : `${MAIN}.${name}`;
}

/** The type that is registered as `module.Name`, or else as `Name`. */
export function findClass(name: string, call: DialectCall): Type | undefined {
  const type = findType(name, call) ?? findType(name.slice(name.lastIndexOf('.') + 1), call);
  return type?.decimal ? undefined : type;
}

/**
 * Whether a type's result stands for an instance. If not, the type only converts: to a value that Python has
 * already, such as a date, or to something that it cannot read back.
 */
export function isInstanceForm(type: Type, encoded: unknown, value: unknown): boolean {
  const kind = kindOf(encoded);
  if (encoded === value || /^(instance|date|temporal)$/.test(kind)) return false;
  return kind === 'object' || type.decode !== undefined;
}

/** As a dialect's default types, these bring the carriers to its `tag` before their own `[toJson]` is asked. */
export const CARRIERS: readonly Type[] = Object.entries({ Complex, NDArray, Frame }).map(([name, carrier]) =>
  defineType<unknown>({ name, class: carrier, encode: (value) => value }),
);

/** The parts of a Complex, or of the class of a `complexType`, as floats. */
export function complexParts(type: Type, value: unknown): Float64Array | undefined {
  if (type.name !== 'Complex' || type.byFields) return undefined;
  const { re, im } = value as Complex;
  return typeof re === 'number' && typeof im === 'number' ? Float64Array.of(re, im) : undefined;
}

export function readComplex(parts: unknown, call: DialectCall, place: Place): unknown {
  const [re, im] = listIn(parts, 'a complex number', 2, 2).map((part) => floatIn(part, 'a complex number'));
  const isRegistered = findType('Complex', call)?.byFields === false;
  return isRegistered ? decodeAs('Complex', [re, im], call, place) : new Complex(re as number, im);
}

/** Keeps a note on a value, such as the form that it came in, out of sight of comparisons. */
export class Notes<Note> {
  private readonly notes = new WeakMap<object, Note>();

  put<T>(value: T, note: Note): T {
    if (typeof value === 'object' && value !== null) this.notes.set(value, note);
    return value;
  }

  of(value: unknown): Note | undefined {
    return this.notes.get(value as object);
  }
}
