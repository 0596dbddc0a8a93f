// `array.array` as typed arrays, with the sizes that its codes have on 64-bit Linux and macOS.

import { NDArray } from '../../arrays/index.js';
import { type Members, tagOf } from '../../kit/index.js';
import { Notes } from '../common/python/classes.js';
import { expected, listIn } from '../common/python/payloads.js';

const DTYPES = new Map(
  Object.entries({
    b: 'i1',
    B: 'u1',
    h: 'i2',
    H: 'u2',
    i: 'i4',
    I: 'u4',
    q: 'i8',
    Q: 'u8',
    l: 'i8',
    L: 'u8',
    f: 'f4',
    d: 'f8',
  }),
);
const CODES = new Map(
  Object.entries({
    Int8Array: 'b',
    Uint8ClampedArray: 'B',
    Int16Array: 'h',
    Uint16Array: 'H',
    Int32Array: 'i',
    Uint32Array: 'I',
    BigInt64Array: 'q',
    BigUint64Array: 'Q',
    Float16Array: 'f',
    Float32Array: 'f',
    Float64Array: 'd',
  }),
);

const origins = new Notes<string>();

/** `undefined` for a Uint8Array, which is bytes unless it was read from an array. */
export function typecodeOf(array: object): string | undefined {
  return origins.of(array) ?? CODES.get(tagOf(array));
}

export function readTypedArray({ typecode, values }: Members): unknown {
  const dtype = DTYPES.get(typecode as string);
  if (!dtype) throw expected('the typecode of an array of numbers');
  return origins.put(new NDArray(listIn(values, 'an array'), undefined, dtype).data, typecode as string);
}
