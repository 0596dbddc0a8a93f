// Columns to and from Apache Arrow. The package is the caller's: here it is known only by its shape.

import { plainCodec } from '../../codec/codec.js';
import type { Members } from '../../codec/members.js';
import { JsonError } from '../../text/errors/error.js';
import { JsonNumber } from '../../text/numbers/json-number.js';
import type { Complex } from '../complex.js';
import { NOT_A_TIME } from '../dtypes/times.js';
import { describe } from '../errors.js';
import { NDArray } from '../ndarray.js';
import { isBytes } from '../storage/pack.js';
import { Column, nullableBase, nullableOf } from './column.js';

// biome-ignore lint/suspicious/noExplicitAny: Arrow's types must not be needed to compile against ours
type Arrow = any;

export interface ArrowTable {
  readonly schema: { readonly fields: readonly { readonly name: string; readonly metadata: Map<string, string> }[] };
  getChildAt(index: number): unknown;
}

/** What `import * as arrow from 'apache-arrow'` gives. */
export interface ArrowModule<Table> {
  readonly Table: { readonly prototype: Table };
}

/** Arrow's numbers for its types. */
const TYPE = { dictionary: -1, int: 2, float: 3, decimal: 7, date: 8, time: 9, timestamp: 10, duration: 18 };
const STRUCT = 13;
const LISTS = [12, 16, 21];
const SCALAR_TYPES: Readonly<Record<string, string>> = {
  string: 'Utf8',
  number: 'Float64',
  bigint: 'Int64',
  boolean: 'Bool',
};
const UNITS = ['s', 'ms', 'us', 'ns'];
/** Field metadata for what Arrow has no word for. A level's mark says whether it has a name. */
const DTYPE_KEY = 'jsonwright.dtype';
const LEVEL_KEY = 'jsonwright.level';
/** The name of a level that stands under another, since a column has its own. */
const NAME_KEY = 'jsonwright.name';

/** Arrow looks fields up by name, and would give two of one name the same type, and so other values. */
function repeatedName(name: string): JsonError {
  const remedy = 'Rename one of them.';
  return new JsonError('invalid-key', `Arrow cannot keep apart two columns named ${describe(name)}`, { remedy });
}

export function readArrow(table: ArrowTable): { data: Column[]; levels: Column[] } {
  const data: Column[] = [];
  const levels: Column[] = [];
  const dtypes = new Map<string, string | undefined>();
  for (const [at, { name, metadata }] of table.schema.fields.entries()) {
    const declared = metadata.get(DTYPE_KEY);
    if (dtypes.has(name) && (declared === undefined || declared !== dtypes.get(name))) throw repeatedName(name);
    dtypes.set(name, declared);
    const level = metadata.get(LEVEL_KEY);
    const column = readVector(level === 'unnamed' ? null : (metadata.get(NAME_KEY) ?? name), table.getChildAt(at));
    const dtype = declared ?? column.dtype;
    (level ? levels : data).push(dtype === column.dtype ? column : new Column(column.name, column.values, dtype));
  }
  return { data, levels };
}

function readVector(name: string | null, vector: Arrow): Column {
  const { type } = vector;
  const unit = UNITS[type.unit];
  // Arrow's getters turn times into doubles, which would lose nanoseconds.
  const counts = (): unknown[] =>
    vector.data.flatMap((chunk: Arrow) =>
      Array.from({ length: chunk.length }, (_, row) => (chunk.getValid(row) ? chunk.values[row] : null)),
    );
  switch (type.typeId) {
    case TYPE.int:
    case TYPE.float: {
      const dtype = String(type).toLowerCase();
      if (vector.nullCount === 0) return new Column(name, new NDArray(vector.toArray(), undefined, dtype));
      return new Column(name, [...vector], nullableOf(dtype.replace('float16', 'float32')));
    }
    case TYPE.timestamp:
      return new Column(name, counts(), `datetime64[${unit}${type.timezone ? `, ${type.timezone}` : ''}]`);
    case TYPE.date:
      return new Column(name, counts(), type.unit === 0 ? 'datetime64[D]' : 'datetime64[ms]');
    case TYPE.time:
    case TYPE.duration:
      return new Column(name, counts(), `timedelta64[${unit}]`);
    case TYPE.dictionary:
      return readDictionary(name, vector);
    default:
      return new Column(name, readCells(vector));
  }
}

