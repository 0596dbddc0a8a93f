// `array.array` as typed arrays, with the sizes that its codes have on 64-bit Linux and macOS.

import { NDArray } from '../../../arrays/index.js';
import { tagOf } from '../../../kit/index.js';
import { Notes } from '../../common/python/classes.js';
import { expected } from '../../common/python/payloads.js';

/** A typecode, its dtype, and the classes that are written with it. A Uint8Array is bytes. */
const TYPECODES = [
  ['b', 'i1', 'Int8Array'],
  ['B', 'u1', 'Uint8ClampedArray'],
  ['h', 'i2', 'Int16Array'],
  ['H', 'u2', 'Uint16Array'],
  ['i', 'i4', 'Int32Array'],
  ['I', 'u4', 'Uint32Array'],
  ['l', 'i8'],
  ['L', 'u8'],
  ['q', 'i8', 'BigInt64Array'],
  ['Q', 'u8', 'BigUint64Array'],
  ['f', 'f4', 'Float32Array', 'Float16Array'],
  ['d', 'f8', 'Float64Array'],
];

const origins = new Notes<string>();

export function typecodeOf(array: object): string | undefined {
  return origins.of(array) ?? TYPECODES.find((row) => row.includes(tagOf(array), 2))?.[0];
}

export function readTypedArray(typecode: unknown, values: unknown[]): unknown {
  const dtype = TYPECODES.find(([code]) => code === typecode)?.[1];
  if (!dtype) throw expected('the typecode of an array of numbers');
  return origins.put(new NDArray(values, undefined, dtype).data, typecode as string);
}
