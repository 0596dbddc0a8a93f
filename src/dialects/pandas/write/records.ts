// A list of records, which counts as a frame where an orient asks for one.

import { Frame } from '../../../arrays/index.js';
import { JsonError, toJson } from '../../../index.js';
import { type DialectCall, isPlainObject, kindOf } from '../../../kit/index.js';

/** About what a cell costs until it is written. */
const CELL_BYTES = 128;
/** So many cells for each member follow the size of the records. */
const FREE_CELLS = 16;

export function isRecords(value: unknown): value is object[] {
  return Array.isArray(value) && value.every((record) => /^(object|instance)$/.test(kindOf(record)));
}

/** Whether no hook has a say in what the record's members are. Taking another apart would show what its hook hides. */
export function isPlainRecord(record: object, { types }: DialectCall): boolean {
  const { toJSON, [toJson]: method } = record as Record<string | symbol, unknown>;
  const hasHooks = typeof toJSON === 'function' || typeof method === 'function';
  return isPlainObject(record) && !hasHooks && !types.some((type) => type.test?.(record));
}

export function toFrame(records: readonly object[], call: DialectCall): Frame {
  const stray = records.findIndex((record) => !isPlainRecord(record, call));
  if (stray >= 0) {
    const remedy = "Make plain objects of the records first, or use the orient 'records'.";
    const problem = 'A record with toJSON or a type of its own cannot be taken apart into a row';
    throw new JsonError('unsupported', problem, { remedy, path: `/${stray}` });
  }
  const keys = records.flatMap((record) => Object.keys(record));
  const cells = new Set(keys).size * records.length;
  if ((cells - FREE_CELLS * keys.length) * CELL_BYTES > call.limits.bytes) {
    const problem = `These records have so few keys in common that they make ${cells} cells`;
    throw new JsonError('limit', problem, { remedy: 'Raise limits.bytes to write them.' });
  }
  return Frame.fromRecords(records);
}
