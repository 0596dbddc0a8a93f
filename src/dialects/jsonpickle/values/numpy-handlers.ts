// Arrays as they are after `jsonpickle.ext.numpy.register_handlers()`.

import { zlibSync } from 'fflate';
import { Dtype, NDArray } from '../../../arrays/index.js';
import { parse } from '../../../index.js';
import { decodeBase64, type Members, type Place, slot } from '../../../kit/index.js';
import { type ArrayHeader, arrayFromBytes, arrayFromList, asBase64, readHeader } from '../../common/arrays/payload.js';
import { asFloat, pythonLists } from '../../common/arrays/tolist.js';
import { Inflow, inflate } from '../../common/compression/inflate.js';
import { checkMembers, expected, integerIn, listIn, stringIn } from '../../common/python/payloads.js';
import { isTuple } from '../origins.js';
import type { Restorer, Step } from '../steps.js';
import type { Form } from '../tags.js';

/** Python writes longer arrays as bytes. */
const LONGEST_LIST = 16;
const ARRAY_MEMBERS = ['dtype', 'values', 'shape', 'order', 'byteorder', 'writeable', 'base', 'offset', 'strides'];

function countLists(shape: readonly number[]): number {
  return shape.reduceRight((inside, length) => 1 + length * inside, 0);
}

export function handledForm(array: NDArray): Form {
  const { type, shape, size } = array;
  const dtype = type.name;
  const head = { 'py/object': 'numpy.ndarray' };
  const order = array.order === 'F' && { order: 'F' };
  if (type.kind === 'O') return [{ ...head, dtype, values: slot(array.toList()), shape, ...order }];
  // From a list, Python would not get back a byte order, rank 0 or a record.
  const isListed = size <= LONGEST_LIST && shape.length > 0 && type.byteOrder === 'little' && type.kind !== 'V';
  if (isListed)
    return [{ ...head, dtype, values: pythonLists(array), ...(size === 0 && { shape }), ...order }, countLists(shape)];
  const mark = typeof type.descr === 'string' ? type.descr[0] : '|';
  const values = asBase64(zlibSync(array.toBytes({ order: array.order })));
  return [{ ...head, values, shape, dtype, ...(mark !== '|' && { byteorder: mark }), ...order }];
}

/** A time stays an array of rank 0, since only its dtype says what its count means. */
export function toScalar(array: NDArray, { call }: Restorer): unknown {
  if (/m/i.test(array.type.kind)) return array;
  const value = array.toList();
  if (array.type.kind === 'f' && call.options.numbers === 'text') return asFloat(value as number);
  return typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

function fromBinary(text: string, header: ArrayHeader, place: Place, { budget, call }: Restorer): NDArray {
  const bytes = decodeBase64(text, budget, place);
  if (header.type.kind === 'O') {
    const json = new Inflow(bytes, 'zlib', budget, place).all();
    const cells = parse(json, { syntax: 'python', numbers: call.options.numbers, limits: call.limits });
    return arrayFromList(cells, { ...header, dtype: 'object' }, budget, place);
  }
  try {
    return arrayFromBytes(inflate(bytes, 'zlib', header.byteLength, budget, place), header, place);
  } catch (error) {
    // Compression can be turned off, and the document does not say so.
    if (bytes.length !== header.byteLength) throw error;
    return arrayFromBytes(bytes, header, place);
  }
}

function fromView(base: unknown, json: Members, place: Place, { budget }: Restorer): NDArray {
  if (!(base instanceof NDArray)) throw expected('an array as the base of a view');
  const isBig = (base.type.byteOrder === 'big') !== (json.byteorder === 'S');
  const { type, shape, byteLength } = readHeader(
    { dtype: json.dtype, shape: json.shape, byteOrder: isBig ? 'big' : 'little' },
    place,
  );
  budget.spend(byteLength + base.size * base.type.itemSize, place);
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

function* restoreArray(json: Members, place: Place, restorer: Restorer): Step {
  checkMembers(json, 'py/object', ARRAY_MEMBERS);
  const base = yield [json.base, place];
  // A view does not need its values, but their lists have numbers.
  const values = yield [json.values, place];
  if (base !== undefined) return fromView(base, json, place, restorer);
  const dtype = stringIn(json.dtype, 'the dtype of an array');
  const order = json.order === 'F' ? 'F' : 'C';
  const { byteorder, shape } = json;
  if (typeof values === 'string' && shape !== undefined) {
    const byteOrder = byteorder === '>' ? 'big' : byteorder === '<' ? 'little' : byteorder;
    return fromBinary(values, readHeader({ dtype, shape, byteOrder, order }, place), place, restorer);
  }
  return fromLists(values, dtype, shape, place, restorer).withOrder(order);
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
    if (goesOn) budget.spend(8 * lists.length * length, place);
    lists = goesOn ? lists.flat() : [lists[0][0]];
  }
  return shape;
}

function fromLists(values: unknown, dtype: string, given: unknown, place: Place, restorer: Restorer): NDArray {
  const { budget } = restorer;
  const shape = NDArray.checkShape(given ?? shapeOf(values, dtype === 'object', place, restorer));
  // Rows can be references, so that a short document spells a huge array.
  budget.spend(8 * countLists([...shape, 1]), place);
  return arrayFromList(values, { dtype, shape }, budget, place);
}

export function* restoreNumpy(name: string, json: Members, place: Place, restorer: Restorer): Step {
  if (name === 'numpy.ndarray') return yield* restoreArray(json, place, restorer);
  checkMembers(json, 'py/object', ['dtype', 'value']);
  const dtype = stringIn(json.dtype, `the dtype of a ${name}`);
  if (name.startsWith('numpy.dtype')) return Dtype.from(dtype);
  return toScalar(fromLists(yield [json.value, place], dtype, [], place, restorer), restorer);
}

export const NUMPY_CLASS: RegExp =
  /^numpy\.(ndarray|dtypes?\b.*|(u?int|float|complex|datetime|timedelta)\d+|u?longlong|(bool|str|bytes)_?|void)$/;
