// Reads the ways in which NumPy spells a dtype: names, codes, `descr` lists and the text of record dtypes.

import { JsonError } from '../../text/errors/error.js';
import { describe, invalid } from '../errors.js';
import { checkShape, sizeOf, toCount } from '../shape.js';
import { parseLiteral } from './python-literal.js';
import { parseUnit, type TimeUnit } from './times.js';

/** Whether the least or the most significant byte of a number comes first. */
export type ByteOrder = 'little' | 'big';

/** NumPy's letters: bool, signed, unsigned, float, complex, datetime, timedelta, text, bytes, record or void, object. */
export type DtypeKind = 'b' | 'i' | 'u' | 'f' | 'c' | 'M' | 'm' | 'U' | 'S' | 'V' | 'O';

export interface FieldOf<Type> {
  /** Its key in the objects of `toList`. */
  readonly name: string;
  /** The dtype of its elements. */
  readonly type: Type;
  /** Where it begins in the record, in bytes. */
  readonly offset: number;
  /** `[]`, unless each record holds an array here. */
  readonly shape: readonly number[];
}

export interface DtypeParts {
  readonly kind: DtypeKind;
  readonly itemSize: number;
  readonly byteOrder?: ByteOrder;
  readonly unit?: TimeUnit | undefined;
  readonly fields?: readonly FieldOf<DtypeParts>[] | undefined;
  /** How many fields and gaps were read for it, nested ones too. */
  readonly fieldCount?: number;
}

/** The name for each code that has one. */
export const NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    b1: 'bool',
    i1: 'int8',
    i2: 'int16',
    i4: 'int32',
    i8: 'int64',
    u1: 'uint8',
    u2: 'uint16',
    u4: 'uint32',
    u8: 'uint64',
    f2: 'float16',
    f4: 'float32',
    f8: 'float64',
    c8: 'complex64',
    c16: 'complex128',
    M8: 'datetime64',
    m8: 'timedelta64',
    O8: 'object',
  }),
);

const ALIASES = { '?': 'b1', bool_: 'b1', int: 'i8', float: 'f8', complex: 'c16', str: 'U', bytes: 'S', O: 'O8' };
const CODES = new Map([...Object.entries(ALIASES), ...[...NAMES].map(([code, name]) => [name, code] as const)]);
const LONG_DOUBLE = /^(?:float(?:96|128)|complex(?:192|256)|c?long(?:double|float)|[gG]|f1[26]|c24|c32)$/;
const LARGEST_ITEM = 2 ** 31 - 1;
const DEEPEST = 16;
/** Lists that share their parts can spell far more fields than they are long. */
const MOST_FIELDS = 1 << 17;

