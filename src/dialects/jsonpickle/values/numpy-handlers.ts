// Arrays as they are after `jsonpickle.ext.numpy.register_handlers()`.

import { zlibSync } from 'fflate';
import { Dtype, NDArray } from '../../../arrays/index.js';
import { parse } from '../../../index.js';
import { decodeBase64, isPlainObject, type Members, malformed, type Place, slot } from '../../../kit/index.js';
import {
  type ArrayHeader,
  arrayFromBytes,
  arrayFromList,
  asBase64,
  longDoubleOf,
  readHeader,
  spendOnEmptyLists,
} from '../../common/arrays/payload.js';
import { asFloat, pythonLists } from '../../common/arrays/tolist.js';
import { Inflow, inflate } from '../../common/compression/inflate.js';
import { arrayFromPython, countValues } from '../../common/python/lists.js';
import { checkMembers, expected, integerIn, listIn, NOWHERE, stringIn } from '../../common/python/payloads.js';
import { flavours, isTuple, NUMPY_SCALAR } from '../origins.js';
import { UNFINISHED } from '../read/referents.js';
import type { Restorer, Step } from '../steps.js';
import type { Form } from '../tags.js';

/** Python writes longer arrays as bytes. */
const LONGEST_LIST = 16;
/** Only an array without elements can have more and still be that short. */
const MOST_LISTS = 1024;
const ARRAY_MEMBERS = ['dtype', 'values', 'shape', 'order', 'byteorder', 'writeable', 'base', 'offset', 'strides'];

const countLists = (shape: readonly number[]): number => countValues(shape.slice(0, -1));

export function handledForm(array: NDArray): Form {
  const { type, shape, size } = array;
  const longDouble = shape.length > 0 ? longDoubleOf(array) : undefined;
  const dtype = longDouble ?? type.name;
  const head = { 'py/object': 'numpy.ndarray' };
  const order = array.order === 'F' && { order: 'F' };
  if (type.kind === 'O') return [{ ...head, dtype, values: slot(array.toList()), shape, ...order }];
  // From a list, Python would not get back a byte order, rank 0 or a record.
  const isShort = size <= LONGEST_LIST && countLists(shape) <= MOST_LISTS;
  const isListed = isShort && shape.length > 0 && type.byteOrder === 'little' && type.kind !== 'V';
  if (isListed || longDouble)
    return [{ ...head, dtype, values: pythonLists(array), ...(size === 0 && { shape }), ...order }, countLists(shape)];
  const mark = typeof type.descr === 'string' ? type.descr[0] : '|';
  const values = asBase64(zlibSync(array.toBytes({ order: array.order })));
  return [{ ...head, values, shape, dtype, ...(mark !== '|' && { byteorder: mark }), ...order }];
}

