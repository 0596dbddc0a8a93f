// The tags of the values that are no lists, dicts or sets.

import { Dtype, NDArray } from '../../../arrays/index.js';
import type { Type } from '../../../index.js';
import { contents, type Kind, kindOf, slot } from '../../../kit/index.js';
import { decimalText, isDecimal } from '../../common/numbers/decimals.js';
import { complexParts, isInstanceForm, qualified } from '../../common/python/classes.js';
import { EnumMember, Fraction, Uuid } from '../../common/python/values.js';
import type { Options } from '../options.js';
import { isTuple, origins } from '../origins.js';
import { type Form, needsEscape, reduction, tupleTag } from '../tags.js';
import { handledForm } from '../values/numpy-handlers.js';
import { pickled, pickledForm } from '../values/numpy-pickles.js';
import { typecodeOf } from '../values/typecodes.js';

const decimalForm = (decimal: unknown): Form => [reduction('decimal.Decimal', [decimalText(decimal)])];

const newArgsForm = (name: string, args: object): Form => [
  { 'py/object': name, 'py/newargs': tupleTag(contents(args)) },
];

const enumForm = (type: string, name: string): Form => [
  { 'py/reduce': [{ 'py/function': 'builtins.getattr' }, tupleTag([{ 'py/type': qualified(type) }, name])] },
];

/** A cell that a filter leaves out then becomes null, or the lists would no longer fit the shape. */
function withFixedCells(array: NDArray): NDArray {
  const cells = array.flat((cell) => slot(cell));
  return new NDArray(cells, array.shape, 'object').withOrder(array.order);
}

function arrayForm(given: NDArray, { exclude, numpyHandlers = !pickled.of(given) }: Options): Form {
  const array = exclude && given.type.kind === 'O' ? withFixedCells(given) : given;
  return numpyHandlers ? handledForm(array) : pickledForm(array);
}

function instanceForm(type: Type, encoded: unknown, value: unknown): Form {
  const { name, form } = origins.of(value) ?? { name: qualified(type.name), form: 'members' };
  if (form === 'enum' && typeof encoded === 'string') return enumForm(name, encoded);
  if (Array.isArray(encoded)) {
    if (form === 'call') return [reduction(name, contents(encoded))];
    if (form === 'newargs' || (form === 'members' && isTuple(encoded))) return newArgsForm(name, encoded);
  }
  const items = kindOf(encoded) === 'object' && form !== 'state' && Object.entries(encoded as object);
  if (!items || items.some(([key]) => needsEscape(key))) return [{ 'py/object': name, 'py/state': slot(encoded) }];
  return [
    new Map<string, unknown>([['py/object', name], ...items.map(([key, item]) => [key, slot(item, key)] as const)]),
  ];
}

/** For what a type made of a value. `undefined` if that is written without a tag. */
export function typedForm(type: Type, encoded: unknown, value: unknown, options: Options): Form | undefined {
  if (type.decimal) return decimalForm(encoded);
  if (encoded instanceof NDArray) return arrayForm(encoded, options);
  const parts = complexParts(type, value);
  if (parts) return newArgsForm('builtins.complex', parts);
  return isInstanceForm(type, encoded, value) ? instanceForm(type, encoded, value) : undefined;
}

/** For a value that Python has a class for. `undefined` for any other, and for times and bytes. */
export function builtInForm(value: unknown, kind: Kind, { floatFormat }: Options): Form | undefined {
  const typecode = kind === 'typed-array' && typecodeOf(value as object);
  if (typecode) {
    // The format applies only to what is marked as data.
    const values = floatFormat && /[fd]/.test(typecode) ? contents(value as object) : value;
    return [{ 'py/object': 'array.array', typecode, values }, 1];
  }
  if (isDecimal(value, kind)) return decimalForm(value);
  if (value instanceof Dtype) return pickledForm(value);
  if (value instanceof Uuid) return [{ 'py/object': 'uuid.UUID', hex: value.hex }];
  if (value instanceof Fraction) return [reduction('fractions.Fraction', [value.numerator, value.denominator])];
  return value instanceof EnumMember ? enumForm(value.type, value.name) : undefined;
}
