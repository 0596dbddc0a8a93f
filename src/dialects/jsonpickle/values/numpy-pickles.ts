// Arrays as NumPy pickles them itself, which is what jsonpickle writes and reads without its handlers.

import { type Descr, Dtype, type Field, NDArray } from '../../../arrays/index.js';
import { isPlainObject, type Members, type Place, slot } from '../../../kit/index.js';
import { arrayFromBytes, asBase64, readHeader, spendOnEmptyLists } from '../../common/arrays/payload.js';
import { Notes } from '../../common/python/classes.js';
import { expected, integerIn, listIn, stringIn } from '../../common/python/payloads.js';
import { nameIn, type Restorer, type Step, tupleIn, unsupportedTag } from '../steps.js';
import { type Form, reduction, tupleTag } from '../tags.js';
import { toScalar } from './numpy-handlers.js';

/** NumPy 2's strings of any length. Their array is read as one of objects. */
const STRINGS = 'numpy._core._internal._convert_to_stringdtype_kwargs';

/** The arrays that came in this form, with the JSON of a dtype of strings. Their sender may have no handlers. */
export const pickled: Notes<{ strings?: Members | undefined }> = new Notes();

/** That JSON, by the dtype that stands for it. */
const stringDtypes = new Notes<Members>();

const tuple = (...items: readonly unknown[]): Members => tupleTag(items);
const bytesTag = (bytes: Uint8Array): Members => ({ 'py/b64': asBase64(bytes) });
const sizeOf = ({ type, shape }: Field): number => shape.reduce((size, length) => size * length, type.itemSize);

/** `count` is told of each value that takes a number. */
function dtypeJson(type: Dtype, count: () => void): Members {
  const { kind, itemSize, fields, unit, descr } = type;
  const make = (code: string, ...state: unknown[]): Members => {
    count();
    return reduction('numpy.dtype', [code, false, true], tuple(...state));
  };
  if (fields) {
    const format = (field: Field): Members => {
      const item = dtypeJson(field.type, count);
      if (field.shape.length === 0) return item;
      return make(`V${sizeOf(field)}`, 3, '|', tuple(item, tuple(...field.shape)), null, null, sizeOf(field), 1, 0);
    };
    count();
    const table = new Map(fields.map((field) => [field.name, tuple(format(field), field.offset)]));
    return make(`V${itemSize}`, 3, '|', null, tuple(...table.keys()), table, itemSize, 1, 16);
  }
  const [, mark, code = ''] = /^(.)(\w+)/.exec(descr as string) ?? [];
  const layout = { U: [itemSize, 4, 8], S: [itemSize, 1, 0], V: [itemSize, 1, 0], O: [-1, -1, 63] }[kind as 'U'] ?? [
    -1, -1, 0,
  ];
  if (!/m/i.test(kind)) return make(kind === 'O' ? 'O8' : code, 3, mark, null, null, null, ...layout);
  const [, steps, base = 'generic'] = /^(\d*)(\w+)$/.exec(unit?.name ?? '') ?? [];
  const meta = tuple(null, tuple(bytesTag(new TextEncoder().encode(base)), Number(steps || 1), 1, 1));
  return make(code, 4, mark, null, null, null, ...layout, meta);
}

export function pickledForm(value: NDArray | Dtype, strings?: Members): Form {
  let size = strings ? 1 : 0;
  const dtype = strings ?? dtypeJson(value instanceof Dtype ? value : value.type, () => size++);
  if (value instanceof Dtype) return [dtype, size - 1];
  const { shape, order, type } = value;
  const data = type.kind === 'O' ? slot(value.flat()) : bytesTag(value.toBytes({ order }));
  const args = tuple({ 'py/type': 'numpy.ndarray' }, tuple(0), bytesTag(Uint8Array.of(0x62)));
  const state = tuple(1, tuple(...shape), dtype, order === 'F', data);
  return [{ 'py/reduce': [{ 'py/function': 'numpy.core.multiarray._reconstruct' }, args, state] }, size];
}

/** For an array of rank 0 that came as a scalar. Python reads this form with and without the handlers. */
export function scalarForm(array: NDArray): Form {
  const [dtype] = pickledForm(array.type);
  return [
    { 'py/reduce': [{ 'py/function': 'numpy.core.multiarray.scalar' }, tuple(dtype, bytesTag(array.toBytes()))] },
    1,
  ];
}

/** The dtypes of fields that are arrays. On its own, such a one is just so many bytes. */
const subarrays = new Notes<[Dtype, number[]]>();

function dtypeIn(value: unknown): Dtype {
  if (value instanceof Dtype) return value;
  throw expected('a dtype');
}