/** The categories are read like any column, since Arrow's getters give times as bare doubles. */
function readDictionary(name: string | null, { data, type }: Arrow): Column {
  const lists = new Map<Arrow, unknown[]>();
  const cells = data.flatMap((chunk: Arrow) => {
    const list = lists.get(chunk.dictionary) ?? readVector(null, chunk.dictionary).toList();
    lists.set(chunk.dictionary, list);
    return Array.from({ length: chunk.length }, (_, row) =>
      chunk.getValid(row) ? list[Number(chunk.values[row])] : null,
    );
  });
  const { categories } = new Column(name, [...lists.values()].flat(), 'category');
  return new Column(name, cells, 'category', { categories, ordered: type.isOrdered });
}

function readCells(vector: Arrow): unknown[] {
  const { typeId, children, scale } = vector.type;
  const listOf = (inner: Arrow): unknown[] => readVector(null, inner).toList();
  const each = (read: (cell: Arrow, row: number) => unknown): unknown[] =>
    [...vector].map((cell, row) => (cell === null ? null : read(cell, row)));
  if (typeId === TYPE.decimal) return each((cell) => toDecimal(String(cell), scale));
  if (LISTS.includes(typeId)) return each(listOf);
  if (typeId !== STRUCT) return [...vector];
  const fields: [string, unknown[]][] = children.map(({ name }: Arrow, at: number) => [
    name,
    listOf(vector.getChildAt(at)),
  ]);
  return each((_, row) => Object.fromEntries(fields.map(([name, cells]) => [name, cells[row]])));
}

function toDecimal(unscaled: string, scale: number): JsonNumber {
  if (scale <= 0) return new JsonNumber(scale ? `${unscaled}e${-scale}` : unscaled);
  const digits = unscaled.replace(/\d+/, (all) => all.padStart(scale + 1, '0'));
  return new JsonNumber(`${digits.slice(0, -scale)}.${digits.slice(-scale)}`);
}

/** The name and the metadata of each field, the levels first. */
function labelFields(data: readonly Column[], levels: readonly Column[]): [string, Map<string, string>][] {
  const taken = new Set<string>();
  const label = (name: string, metadata: Record<string, string>): [string, Map<string, string>] => {
    if (taken.has(name)) throw repeatedName(name);
    taken.add(name);
    return [name, new Map(Object.entries(metadata))];
  };
  const ofData = data.map(({ name, dtype }) => label(String(name), { [DTYPE_KEY]: dtype }));
  const ofLevels = levels.map(({ name, dtype }, at) => {
    const metadata = { [DTYPE_KEY]: dtype, [LEVEL_KEY]: name === null ? 'unnamed' : 'named' };
    if (name === null) return label(`__index_level_${at}__`, metadata);
    return taken.has(`${name}`)
      ? label(`__index_level_${at}__`, { ...metadata, [NAME_KEY]: `${name}` })
      : label(`${name}`, metadata);
  });
  return [...ofLevels, ...ofData];
}

export function writeArrow<Table>(
  data: readonly Column[],
  levels: readonly Column[],
  module: ArrowModule<Table>,
): Table {
  const arrow: Arrow = module;
  const columns = [...levels, ...data];
  const chunks = columns.map((column) => writeData(column, arrow));
  const fields = labelFields(data, levels).map(
    ([name, metadata], at) => new arrow.Field(name, chunks[at].type, true, metadata),
  );
  const rows = arrow.makeData({ type: new arrow.Struct(fields), length: columns[0]?.length ?? 0, children: chunks });
  return new arrow.Table(new arrow.RecordBatch(new arrow.Schema(fields), rows));
}

/** Arrow's storage for a typed array, in which `isNull` picks the nulls. */
function fromTyped(
  arrow: Arrow,
  type: Arrow,
  data: ArrayLike<unknown>,
  isNull: (row: number) => boolean,
  more = {},
): Arrow {
  const nullBitmap = new Uint8Array(Math.ceil(data.length / 64) * 8).fill(255);
  let nullCount = 0;
  for (let row = 0; row < data.length; row++) {
    if (!isNull(row)) continue;
    nullBitmap[row >> 3] = (nullBitmap[row >> 3] as number) & ~(1 << (row & 7));
    nullCount++;
  }
  return arrow.makeData({ type, length: data.length, data, nullCount, nullBitmap, ...more });
}

const zeroForNull = (cell: unknown): unknown => cell ?? 0;

