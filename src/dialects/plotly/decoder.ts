import type { NDArray } from '../../arrays/index.js';
import { JsonError } from '../../index.js';
import {
  ByteBudget,
  type DialectCall,
  decodeBase64,
  decodeTree,
  excerpt,
  type Members,
  malformed,
  type Place,
} from '../../kit/index.js';
import { arrayFromBase64, arrayFromBytes, readHeader } from '../common/arrays/payload.js';

/** plotly.js takes NumPy's codes and names, each with a `c` after it for a clamped byte. */
const DTYPE = /^(?:[iu][124]|f[48]|u?int(?:8|16|32)|float(?:32|64)|(u1|uint8)c)$/;
/** `_inputArray` is a copy of the elements that plotly.js leaves behind when it draws. */
const MEMBERS = ['dtype', 'bdata', 'shape', '_inputArray'];

/** The arrays that were read from `bdata`, and so go back as that wherever they stand. */
export const cameAsBytes: WeakSet<NDArray> = new WeakSet();

export function isArraySpec(object: Members): boolean {
  return Object.hasOwn(object, 'bdata') && Object.hasOwn(object, 'dtype');
}

function readDtype(dtype: unknown, place: Place): string {
  const match = typeof dtype === 'string' && DTYPE.exec(dtype);
  if (match) return match[1] ?? match[0];
  const problem = `Unknown dtype ${typeof dtype === 'string' ? excerpt(dtype) : 'that is no string'} in a Plotly array`;
  throw new JsonError('unknown-type', problem, {
    remedy: 'Give i1, u1, u1c, i2, u2, i4, u4, f4 or f8.',
    path: place.path,
  });
}

/** `"2, 3"`, or a number for one axis. A list passes too: plotly.js makes that text of it. */
function readShape(shape: unknown): unknown[] {
  if (typeof shape !== 'string') return Array.isArray(shape) ? shape : [shape];
  return shape.split(',', 100).map((length) => (/^ *\d{1,16} *$/.test(length) ? Number(length) : undefined));
}

function readArray(object: Members, budget: ByteBudget, place: Place): NDArray {
  const stray = Object.keys(object).find((key) => !MEMBERS.includes(key));
  if (stray !== undefined)
    throw malformed(`Expected only dtype, bdata and shape in a Plotly array, but found ${excerpt(stray)}`, place);
  const { bdata, shape } = object;
  const header = readHeader({ dtype: readDtype(object.dtype, place), shape: readShape(shape ?? 0) }, place);
  if (shape !== undefined && shape !== null) return arrayFromBase64(bdata, header, budget, place);
  const bytes = decodeBase64(bdata, budget, place);
  const length = bytes.length / header.type.itemSize;
  if (!Number.isInteger(length))
    throw malformed(`${bytes.length} bytes are no whole number of ${header.type} elements`, place);
  return arrayFromBytes(bytes, { ...header, shape: [length] }, place);
}

export function decode(json: unknown, call: DialectCall, root: Place): unknown {
  const budget = ByteBudget.of(call, root, json);
  return decodeTree(json, call, root, {
    enter(object, place) {
      if (Array.isArray(object) || !isArraySpec(object)) return undefined;
      const array = readArray(object, budget, place);
      cameAsBytes.add(array);
      return array;
    },
  });
}
