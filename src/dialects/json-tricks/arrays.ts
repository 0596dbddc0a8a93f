import { gzipSync } from 'fflate';
import { NDArray } from '../../arrays/index.js';
import {
  type ByteBudget,
  type DialectCall,
  decodeBase64,
  encodeBase64,
  type Members,
  malformed,
  type Place,
} from '../../kit/index.js';
import {
  type ArrayHeader,
  arrayFromBase64,
  arrayFromBytes,
  longDoubleOf,
  readHeader,
  spendOnEmptyLists,
} from '../common/arrays/payload.js';
import { pythonLists } from '../common/arrays/tolist.js';
import { inflate } from '../common/compression/inflate.js';
import { arrayFromPython } from '../common/python/lists.js';
import { checkMembers, expected, listIn } from '../common/python/payloads.js';
import type { JsonTricksOptions } from './options.js';

const PLAIN = 'b64:';
const GZIP = 'b64.gz:';

function compactText(bytes: Uint8Array): string {
  const packed = gzipSync(bytes, { level: 9, mtime: 0 });
  const isWorthIt = packed.length < 0.9 * bytes.length && packed.length < bytes.length - 8;
  return isWorthIt ? GZIP + encodeBase64(packed) : PLAIN + encodeBase64(bytes);
}

export function arrayTag(array: NDArray, compact: boolean | number = false): Members {
  const { type, shape, size, order } = array;
  const isCompact = compact !== false && (compact === true || size >= compact) && shape.length > 0 && type.kind !== 'O';
  return {
    __ndarray__: isCompact ? compactText(array.toBytes()) : pythonLists(array),
    dtype: (isCompact ? undefined : longDoubleOf(array)) ?? String(type),
    shape,
    // Python reads base64 in row order only.
    ...(shape.length > 1 && { Corder: isCompact || order === 'C' }),
    // Without the member, Python goes by the dtype, which says so if it is big-endian.
    ...(isCompact && type.byteOrder === 'little' && !type.fields && { endian: 'little' }),
  };
}

/** The order of a compact array's bytes. `undefined` if it is that of the dtype. */
function byteOrderOf(dtype: string, endian: unknown, { version }: JsonTricksOptions, place: Place): unknown {
  if (endian === undefined || endian === 'native') return undefined;
  const hasFields = /^[[{]/.test(dtype);
  const isBigEndian = hasFields ? dtype.includes("'>") : dtype.startsWith('>');
  if (!isBigEndian && !(hasFields && endian === 'big')) return endian;
  // 3.17 takes every array for little-endian: it leaves the bytes alone for 'little', and swaps them for 'big'.
  if (version === '3.17' && endian === 'little') return undefined;
  if (version && !hasFields) return version === '3.17' && endian === 'big' ? 'little' : endian;
  const remedy = hasFields
    ? "In Python, set the property ndarray_store_byteorder to 'suppress'. If 3.17 wrote it without that property, set version: '3.17'."
    : "Set version to '3.17' or '3.20', whichever json_tricks wrote it: they put opposite bytes under this label.";
  throw malformed('The byte order of this array cannot be told', place, remedy);
}

export function readArray(object: Members, place: Place, call: DialectCall, budget: ByteBudget): NDArray {
  checkMembers(object, '__ndarray__', ['dtype', 'shape', 'Corder', 'endian']);
  const { __ndarray__: payload, dtype, endian } = object;
  const shape = listIn(object.shape, 'the shape of an array');
  const order = object.Corder === false ? 'F' : 'C';
  if (typeof dtype !== 'string') throw expected('a string for the dtype of an array');
  if (typeof payload !== 'string' || shape.length === 0)
    return arrayFromPython(payload, { dtype, shape, order }, budget, place);

  const header = readHeader(
    { dtype, shape, byteOrder: byteOrderOf(dtype, endian, call.options as JsonTricksOptions, place) },
    place,
  );
  const array = fromCompact(payload, header, budget, place);
  return (dtype.startsWith('>') ? new NDArray(array.data, array.shape, dtype) : array).withOrder(order);
}

function fromCompact(text: string, header: ArrayHeader, budget: ByteBudget, place: Place): NDArray {
  if (text.startsWith(PLAIN)) return arrayFromBase64(text.slice(PLAIN.length), header, budget, place);
  if (!text.startsWith(GZIP)) throw expected(`${PLAIN} or ${GZIP} before the base64 of an array`);
  const packed = decodeBase64(text.slice(GZIP.length), budget, place);
  spendOnEmptyLists(header.shape, budget, place);
  return arrayFromBytes(inflate(packed, 'gzip', header.byteLength, budget, place), header, place);
}
