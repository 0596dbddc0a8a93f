// The tags of the values that are no lists, dicts or sets.

import { Dtype, NDArray } from '../../../arrays/index.js';
import type { Type } from '../../../index.js';
import { contents, type Kind, kindOf, slot } from '../../../kit/index.js';
import { withoutExcluded } from '../../common/arrays/claim.js';
import { decimalText, isDecimal } from '../../common/numbers/decimals.js';
import { complexParts, isInstanceForm, qualified } from '../../common/python/classes.js';
import { isExcludedKey } from '../../common/python/hooks.js';
import { EnumMember, Fraction, Path, Range, Slice, Uuid } from '../../common/python/values.js';
import type { Options } from '../options.js';
import { type Factory, flavours, isTuple, NUMPY_SCALAR, type Origin, origins, textForms } from '../origins.js';
import { CLONE_FACTORY, type Form, needsEscape, reduction, tupleTag } from '../tags.js';
import { handledForm } from '../values/numpy-handlers.js';
import { pickled, pickledForm, scalarForm } from '../values/numpy-pickles.js';
import { typecodeOf } from '../values/typecodes.js';

const decimalForm = (decimal: unknown): Form => [reduction('decimal.Decimal', [decimalText(decimal)])];

const newArgsForm = (name: string, args: object): Form => [
  { 'py/object': name, 'py/newargs': tupleTag(contents(args)) },
];

/** Python passes over `py/seq` here. It is what tells a named tuple from any other class. */
export const namedTupleForm = (name: string, items: unknown[]): Form => [
  { 'py/object': name, 'py/newargs': tupleTag(contents(items)), 'py/seq': [] },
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
  if (flavours.of(given) === NUMPY_SCALAR) return scalarForm(given);
  const array = exclude && given.type.kind === 'O' ? withFixedCells(given) : given;
  return numpyHandlers ? handledForm(array) : pickledForm(array, pickled.of(given)?.strings);
}

/** A call with state, from the members that `callMembers` made of it. */
export function callForm({ name, added = [] }: Origin, members: object, options: Options): Form {
  const state = new Map(Object.entries(members));
  const args = added.includes('args') && state.get('args');
  // An error's message is one of its arguments.
  const isError = added.includes('name') || added.includes('message');
  const isHidden = (isError ? ['args', 'message'] : ['args']).some(
    (key) => !state.has(key) || isExcludedKey(key, options),
  );
  for (const key of added) state.delete(key);
  return [reduction(name, Array.isArray(args) && !isHidden ? contents(args) : [], slot(state))];
}

/** A defaultdict, or an instance whose fields are its state. */
export function objectForm(name: string, members: Iterable<readonly [string, unknown]>, factory?: Factory): Form {
  const json = new Map<string, unknown>([['py/object', name]]);
  // Python reads the factory first, wherever it stands, so one that takes numbers has to stand there.
  const isCloned = factory && 'exemplar' in factory;
  if (isCloned) json.set('default_factory', { 'py/object': CLONE_FACTORY, exemplar: slot(factory.exemplar) });
  for (const [key, member] of members) json.set(key, member);
  if (factory && 'name' in factory) json.set('default_factory', { 'py/type': factory.name });
  return [json, isCloned ? 1 : 0];
}

/** Some releases of Python pickle an enum member as a call with its value. Its type may still give its name. */
function memberForm({ name, form, argument }: Origin, encoded: unknown): Form | undefined {
  const isName =
    typeof encoded === 'string' && (form === 'enum' || (encoded !== argument && /^[A-Za-z]\w*$/.test(encoded)));
  if (isName) return enumForm(name, encoded);
  return form === 'call' ? [reduction(name, [slot(encoded)])] : undefined;
}

function instanceForm(type: Type, encoded: unknown, value: unknown, options: Options): Form {
  const origin = origins.of(value) ?? { name: qualified(type.name), form: 'members' };
  const { name, form } = origin;
  const kind = kindOf(encoded);
  const member = kind === 'primitive' && (form === 'enum' || form === 'call') && memberForm(origin, encoded);
  if (member) return member;
  if (kind === 'object' && origin.added) return callForm(origin, encoded as object, options);
  if (Array.isArray(encoded)) {
    if (form === 'call') return [reduction(name, contents(encoded))];
    if (form === 'newargs' || (form === 'members' && isTuple(encoded))) return newArgsForm(name, encoded);
  }
  const items = kind === 'object' && form !== 'state' && Object.entries(encoded as object);
  if (!items || items.some(([key]) => needsEscape(key))) return [{ 'py/object': name, 'py/state': slot(encoded) }];
  return objectForm(
    name,
    items.map(([key, item]) => [key, slot(item, key)]),
    origin.factory,
  );
}

/** For what a type made of a value. `undefined` if that is written without a tag. */
export function typedForm(type: Type, encoded: unknown, value: unknown, options: Options): Form | undefined {
  if (type.decimal) return decimalForm(encoded);
  if (encoded instanceof NDArray) return arrayForm(withoutExcluded(encoded, options), options);
  const parts = complexParts(type, value);
  if (parts) return newArgsForm('builtins.complex', parts);
  return isInstanceForm(type, encoded, value) ? instanceForm(type, encoded, value, options) : undefined;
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
  if (value instanceof Path) return [reduction(flavours.of(value)?.name ?? 'pathlib.Path', [value.text])];
  if (value instanceof Range) return [reduction('builtins.range', [value.start, value.stop, value.step].map(BigInt))];
  if (value instanceof Slice)
    return [reduction('builtins.slice', [slot(value.start), slot(value.stop), slot(value.step)])];
  return value instanceof EnumMember ? enumForm(value.type, value.name) : textForms.of(value);
}
