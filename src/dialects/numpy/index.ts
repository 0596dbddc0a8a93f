import { zipSync } from 'fflate';
import { type Complex, type Dtype, fromNpy, NDArray, toNpy } from '../../arrays/index.js';
import type { Codec, WriteOptions } from '../../index.js';
import { type ByteBudget, createDialect, decodeBase64, type Members, type Place, verbatim } from '../../kit/index.js';
import { arrayDialect } from '../common/arrays/numpy-base.js';
import {
  arrayFromBase64,
  arrayFromList,
  asBase64,
  longDoubleOf,
  readHeader,
  spendOnEmptyLists,
} from '../common/arrays/payload.js';
import { pythonLists } from '../common/arrays/tolist.js';
import { Inflow } from '../common/compression/inflate.js';

export interface NumpyOptions {
  /** How arrays are written: `'base64'` (the default), `'list'` or `'npz'`. All three are read. */
  form?: 'base64' | 'list' | 'npz';
}

/** The earliest time that zip has, so that one array always gives one text. */
const ZIP_EPOCH = new Date(1980, 0, 1, 12);

/** Forms that `np.array(list, dtype)` converts by itself. */
function toListElement(element: unknown, { kind }: Dtype): unknown {
  if (kind === 'c') return String(element as Complex);
  return kind === 'S' || kind === 'V'
    ? Array.from(element as Uint8Array, (byte) => String.fromCharCode(byte)).join('')
    : element;
}

/** Whether the one value of rank 0 is sure to be written as a number or a boolean. */
function isWrittenBare(array: NDArray, { bigint = 'number', nonFinite }: WriteOptions): boolean {
  if (!'biuf'.includes(array.type.kind)) return false;
  const value = array.toList();
  return typeof value === 'bigint' ? bigint === 'number' : nonFinite !== 'string' || Number.isFinite(Number(value));
}

function write(array: NDArray, options: NumpyOptions & WriteOptions): unknown {
  // A long double has no bytes that all machines agree on.
  const longDouble = (options.form ?? 'list') === 'list' ? longDoubleOf(array) : undefined;
  const form = longDouble ? 'list' : options.form;
  // Objects have no bytes.
  const isList = form === 'list' || array.dtype === 'object';
  if (form === 'npz' && !isList)
    return verbatim({ b64npz: asBase64(zipSync({ 'obj.npy': toNpy(array) }, { mtime: ZIP_EPOCH })) });
  // One bare string would be taken for base64, so a value of rank 0 that is no number stands in a list.
  const listed = array.shape.length || isWrittenBare(array, options) ? array : new NDArray(array.data, [1], array.type);
  const payload = isList ? pythonLists(listed, toListElement) : asBase64(array.toBytes());
  return verbatim({ __ndarray__: payload, dtype: longDouble ?? String(array.type), shape: array.shape });
}

function read(object: Members, budget: ByteBudget, place: Place): NDArray {
  if (!Object.hasOwn(object, '__ndarray__')) {
    const array = fromNpy(new Inflow(decodeBase64(object.b64npz, budget, place), 'zip', budget, place));
    spendOnEmptyLists(array.shape, budget, place);
    return array;
  }
  const { __ndarray__: payload, dtype, shape, order } = object;
  if (typeof payload !== 'string') {
    const isWrapped = Array.isArray(shape) && shape.length === 0 && Array.isArray(payload) && payload.length === 1;
    return arrayFromList(isWrapped ? payload[0] : payload, { dtype, shape }, budget, place);
  }
  // Bokeh 2 uses the same recipe, and adds the byte order.
  const header = readHeader({ dtype, shape, byteOrder: order === 'big' ? order : undefined }, place);
  return arrayFromBase64(payload, header, budget, place);
}

/**
 * The widespread recipe for NumPy arrays in JSON, on top of the `python` dialect.
 *
 * @example numpy.stringify(Int16Array.of(1, 2)) // {"__ndarray__": "AQACAA==", "dtype": "int16", "shape": [2]}
 */
export const numpy: Codec<NumpyOptions> = createDialect<NumpyOptions>({
  ...arrayDialect<NumpyOptions>({
    name: 'numpy',
    keys: ['__ndarray__', 'b64npz'],
    write: (array, { options }) => write(array, options),
    read,
  }),
  options: { form: ['base64', 'list', 'npz'] },
});
