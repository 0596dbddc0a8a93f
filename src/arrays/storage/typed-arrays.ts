// Typed arrays as the storage of each dtype, and the moving of their bytes.

import type { Dtype } from '../dtypes/dtype.js';
import type { ByteOrder } from '../dtypes/spellings.js';
import type { TypedArray } from '../dtypes/static-types.js';
import { describe, invalid } from '../errors.js';
import { sizeOf } from '../shape.js';

interface StorageClass {
  new (length: number): TypedArray;
  new (buffer: ArrayBufferLike, offset: number, length: number): TypedArray;
  readonly BYTES_PER_ELEMENT: number;
  readonly name: string;
}

const CLASSES: Readonly<Record<string, StorageClass>> = {
  i1: Int8Array,
  i2: Int16Array,
  i4: Int32Array,
  i8: BigInt64Array,
  u2: Uint16Array,
  u4: Uint32Array,
  u8: BigUint64Array,
  f2: Uint16Array,
  f4: Float32Array,
  f8: Float64Array,
  c8: Float32Array,
  c16: Float64Array,
  M8: BigInt64Array,
  m8: BigInt64Array,
};

const HOST_ORDER: ByteOrder = new Uint8Array(Uint16Array.of(1).buffer)[0] ? 'little' : 'big';

export function storageClass({ kind, itemSize }: Dtype): StorageClass {
  return kind === 'U' ? Uint32Array : (CLASSES[kind + itemSize] ?? Uint8Array);
}

/** How many slots of its storage one element takes. */
export function widthOf(type: Dtype): number {
  return type.kind === 'O' ? 1 : type.itemSize / storageClass(type).BYTES_PER_ELEMENT;
}

export function checkHasBytes(type: Dtype): void {
  if (type.kind === 'O') throw invalid('An array of dtype object has no bytes', 'Use a list form.');
  if (type.itemSize === 0) throw invalid(`The dtype ${type} has no size`, "Give it one, as in '<U8'.");
}

/** A wider view would be measured and cut in the wrong unit. */
export function checkBytes(bytes: unknown): void {
  if (ArrayBuffer.isView(bytes) && (bytes as Uint8Array).BYTES_PER_ELEMENT === 1) return;
  throw invalid(`Expected bytes, but found ${describe(bytes)}`, 'Give a Uint8Array, as in new Uint8Array(buffer).');
}

export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

/** Between the host's byte order and the dtype's. The same bytes if they agree, else a copy. */
export function reorder(bytes: Uint8Array, type: Dtype): Uint8Array {
  const width = storageClass(type).BYTES_PER_ELEMENT;
  if (width === 1 || type.byteOrder === HOST_ORDER) return bytes;
  const swapped = new Uint8Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) swapped[index] = bytes[index ^ (width - 1)] as number;
  return swapped;
}

/** Storage over bytes in the dtype's order. It shares them where it can. */
export function storageOver(bytes: Uint8Array, type: Dtype): TypedArray {
  const Storage = storageClass(type);
  let own = reorder(bytes, type);
  if (own.byteOffset % Storage.BYTES_PER_ELEMENT) own = new Uint8Array(own);
  return new Storage(own.buffer, own.byteOffset, own.length / Storage.BYTES_PER_ELEMENT);
}

/** Where the elements of a view lie in its source. */
export interface Strided {
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  readonly offset: number;
}

export function fortranView(shape: readonly number[], step: number): Strided {
  return { shape, strides: shape.map((_, axis) => step * sizeOf(shape.slice(0, axis))), offset: 0 };
}

/** Throws unless every element of a view, each `width` long, lies in a source of `length`. */
export function checkView({ shape, strides, offset }: Strided, width: number, length: number): void {
  const reach = (pick: typeof Math.min): number =>
    shape.reduce((sum, count, axis) => sum + pick(0, (count - 1) * (strides[axis] as number)), offset);
  const isWhole = strides.length === shape.length && [offset, ...strides].every(Number.isSafeInteger);
  if (!isWhole || (sizeOf(shape) > 0 && (reach(Math.min) < 0 || reach(Math.max) + width > length)))
    throw invalid('The strides and offset of a view do not fit its data');
}

/** Copies the elements of a view, each `width` slots long, to `target` in row-major order. */
export function gather<Target extends { [index: number]: unknown }>(
  source: ArrayLike<unknown>,
  { shape, strides, offset }: Strided,
  width: number,
  target: Target,
): Target {
  let written = 0;
  function copy(axis: number, start: number): void {
    if (axis === shape.length) {
      for (let slot = 0; slot < width; slot++) target[written++] = source[start + slot];
      return;
    }
    for (let index = 0; index < (shape[axis] as number); index++)
      copy(axis + 1, start + index * (strides[axis] as number));
  }
  if (sizeOf(shape) > 0) copy(0, offset);
  return target;
}
