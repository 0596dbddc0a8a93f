import { Column, Complex, type Frame, Series } from '../../../arrays/index.js';
import { JsonError } from '../../../index.js';
import { contents, excerpt, type Kind, kindOf, verbatim } from '../../../kit/index.js';
import { asFloat } from '../../common/arrays/tolist.js';
import { floatRepr } from '../../common/python/base.js';
import { nameOf } from '../origins.js';
import { fieldOf } from '../table-schema.js';
import { type TimeOptions, writeTime, writeTimes } from './times.js';

function cellsOf(column: Column, options: TimeOptions): unknown[] {
  if (/m/i.test(column.values.type.kind)) return writeTimes(column, options);
  const cells = column.toJSON();
  // A line is written apart from its frame, and would not know of this unit.
  if (/^(object|category)$/.test(column.dtype) && (options.epochUnit ?? 'ms') !== 'ms')
    return cells.map((cell) => writeTime(cell, kindOf(cell), options));
  if (!/^float/i.test(column.dtype)) return cells;
  return cells.map((cell) => (cell === null || Number.isNaN(cell) ? null : asFloat(cell as number)));
}

/** Python's `str` of a label; of a tuple under a MultiIndex. */
export function keyOf(label: unknown, options: TimeOptions): string {
  if (Array.isArray(label)) {
    const parts = label.map((part) => (typeof part === 'string' ? `'${part}'` : keyOf(part, options)));
    return `(${parts.join(', ')})`;
  }
  if (typeof label === 'boolean') return label ? 'True' : 'False';
  if (typeof label === 'number' && Number.isFinite(label) && !Number.isSafeInteger(label)) return floatRepr(label);
  return String(writeTime(label, kindOf(label), options));
}

function uniqueKeys(labels: readonly unknown[], what: string, options: TimeOptions): string[] {
  const keys = new Set<string>();
  for (const key of labels.map((label) => keyOf(label, options))) {
    const remedy = "Use the orient 'split', which allows that.";
    if (keys.has(key)) throw new JsonError('invalid-key', `Two ${what} are labelled ${excerpt(key)}`, { remedy });
    keys.add(key);
  }
  return [...keys];
}

function zip(keys: readonly string[], values: readonly unknown[]): Map<string, unknown> {
  const members = new Map<string, unknown>();
  for (let at = 0; at < keys.length; at++) members.set(keys[at] as string, values[at]);
  return members;
}

function rowsOf(columns: readonly Column[], length: number, options: TimeOptions): unknown[][] {
  const lists = columns.map((column) => cellsOf(column, options));
  return Array.from({ length }, (_, row) => lists.map((cells) => cells[row]));
}

function labelsOf({ levels, length }: Frame, options: TimeOptions): unknown[] {
  if (levels.length > 1) return rowsOf(levels, length, options);
  return levels[0] ? cellsOf(levels[0], options) : [...Array(length).keys()];
}

/** A value for each row: a record, or a cell of a series. */
export function recordsOf(frame: Frame, options: TimeOptions): unknown[] {
  if (frame instanceof Series) return cellsOf(frame.data[0] as Column, options);
  const names = uniqueKeys(frame.data.map(nameOf), 'columns', options);
  return rowsOf(frame.data, frame.length, options).map((cells) => zip(names, cells));
}

function valuesOf(frame: Frame, options: TimeOptions): unknown[] {
  return frame instanceof Series ? recordsOf(frame, options) : rowsOf(frame.data, frame.length, options);
}

/** Rows that count from 0 get the level `index`, unless a column has that name: pandas makes one of repeated labels. */
function tableLevels(frame: Frame): readonly Column[] {
  if (frame.levels.length > 0 || frame.columns.includes('index')) return frame.levels;
  return [new Column('index', frame.index, 'int64')];
}

function writeTable(frame: Frame, given: TimeOptions): unknown {
  if (given.dateFormat === 'epoch')
    throw new JsonError('option', "The orient 'table' has ISO dates only", { remedy: 'Leave out dateFormat.' });
  const options: TimeOptions = { ...given, dateFormat: 'iso' };
  const levels = options.index === false ? [] : tableLevels(frame);
  const primaryKey = levels.map((level, at) => nameOf(level) ?? (levels.length > 1 ? `level_${at}` : 'index'));
  const names = [...primaryKey, ...frame.data.map((column) => nameOf(column) ?? 'values')];
  const columns = [...levels, ...frame.data];
  const keys = uniqueKeys(names, 'columns or levels', options);
  const fields = columns.map((column, at) => fieldOf(names[at], column));
  return verbatim({
    schema: { fields, primaryKey: levels.length ? primaryKey : undefined, pandas_version: '1.4.0' },
    data: contents(rowsOf(columns, frame.length, options).map((cells) => zip(keys, cells))),
  });
}

export function writeFrame(frame: Frame, options: TimeOptions): unknown {
  const { orient = 'columns' } = options;
  if (orient === 'table') return writeTable(frame, options);
  if (orient === 'records') return recordsOf(frame, options);
  if (orient === 'values') return valuesOf(frame, options);
  const labels = labelsOf(frame, options);
  if (orient === 'split') {
    const names = frame.data.map(nameOf);
    const head = frame instanceof Series ? { name: names[0] } : { columns: names };
    const index = options.index === false ? undefined : contents(labels);
    return verbatim({ ...head, index, data: contents(valuesOf(frame, options)) });
  }
  const rows = uniqueKeys(labels, 'rows', options);
  if (orient === 'index' || frame instanceof Series) return zip(rows, recordsOf(frame, options));
  const columns = frame.data.map((column) => zip(rows, cellsOf(column, options)));
  return zip(uniqueKeys(frame.data.map(nameOf), 'columns', options), columns);
}

/** The cells that need a form of their own, in a frame or outside one. */
export function writeCell(value: unknown, kind: Kind, options: TimeOptions): unknown {
  if (value instanceof Complex) return { imag: asFloat(value.im), real: asFloat(value.re) };
  return writeTime(value, kind, options.orient === 'table' ? { ...options, dateFormat: 'iso' } : options);
}