function writeData(column: Column, arrow: Arrow): Arrow {
  const { values, dtype, categories, ordered } = column;
  const cells = values.data as unknown[];
  const isNull = (row: number): boolean => cells[row] === null;
  const base = nullableBase(dtype) ?? dtype;
  if (categories) {
    const codes = new Map(categories.map((category, code) => [category, code]));
    const dictionary = arrow.makeVector(writeData(new Column(column.name, categories), arrow));
    const type = new arrow.Dictionary(dictionary.type, new arrow.Int32(), null, ordered);
    const indices = Int32Array.from(cells, (cell) => codes.get(cell) ?? 0);
    return fromTyped(arrow, type, indices, isNull, { dictionary });
  }
  if (/^(u?int|float)\d+$/.test(base)) {
    const data = base === dtype ? cells : new NDArray(values.flat(zeroForNull), undefined, base).data;
    return fromTyped(arrow, new arrow[base.replace(/^./, (first) => first.toUpperCase())](), data, isNull);
  }
  if (values.type.unit) return writeTimes(column, arrow);
  if (values.type.kind !== 'c') return writeCells(column, values.flat(), base === 'bool', arrow);
  const parts = (values.flat() as Complex[]).map(({ re, im }) => ({ real: re, imag: im }));
  return writeCells(column, parts, false, arrow);
}

/** Arrow has days, and four units from seconds down. */
function writeTimes({ name, values, zone }: Column, arrow: Arrow): Arrow {
  const { kind, unit } = values.type;
  const counts = values.data as BigInt64Array;
  const isNull = (row: number): boolean => counts[row] === NOT_A_TIME;
  if (values.dtype === 'datetime64[D]') {
    const filled = counts.map((count) => (count === NOT_A_TIME ? 0n : count));
    const days = new Column(name, filled, 'int32');
    return fromTyped(arrow, new arrow.DateDay(), days.values.data, isNull);
  }
  const code = UNITS.indexOf(unit?.name ?? '');
  const Type = kind === 'M' ? arrow.Timestamp : arrow.Duration;
  if (code >= 0) return fromTyped(arrow, new Type(code, zone), counts, isNull);
  const target = (unit?.attoseconds ?? 0n) % 10n ** 18n ? 'ns' : 's';
  return writeTimes(new Column(name, values.withUnit(target)), arrow);
}

/** The type that the first cell suggests. */
function guessType(cells: readonly unknown[], arrow: Arrow): Arrow {
  const present = cells.filter((cell) => cell !== null && cell !== undefined) as Members[];
  const [first = ''] = present;
  const field = (name: string, inner: unknown[]): Arrow => new arrow.Field(name, guessType(inner, arrow), true);
  if (isBytes(first)) return new arrow.Binary();
  if (Array.isArray(first)) return new arrow.List(field('item', present.flat()));
  if (typeof first !== 'object') return new arrow[SCALAR_TYPES[typeof first] ?? 'Null']();
  const membersNamed = (name: string): unknown[] => present.map((cell) => cell[name]);
  return new arrow.Struct([...new Set(present.flatMap(Object.keys))].map((name) => field(name, membersNamed(name))));
}

/** Arrow would fill a member that an object lacks with NaN or empty text. */
function withNulls(cell: Arrow, { typeId, children }: Arrow): unknown {
  if (typeof cell !== 'object' || cell === null) return cell ?? null;
  if (LISTS.includes(typeId)) return cell.map((item: unknown) => withNulls(item, children[0].type));
  if (typeId !== STRUCT) return cell;
  return Object.fromEntries(children.map(({ name, type }: Arrow) => [name, withNulls(cell[name], type)]));
}

function writeCells({ name }: Column, cells: unknown[], isBoolean: boolean, arrow: Arrow): Arrow {
  // Arrow forces cells into the type, so look at what it made of them.
  const textOf = (list: unknown): string =>
    plainCodec.stringify(list, { sortKeys: true, nonFinite: 'literal', exclude: { nulls: true } });
  let cause: unknown;
  try {
    const type = guessType(isBoolean ? [true] : cells, arrow);
    const vector = arrow.vectorFromArray(
      cells.map((cell) => withNulls(cell, type)),
      type,
    );
    if (textOf(readVector(null, vector).toList()) === textOf(cells)) return vector.data[0];
  } catch (error) {
    cause = error;
  }
  const remedy = 'Give its cells one type, or make them text.';
  throw new JsonError('unsupported', `Arrow has no type for the column ${describe(name)}`, { remedy, cause });
}
