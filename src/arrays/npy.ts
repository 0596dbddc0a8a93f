// NumPy's .npy format: a magic string, a header that is a Python dict, and the raw elements.

import { type Descr, Dtype } from './dtypes/dtype.js';
import { parseLiteral, quote, tuple } from './dtypes/python-literal.js';
import { invalid } from './errors.js';
import { NDArray } from './ndarray.js';
import { checkShape, sizeOf } from './shape.js';
import { checkBytes, checkHasBytes } from './storage/typed-arrays.js';
import { toText } from './storage/unpack.js';

const MAGIC = '\x93NUMPY';
const ALIGNMENT = 64;
const LONGEST_HEADER = 1 << 20;

/** The bytes of a .npy file, pulled as they are needed, so that compressed ones inflate no further. */
export interface ByteSource {
  /** The next `length` bytes. */
  take(length: number): Uint8Array;
  /** All the rest, which should be `length` bytes. */
  rest(length: number): Uint8Array;
}

function sourceOf(bytes: Uint8Array): ByteSource {
  checkBytes(bytes);
  let start = 0;
  return {
    take(length) {
      start += length;
      return bytes.subarray(start - length, start);
    },
    rest: () => bytes.subarray(start),
  };
}

/** Reads a .npy file. One that holds pickled objects is refused. */
export function fromNpy(input: Uint8Array | ByteSource): NDArray {
  const source = 'take' in Object(input) ? (input as ByteSource) : sourceOf(input as Uint8Array);
  const start = source.take(8);
  const version = start[6] ?? 0;
  if (!toText(start).startsWith(MAGIC) || version < 1 || version > 3) throw invalid('Expected a .npy file');
  const length = source.take(version === 1 ? 2 : 4).reduceRight((sum, byte) => sum * 256 + byte, 0);
  if (length > LONGEST_HEADER) throw invalid('The header of a .npy file is too long');
  const text = source.take(length);
  const header = parseLiteral(version === 3 ? new TextDecoder().decode(text) : toText(text));
  if (!(header instanceof Map)) throw invalid('The header of a .npy file is no dict');
  const type = Dtype.from(header.get('descr'));
  const shape = checkShape(header.get('shape'));
  checkHasBytes(type);
  const order = header.get('fortran_order') ? 'F' : 'C';
  return NDArray.fromBytes(source.rest(sizeOf(shape) * type.itemSize), shape, type, { order });
}

function spellDescr(descr: Descr): string {
  if (typeof descr === 'string') return quote(descr);
  const fields = descr.map(([name, type, shape]) => [
    quote(name, true),
    spellDescr(type),
    ...(shape ? [tuple(shape)] : []),
  ]);
  return `[${fields.map(tuple).join(', ')}]`;
}

/** The bytes of a .npy file, with the array's layout and byte order. */
export function toNpy(array: NDArray): Uint8Array {
  const { type, shape, order } = array;
  const body = array.toBytes({ order });
  const dict = `{'descr': ${spellDescr(type.descr)}, 'fortran_order': ${order === 'F' ? 'True' : 'False'}, 'shape': ${tuple(shape)}, }`;
  const version = dict.length < 2 ** 16 - 2 * ALIGNMENT ? 1 : 2;
  const prefix = 8 + 2 * version;
  const start = Math.ceil((prefix + dict.length + 1) / ALIGNMENT) * ALIGNMENT;
  const length = [0, 8, 16, 24].slice(0, 2 * version).map((shift) => ((start - prefix) >> shift) & 255);
  const head = `${MAGIC}${toText([version, 0, ...length])}${dict.padEnd(start - prefix - 1)}\n`;
  const file = new Uint8Array(start + body.length);
  file.set(Array.from(head, (character) => character.charCodeAt(0)));
  file.set(body, start);
  return file;
}
