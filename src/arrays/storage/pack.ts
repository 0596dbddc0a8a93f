// From JavaScript values to an array's storage. A value that the dtype cannot hold is an error, never wrapped or cut.

import type { Members } from '../../codec/members.js';
import { tagOf } from '../../text/engine.js';
import { toComplex } from '../complex.js';
import type { Dtype } from '../dtypes/dtype.js';
import type { TypedArray } from '../dtypes/static-types.js';
import { toTimeCount } from '../dtypes/times.js';
import { describe, invalid, shortName } from '../errors.js';
import { fromHalf, toDouble, toHalf, toInteger, toLongInteger } from '../numbers.js';
import { elementAt, isList, joinRows, type List, rowsOf, sizeOf } from '../shape.js';
import { bytesOf, checkHasBytes, reorder, storageClass, widthOf } from './typed-arrays.js';

type Slots = { [index: number]: number | bigint };

export function pack(values: List, type: Dtype, shape: readonly number[]): TypedArray | unknown[] {
  if (type.kind === 'O') return Array.from(values);
  checkHasBytes(type);
  const data = new (storageClass(type))(values.length * widthOf(type));
  if (type.fields) return packRecords(values, type, shape, data as Uint8Array);
  const store = elementWriter(data, type);
  for (let at = 0; at < values.length; at++) if (!store(values[at], at)) throw misfit(values, at, type, shape);
  return data;
}

/** The commonest case, by a loop that the engine can keep free of calls. `undefined` if a value is no number. */
export function packDoubles(rows: readonly List[], size: number): Float64Array | undefined {
  const data = new Float64Array(size);
  let at = 0;
  for (const row of rows) {
    for (let index = 0; index < row.length; index++) {
      const value = row[index];
      if (typeof value !== 'number') return undefined;
      data[at++] = value;
    }
  }
  return data;
}

function misfit(values: List, at: number, type: Dtype, shape: readonly number[]): Error {
  const problem = `The dtype ${shortName(type.name)} cannot hold ${elementAt(at, shape)} (${describe(values[at])})`;
  return invalid(problem, 'Correct the value or choose another dtype.');
}

/** The function that it returns says whether the value fits. */
function elementWriter(data: Slots, type: Dtype): (value: unknown, at: number) => boolean {
  const { kind, itemSize, unit } = type;
  const exactly = (value: number | bigint | undefined, at: number): boolean => {
    if (value === undefined) return false;
    data[at] = value;
    return data[at] === value;
  };
  // Rounding is what a narrow float is asked to do; overflowing is not.
  const rounded = (value: number | undefined, at: number): boolean => {
    if (value === undefined) return false;
    data[at] = itemSize === 2 ? toHalf(value) : value;
    return Number.isFinite(itemSize === 2 ? fromHalf(data[at] as number) : data[at]) || !Number.isFinite(value);
  };
  switch (kind) {
    case 'b':
      return (value, at) => (typeof value === 'boolean' || value === 0 || value === 1) && exactly(Number(value), at);
    case 'f':
      return (value, at) => rounded(toDouble(value), at);
    case 'c':
      return (value, at) => {
        const complex = toComplex(value ?? NaN);
        return rounded(complex?.re, 2 * at) && rounded(complex?.im, 2 * at + 1);
      };
    case 'M':
    case 'm':
      return (value, at) => exactly(toTimeCount(value, kind === 'm', unit), at);
    case 'i':
    case 'u':
      if (itemSize === 8) return (value, at) => exactly(toLongInteger(value), at);
      return (value, at) => exactly(typeof value === 'number' ? value : Number(toInteger(value)), at);
    default: {
      const width = widthOf(type);
      return (value, at) => {
        const units = codeUnits(value, kind !== 'U');
        return units !== undefined && units.length <= width && units.every((u, i) => exactly(u, at * width + i));
      };
    }
  }
}

export function isBytes(value: unknown): value is Uint8Array {
  return tagOf(value) === 'Uint8Array';
}

/** Text stands for bytes one character each, as Latin-1. */
export function codeUnits(value: unknown, takesBytes: boolean): number[] | Uint8Array | undefined {
  if (typeof value === 'string') return Array.from(value, (character) => character.codePointAt(0) as number);
  return takesBytes && isBytes(value) ? value : undefined;
}

/** A record is an object with exactly its fields, or a list of their values. */
function packRecords(values: List, type: Dtype, shape: readonly number[], data: Uint8Array): Uint8Array {
  const { fields = [], itemSize } = type;
  const rows = Array.from(values, (record, at): List => {
    if (isList(record) && record.length === fields.length) return record;
    const members = Object(record) as Members;
    if (Object.keys(members).length !== fields.length || !fields.every(({ name }) => Object.hasOwn(members, name)))
      throw misfit(values, at, type, shape);
    return fields.map(({ name }) => members[name]);
  });
  for (const [index, field] of fields.entries()) {
    const column = rows.flatMap((row) => Array.from(joinRows(rowsOf(row[index], field.shape))));
    const bytes = reorder(bytesOf(pack(column, field.type, [...shape, ...field.shape]) as TypedArray), field.type);
    const width = field.type.itemSize * sizeOf(field.shape);
    for (let at = 0; at < rows.length; at++)
      data.set(bytes.subarray(at * width, (at + 1) * width), at * itemSize + field.offset);
  }
  return data;
}