/** A time stays an array of rank 0, since only its dtype says what its count means. */
export function toScalar(array: NDArray, place: Place, { call, budget }: Restorer): unknown {
  if (/m/i.test(array.type.kind)) return flavours.put(array, NUMPY_SCALAR);
  budget.spendValues(countValues([], array.type), place, 8);
  const value = array.toList();
  if (array.type.kind === 'f' && call.options.numbers === 'text') return asFloat(value as number);
  return typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** `,`, `[` and `{`. */
const STARTS_VALUE = [0x2c, 0x5b, 0x7b];

function fromBinary(text: string, header: ArrayHeader, place: Place, { budget, call }: Restorer): NDArray {
  const bytes = decodeBase64(text, budget, place);
  if (header.type.kind === 'O') {
    const json = new Inflow(bytes, 'zlib', budget, place).all();
    // A few bytes can inflate to any number of cells.
    budget.spendValues(json.length, place, 1);
    budget.spendValues(
      json.reduce((count, byte) => count + Number(STARTS_VALUE.includes(byte)), 0),
      place,
    );
    const cells = parse(json, { syntax: 'python', numbers: call.options.numbers, limits: call.limits });
    return arrayFromList(cells, { ...header, dtype: 'object' }, budget, place);
  }
  spendOnEmptyLists(header.shape, budget, place);
  try {
    return arrayFromBytes(inflate(bytes, 'zlib', header.byteLength, budget, NOWHERE), header, NOWHERE);
  } catch (error) {
    // Compression can be turned off, and the document does not say so.
    if (bytes.length !== header.byteLength) throw error;
    return arrayFromBytes(bytes, header, place);
  }
}

function fromView(base: unknown, dtype: string, json: Members, place: Place, { budget }: Restorer): NDArray {
  if (!(base instanceof NDArray)) throw expected('an array as the base of a view');
  const isBig = (base.type.byteOrder === 'big') !== (json.byteorder === 'S');
  const { type, shape, byteLength } = readHeader(
    { dtype, shape: json.shape, byteOrder: isBig ? 'big' : 'little' },
    place,
  );
  const isBaseCopied = base.order === 'F' || base.type.byteOrder === 'big' || base.type.fields !== undefined;
  budget.spend(byteLength + (isBaseCopied ? base.size * base.type.itemSize : 0), place);
  spendOnEmptyLists(shape, budget, place);
  // Strides of zero repeat an element any number of times.
  const size = shape.reduce((count, length) => count * length, 1);
  if (type.kind === 'O') budget.spendValues(size + base.size, place, 8);
  else if (json.strides !== undefined) budget.spendValues(Math.max(0, size - base.size), place, 1);
  budget.spendValues(base.type.fields ? base.type.name.length : 0, place, 1);
  const offset = integerIn(json.offset ?? 0, 'the offset of a view', 0);
  const strides =
    json.strides === undefined ? undefined : listIn(json.strides, 'strides').map((n) => integerIn(n, 'a stride'));
  const view = { offset, ...(strides && { strides }) };
  if (type.kind !== 'O' || base.type.kind !== 'O')
    return NDArray.fromBytes(base.toBytes({ order: base.order }), shape, type, view);
  // Objects have no bytes, so the view is taken of their positions.
  const positions = new NDArray(Float64Array.from(base.data.keys()), base.shape).toBytes({ order: base.order });
  const cells = NDArray.fromBytes(positions, shape, 'float64', view).flat((at) => base.data[at as number]);
  return new NDArray(cells, shape, 'object');
}

/** The elements of an array or a scalar. Python makes their lists anew, so only the cells of objects can be shared. */
function* restoreValues(
  json: unknown,
  dtype: string,
  isView: boolean,
  place: Place,
  { referents }: Restorer,
): Step<[values: unknown, areShared: boolean]> {
  const { count, sharedLists } = referents;
  const values = yield [json, place];
  if (Array.isArray(json)) referents.endArray(count, dtype === 'object', isView);
  return [values, dtype !== 'object' && referents.sharedLists > sharedLists];
}

function* restoreArray(json: Members, dtype: string, place: Place, restorer: Restorer): Step {
  checkMembers(json, 'py/object', ARRAY_MEMBERS);
  const id = isPlainObject(json.base) ? json.base['py/id'] : undefined;
  const base = id === undefined ? yield [json.base, place] : restorer.referents.find(id, place, true);
  // A view does not need its values, but their lists may have numbers.
  const [values, areShared] = yield* restoreValues(json.values, dtype, base !== undefined, place, restorer);
  // A record's field is a view of the array that is being read.
  if (base === UNFINISHED && values === undefined) {
    const remedy = 'In Python, call register_handlers(ndarray_size_threshold=0).';
    throw malformed("jsonpickle left out the elements of a record's field", place, remedy);
  }
  if (base !== undefined && base !== UNFINISHED) return fromView(base, dtype, json, place, restorer);
  const order = json.order === 'F' ? 'F' : 'C';
  const { byteorder, shape } = json;
  if (typeof values === 'string' && shape !== undefined) {
    const byteOrder = byteorder === '>' ? 'big' : byteorder === '<' ? 'little' : byteorder;
    return fromBinary(values, readHeader({ dtype, shape, byteOrder, order }, place), place, restorer);
  }
  return fromLists(values, areShared, dtype, shape, place, restorer).withOrder(order);
}

/** A tuple is a record, or a cell. */
const isAxis = (value: unknown): value is unknown[] => Array.isArray(value) && !isTuple(value);

/** Among objects a list can be a cell too: as in NumPy, the axes end where the lengths differ. */
function shapeOf(values: unknown, holdsObjects: boolean, place: Place, { budget }: Restorer): number[] {
  const shape: number[] = [];
  for (let lists = [values]; isAxis(lists[0]) && shape.length <= 64; ) {
    const { length } = lists[0];
    if (!lists.every((list) => isAxis(list) && list.length === length)) break;
    shape.push(length);
    // Only lists that may be axes are gathered. They can be references, which cost the document nothing.
    const goesOn = holdsObjects && isAxis(lists[0][0]);
    if (goesOn) budget.spendValues(lists.length * length, place, 8);
    lists = goesOn ? lists.flat() : [lists[0][0]];
  }
  return shape;
}

function fromLists(
  values: unknown,
  areShared: boolean,
  dtype: string,
  given: unknown,
  place: Place,
  restorer: Restorer,
): NDArray {
  const { budget } = restorer;
  const shape = NDArray.checkShape(given ?? shapeOf(values, dtype === 'object', place, restorer));
  // Rows can be references, so that a short document spells a huge array.
  budget.spendValues(countValues(shape), place, 8);
  if (areShared) throw expected('no shared list among the elements of an array');
  return arrayFromPython(values, { dtype, shape }, budget, place);
}

export function* restoreNumpy(name: string, json: Members, place: Place, restorer: Restorer): Step {
  const dtype = stringIn(json.dtype, 'a dtype');
  if (name === 'numpy.ndarray') return yield* restoreArray(json, dtype, place, restorer);
  checkMembers(json, 'py/object', ['dtype', 'value']);
  if (name.startsWith('numpy.dtype')) return Dtype.from(dtype);
  const [value, areShared] = yield* restoreValues(json.value, dtype, false, place, restorer);
  return toScalar(fromLists(value, areShared, dtype, [], place, restorer), place, restorer);
}

export const NUMPY_CLASS: RegExp =
  /^numpy\.(ndarray|dtypes?\b.*|(u?int|float|complex|datetime|timedelta)\d+|u?longlong|(bool|str|bytes)_?|void|c?longdouble)$/;
