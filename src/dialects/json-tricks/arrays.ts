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

export function readArray(object: Members, place: Place, _: DialectCall, budget: ByteBudget): NDArray {
  checkMembers(object, '__ndarray__', ['dtype', 'shape', 'Corder', 'endian']);
  const { __ndarray__: payload, dtype, endian } = object;
  const shape = listIn(object.shape, 'the shape of an array');
  const order = object.Corder === false ? 'F' : 'C';
  if (typeof dtype !== 'string') throw expected('a string for the dtype of an array');
  if (typeof payload !== 'string' || shape.length === 0)
    return arrayFromPython(payload, { dtype, shape, order }, budget, place);

  // The bytes are as `endian` says, whatever the dtype. NumPy would apply that to each field of a record.
  const header = readHeader({ dtype, shape, byteOrder: endian === 'native' ? undefined : endian }, place);
  if (header.type.fields && (endian === 'big' || (endian === 'little' && dtype.includes("'>")))) {
    const remedy = "In Python, set the property ndarray_store_byteorder to 'suppress'.";
    throw malformed('The byte order of these records cannot be told', place, remedy);
  }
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