export function parseDtype(spelling: unknown, depth = 0): DtypeParts {
  let parts: DtypeParts | undefined;
  if (depth > DEEPEST) throw invalid(`Records nest deeper than ${DEEPEST}`);
  if (Array.isArray(spelling)) parts = parseDescr(spelling, depth);
  else if (spelling instanceof Map) parts = parseDict(spelling, depth);
  else if (typeof spelling === 'string') {
    const text = spelling.replace(/^\(numpy\.record, (.*)\)$/s, '$1');
    parts = /^[[{]/.test(text) ? parseDtype(parseLiteral(text), depth) : parseScalar(text);
  }
  if (parts && parts.itemSize <= LARGEST_ITEM) return parts;
  const remedy = "Give one of NumPy's, such as 'float64', '<i2', 'datetime64[ms]' or '<U8'.";
  throw new JsonError('unknown-type', `Unknown dtype ${describe(spelling)}`, { remedy });
}

function parseScalar(text: string): DtypeParts | undefined {
  const [, mark, word = '', unitText] = /^([<>|=]?)([\w?]+)(?:\[(\w+)\])?$/.exec(text) ?? [];
  if (LONG_DOUBLE.test(word)) {
    const remedy = 'Its layout differs between machines. Convert it to float64 or complex128 first.';
    throw new JsonError('unsupported', `The dtype ${text} is a long double, which JavaScript cannot hold`, { remedy });
  }
  const code = CODES.get(word) ?? word;
  if (!NAMES.has(code) && !/^[USV]\d*$/.test(code)) return undefined;
  const kind = code[0] as DtypeKind;
  const unit = unitText && /m/i.test(kind) ? parseUnit(unitText) : undefined;
  if (unitText && !unit) return undefined;
  const itemSize = Number(code.slice(1)) * (kind === 'U' ? 4 : 1);
  return { kind, itemSize, unit, byteOrder: mark === '>' && hasByteOrder(kind, itemSize) ? 'big' : 'little' };
}

export function hasByteOrder(kind: DtypeKind, itemSize: number): boolean {
  return itemSize !== 1 && !'SVO'.includes(kind);
}

/** `[name, dtype, shape?]` for each field, where a void without a name is padding. */
function parseDescr(entries: readonly unknown[], depth: number): DtypeParts | undefined {
  const fields: FieldOf<DtypeParts>[] = [];
  let offset = 0;
  let fieldCount = 0;
  for (const entry of entries) {
    if (!Array.isArray(entry) || entry.length > 3) return undefined;
    const field = toField(entry[0], entry[1], entry[2], offset, depth);
    fieldCount = countField(fieldCount, field);
    if (field.name === '' && field.type.kind !== 'V') return entries.length === 1 ? field.type : undefined;
    if (field.name !== '') fields.push(field);
    offset = endOf(field);
  }
  return { ...toRecord(fields, offset), fieldCount };
}

/** The form for records with gaps. A format is a dtype, or a pair of a dtype and a shape. */
function parseDict(dict: ReadonlyMap<unknown, unknown>, depth: number): DtypeParts | undefined {
  const [names, formats, offsets] = ['names', 'formats', 'offsets'].map((key) => dict.get(key));
  if (!Array.isArray(names) || !Array.isArray(formats) || !Array.isArray(offsets)) return undefined;
  let fieldCount = 0;
  const fields = names.map((name, index) => {
    const format: unknown = formats[index];
    const hasShape = Array.isArray(format) && Array.isArray(format[1]) && typeof format[1][0] === 'number';
    const [type, shape] = hasShape ? format : [format];
    const field = toField(name, type, shape, toCount(offsets[index]) ?? -1, depth);
    fieldCount = countField(fieldCount, field);
    return field;
  });
  return { ...toRecord(fields, toCount(dict.get('itemsize')) ?? -1), fieldCount };
}

function countField(count: number, { type }: FieldOf<DtypeParts>): number {
  const total = count + 1 + (type.fieldCount ?? 0);
  if (total <= MOST_FIELDS) return total;
  throw new JsonError('limit', `A record has more than ${MOST_FIELDS} fields`, { remedy: 'Use several arrays.' });
}

function toField(name: unknown, spelling: unknown, shape: unknown, offset: number, depth: number): FieldOf<DtypeParts> {
  if (typeof name !== 'string') throw invalid(`The name of a field is ${describe(name)}`, 'Titles are not supported.');
  const type = parseDtype(spelling, depth + 1);
  return { name, type, offset, shape: checkShape(typeof shape === 'number' ? [shape] : (shape ?? [])) };
}

export function endOf({ offset, type, shape }: FieldOf<DtypeParts>): number {
  return offset + type.itemSize * sizeOf(shape);
}

function toRecord(fields: readonly FieldOf<DtypeParts>[], itemSize: number): DtypeParts {
  const names = new Set<string>();
  let end = 0;
  for (const field of fields) {
    const fault =
      (names.has(field.name) && 'occurs twice') ||
      (field.type.kind === 'O' && 'holds objects') ||
      (endOf(field) === field.offset && 'has no size') ||
      ((field.offset < end || endOf(field) > itemSize) && 'overlaps another or lies outside the record');
    if (fault) throw invalid(`The field ${describe(field.name)} ${fault}`);
    names.add(field.name);
    end = endOf(field);
  }
  return { kind: 'V', itemSize: Math.max(itemSize, 0), fields: fields.length ? fields : undefined };
}
