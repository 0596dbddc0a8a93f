import * as z from 'zod';
import { Dtype, type DtypeLike, type DtypeName, NDArray } from '../arrays/index.js';
import { JsonError } from '../index.js';
import type { ShapePattern } from './forms/arrays.js';
import type { DecimalClass } from './forms/numbers.js';

/** What a model needs to know beyond the class. It stands in the definition, which `.refine()` and the like copy. */
export interface Declaration {
  readonly decimal?: DecimalClass;
  readonly ndarray?: { readonly type: Dtype; readonly shape: ShapePattern | undefined };
}

export function declarationOf(schema: z.core.$ZodType): Declaration | undefined {
  return (schema._zod.def as { jsonwright?: Declaration }).jsonwright;
}

function declare<T>(schema: z.ZodType, jsonwright: Declaration): z.ZodCustom<T, T> {
  Object.assign(schema._zod.def, { jsonwright });
  return schema as z.ZodCustom<T, T>;
}

/**
 * A finite decimal, read with every digit from a number or a string. The class is that of decimal.js, big.js or
 * bignumber.js, or any that is built from a number's text and gives it back from `toString`.
 *
 * @example model(z.object({ price: decimal(Decimal) })).parse('{"price":0.10000000000000000010}')
 */
export function decimal<T extends object>(Decimal: new (text: string) => T): z.ZodCustom<T, T> {
  if (typeof Decimal !== 'function') throw new JsonError('option', 'decimal takes a class, as in decimal(Decimal)');
  return declare(z.instanceof(Decimal as DecimalClass), { decimal: Decimal });
}

/**
 * An `NDArray` whose `data` has the type of its dtype, which is given as a type argument too.
 *
 * @example model(ndarray<'float32'>('float32')).parse('[1]').data // a Float32Array
 */
export function ndarray<Name extends DtypeName = never>(
  dtype: NoInfer<Name>,
  shape?: readonly (number | null)[],
): z.ZodCustom<NDArray<Name>, NDArray>;
/**
 * An `NDArray` of this dtype, read from nested lists. In `shape`, null allows any length.
 *
 * @example model(ndarray('float32', [null, 3])).parse('[[1, 2, 3]]')
 */
export function ndarray(dtype: DtypeLike, shape?: readonly (number | null)[]): z.ZodCustom<NDArray, NDArray>;
export function ndarray(dtype: DtypeLike, shape?: readonly (number | null)[]): z.ZodCustom<NDArray, NDArray> {
  const type = Dtype.from(dtype);
  const isLength = (length: number | null): boolean => length === null || (Number.isInteger(length) && length >= 0);
  if (shape !== undefined && !(Array.isArray(shape) && shape.every(isLength))) {
    throw new JsonError('option', 'Invalid shape for ndarray', {
      remedy: 'Give a list of lengths, with null for any.',
    });
  }
  const spell = (lengths: ShapePattern): string => `[${lengths.map((length) => length ?? 'any').join(', ')}]`;
  // A dtype such as 'U' or 'datetime64' leaves its length or unit to the values.
  const isOpen = type.itemSize === 0 || (/m/i.test(type.kind) && !type.unit);
  const schema = z.instanceof(NDArray).superRefine((array, context) => {
    if (isOpen ? array.type.kind !== type.kind : array.dtype !== type.name)
      context.addIssue(`Invalid input: expected the dtype ${type.name}, received ${array.dtype}`);
    const fits = (length: number | null, axis: number): boolean => length === null || length === array.shape[axis];
    if (shape && !(shape.length === array.shape.length && shape.every(fits)))
      context.addIssue(`Invalid input: expected the shape ${spell(shape)}, received ${spell(array.shape)}`);
  });
  return declare(schema, { ndarray: { type, shape } });
}
