// The dtype and shape that values suggest, where the caller gives none.

import { kindOf } from '../../codec/kinds.js';
import { tagOf } from '../../text/engine.js';
import { Complex } from '../complex.js';
import { Dtype, type DtypeLike } from '../dtypes/dtype.js';
import { parseUnit, toTimeCount } from '../dtypes/times.js';
import { toInteger } from '../numbers.js';
import { firstShape, type List } from '../shape.js';
import { codeUnits, isBytes } from './pack.js';

/** The dtype that a typed array stores. */
export function dtypeOfTypedArray(data: unknown): string | undefined {
  if (!ArrayBuffer.isView(data)) return undefined;
  return /^(?:Big)?(\w+?)(?:Clamped)?Array$/.exec(tagOf(data))?.[1]?.toLowerCase();
}

/** The same for rows, if all are typed arrays of one class. */
export function dtypeOfRows(rows: readonly List[]): string | undefined {
  const dtype = dtypeOfTypedArray(rows[0]);
  return dtype && rows.every((row) => dtypeOfTypedArray(row) === dtype) ? dtype : undefined;
}

function classify(value: unknown): string {
  if (value instanceof Complex) return 'complex';
  const kind = kindOf(value);
  if (kind === 'json-number') return 'number';
  return kind === 'primitive' ? typeof value : kind === 'date' ? kind : isBytes(value) ? 'bytes' : 'object';
}

/** By the sorted classes of the values. */
const DTYPES = new Map([
  ['', 'float64'],
  ['number', 'float64'],
  ['boolean', 'bool'],
  ['complex', 'complex128'],
  ['complex,number', 'complex128'],
  ['string', 'U'],
  ['bytes', 'S'],
  ['date', 'datetime64[ms]'],
]);

/** The 64-bit dtype that holds all these values, if they are whole. */
export function integerDtype(values: readonly unknown[]): string | undefined {
  if (!values.every((value) => typeof value === 'bigint' || (Number.isSafeInteger(value) && !Object.is(value, -0))))
    return undefined;
  const within = (low: number, high: number): boolean => (values as number[]).every((n) => n >= low && n < high);
  return within(-(2 ** 63), 2 ** 63) ? 'int64' : within(0, 2 ** 64) ? 'uint64' : undefined;
}

export function inferDtype(values: List): string {
  const classes = new Set<string>();
  for (let at = 0; at < values.length; at++) classes.add(classify(values[at]));
  if (classes.has('bigint')) return integerDtype(Array.from(values)) ?? 'object';
  return DTYPES.get([...classes].sort().join()) ?? 'object';
}

/** A dtype for these values: the one given, with any length or unit that it leaves open filled in. */
export function dtypeFor(values: List, given: DtypeLike | undefined): Dtype {
  const type = Dtype.from(given ?? dtypeOfTypedArray(values) ?? inferDtype(values));
  const { kind, byteOrder } = type;
  if (type.itemSize === 0) {
    const length = Array.from(values).reduce<number>((most, v) => Math.max(most, codeUnits(v, true)?.length ?? 0), 1);
    return Dtype.from(kind + length, byteOrder);
  }
  if (type.unit || !/m/i.test(kind) || ArrayBuffer.isView(values)) return type;
  // A count cannot tell its unit.
  const open = Array.from(values).filter(
    (value) => toInteger(value) === undefined && toTimeCount(value, kind === 'm', undefined) === undefined,
  );
  const holds = (unit: string): boolean =>
    open.every((value) => toTimeCount(value, kind === 'm', parseUnit(unit)) !== undefined);
  return open.length ? Dtype.from(`${kind}8[${['ms', 'us'].find(holds) ?? 'ns'}]`, byteOrder) : type;
}

/** The shape of nested lists, whose elements may themselves look like lists. */
export function inferShape(list: unknown, type: Dtype | undefined, hasPairs: boolean): number[] {
  const shape = firstShape(list, type && /[SV]/.test(type.kind) ? isBytes : undefined);
  if (shape.at(-1) === 0) return shape;
  if (!type?.fields) return hasPairs ? shape.slice(0, -1) : shape;
  // A record given as a list adds its own level, and those of its first field.
  let leaf = list;
  for (const _ of shape) leaf = (leaf as List)[0];
  let levels = 0;
  for (let field = type.fields[0], keys = type.fields; field; keys = field.type.fields ?? [], field = keys[0]) {
    if (kindOf(leaf) === 'object' && keys.every(({ name }) => Object.hasOwn(leaf as object, name))) break;
    levels += 1 + field.shape.length;
  }
  return shape.slice(0, Math.max(shape.length - levels, 0));
}
