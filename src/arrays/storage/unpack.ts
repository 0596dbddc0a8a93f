// From an array's storage to JavaScript values.

import { type Members, setMember } from '../../codec/members.js';
import { Complex } from '../complex.js';
import type { Dtype, Field } from '../dtypes/dtype.js';
import type { TypedArray } from '../dtypes/static-types.js';
import { NOT_A_TIME, spellDateTime } from '../dtypes/times.js';
import { invalid } from '../errors.js';
import { fromHalf } from '../numbers.js';
import { nest, sizeOf } from '../shape.js';
import { gather, storageOver, widthOf } from './typed-arrays.js';

export type Convert = (element: unknown, type: Dtype) => unknown;

/** Gives the element at a row-major position. `convert` sees each, and in a record each field's first. */
export function elementReader(data: TypedArray | unknown[], type: Dtype, convert?: Convert): (at: number) => unknown {
  const read = type.fields ? recordReader(data as Uint8Array, type, convert) : scalarReader(data, type);
  return convert ? (at) => convert(read(at), type) : read;
}

export function readRange(read: (at: number) => unknown, start: number, end: number): unknown[] {
  const elements: unknown[] = [];
  for (let at = start; at < end; at++) elements.push(read(at));
  return elements;
}

function scalarReader(data: TypedArray | unknown[], type: Dtype): (at: number) => unknown {
  const { kind, unit } = type;
  const width = widthOf(type);
  const unpadded = (at: number): Uint8Array | Uint32Array => {
    let end = (at + 1) * width;
    while (kind !== 'V' && end > at * width && data[end - 1] === 0) end--;
    return (data as Uint8Array | Uint32Array).subarray(at * width, end);
  };
  switch (kind) {
    case 'b':
      return (at) => data[at] !== 0;
    case 'c':
      return (at) => new Complex(data[2 * at] as number, data[2 * at + 1] as number);
    case 'M':
    case 'm':
      return (at) => {
        const count = data[at] as bigint;
        return count === NOT_A_TIME ? null : kind === 'M' && unit ? spellDateTime(count, unit) : count;
      };
    case 'U':
      return (at) => toText(unpadded(at));
    case 'S':
    case 'V':
      return (at) => new Uint8Array(unpadded(at));
    default:
      return type.name === 'float16' ? (at) => fromHalf(data[at] as number) : (at) => data[at];
  }
}

export function toText(codePoints: Iterable<number>): string {
  let text = '';
  for (const point of codePoints) {
    if (point > 0x10ffff) throw invalid(`An array of text holds 0x${point.toString(16)}, which is no character`);
    text += String.fromCodePoint(point);
  }
  return text;
}

/** The storage of one field of all records. */
export function fieldStorage(records: Uint8Array, itemSize: number, { type, offset, shape }: Field): TypedArray {
  const count = records.length / itemSize;
  const width = type.itemSize * sizeOf(shape);
  const view = { shape: [count], strides: [itemSize], offset };
  return storageOver(gather(records, view, width, new Uint8Array(count * width)), type);
}

function recordReader(data: Uint8Array, { fields = [], itemSize }: Dtype, convert?: Convert): (at: number) => Members {
  const readers = fields.map((field) => ({
    ...field,
    size: sizeOf(field.shape),
    read: elementReader(fieldStorage(data, itemSize, field), field.type, convert),
  }));
  return (at) => {
    const record: Members = {};
    for (const { name, shape, size, read } of readers) {
      const value = nest(shape, (start, end) => readRange(read, at * size + start, at * size + end));
      setMember(record, name, value);
    }
    return record;
  };
}