function recordDescr(names: unknown[], table: unknown, itemSize: number, { budget }: Restorer, place: Place): Descr {
  const entries: [string, Descr, number[]?][] = [];
  let end = 0;
  const padTo = (offset: number): void => {
    if (offset < end) throw expected('the fields of a record in order');
    if (offset > end) entries.push(['', `V${offset - end}`]);
  };
  for (const given of names) {
    const name = stringIn(given, 'the name of a field');
    const [format, offset] = listIn(isPlainObject(table) && table[name], 'a field', 2, 2);
    const [type, shape] = subarrays.of(format) ?? [dtypeIn(format), []];
    // Fields can be references, so that a short document spells a huge record.
    budget.spendValues(type.name.length, place);
    budget.spendValues(name.length, place, 1);
    padTo(integerIn(offset, 'the offset of a field'));
    entries.push([name, type.descr, shape]);
    end = Number(offset) + dtypeIn(format).itemSize;
  }
  padTo(itemSize);
  return entries;
}

function readDtype([given]: unknown[], state: unknown, restorer: Restorer, place: Place): Dtype {
  const code = stringIn(given, 'a dtype');
  const [, mark, subarray, names, table, , , , meta] = listIn(state, 'the state of a dtype', 8, 9);
  let unit = '';
  if (/^m8$/i.test(code)) {
    const [base, steps] = listIn(listIn(meta, 'a unit', 2)[1], 'a unit', 2);
    if (!(base instanceof Uint8Array)) throw expected('bytes for a unit');
    unit = `[${integerIn(steps, 'a unit')}${new TextDecoder().decode(base)}]`.replace('[1generic]', '');
  }
  const type = Dtype.from(code + unit, mark === '>' ? 'big' : 'little');
  if (names !== null) return Dtype.from(recordDescr(listIn(names, 'names'), table, type.itemSize, restorer, place));
  if (subarray === null) return type;
  const [item, shape] = listIn(subarray, 'a field that is an array', 2, 2);
  // Another byte order means nothing to raw bytes, but gives an object that `from` does not share.
  return subarrays.put(Dtype.from(type, 'big'), [dtypeIn(item), NDArray.checkShape(shape)]);
}

function readArray(state: unknown[], { budget }: Restorer, place: Place): NDArray {
  const [, shape, dtype, isFortran, data] = listIn(state, 'the state of an array', 5, 5);
  const header = readHeader({ dtype: dtypeIn(dtype), shape, order: isFortran === true ? 'F' : 'C' }, place);
  spendOnEmptyLists(header.shape, budget, place);
  budget.spendValues(header.type.name.length, place, 1);
  if (data instanceof Uint8Array) return arrayFromBytes(data, header, place);
  if (header.type.kind !== 'O') throw expected('the bytes of an array');
  const cells = listIn(data, 'the cells of an array');
  budget.spendValues(cells.length, place, 8);
  return new NDArray(cells, header.shape, 'object').withOrder(header.order);
}

export const NUMPY_CALLABLE: RegExp =
  /^numpy\.(dtype|_?core\.multiarray\.(_reconstruct|scalar)|_core\._internal\._convert_to_stringdtype_kwargs)$/;

/** Reads items of which the last is an array's bytes. If a reference stands for those, they are paid for again. */
function* withBytes(items: unknown[], place: Place, restorer: Restorer): Step<unknown[]> {
  const isShared = Object.hasOwn(Object(items.at(-1)), 'py/id');
  const bytes = (yield* restorer.elements(items, place)).at(-1);
  if (isShared && bytes instanceof Uint8Array) restorer.budget.spend(bytes.length, place);
  return items;
}

function readStringDtype(args: unknown[]): Dtype {
  if (args.some((argument) => typeof argument === 'object' && argument !== null))
    throw expected('scalars for a StringDType');
  const json = { 'py/reduce': [{ 'py/function': STRINGS }, tupleTag(args)] };
  return stringDtypes.put(Dtype.from('object', 'big'), json);
}

export function* restorePickle(name: string, args: unknown[], state: unknown, place: Place, restorer: Restorer): Step {
  if (name === STRINGS) return readStringDtype(args);
  if (name.endsWith('_reconstruct')) {
    if (nameIn(args[0]) !== 'numpy.ndarray') throw unsupportedTag('an array of the class', nameIn(args[0]), place);
    const parts = yield* withBytes(tupleIn(state), place, restorer);
    return pickled.put(readArray(parts, restorer, place), { strings: stringDtypes.of(parts[2]) });
  }
  const values = yield* withBytes(args, place, restorer);
  if (name === 'numpy.dtype') return readDtype(values, yield [state, place], restorer, place);
  const [dtype, bytes] = values;
  // An empty text has a dtype without a size, which no array can have.
  if (dtypeIn(dtype).itemSize === 0 && /[US]/.test(dtypeIn(dtype).kind))
    return dtypeIn(dtype).kind === 'U' ? '' : new Uint8Array();
  return pickled.put(toScalar(readArray([1, [], dtype, false, bytes], restorer, place), place, restorer), {});
}
