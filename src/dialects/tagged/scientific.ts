// `$complex`, `$ndarray` and `$frame`. docs/arrays.md specifies them.

import { Column, Complex, type Dtype, Frame, type Label, NDArray, Series } from '../../arrays/index.js';
import { defineType, type HookContext, JsonNumber, type Type } from '../../index.js';
import {
  type ByteBudget,
  contents,
  type Mark,
  type Members,
  type Place,
  slot,
  spendOnKeys,
  tag,
} from '../../kit/index.js';
import {
  check,
  isData,
  isObject,
  isText,
  type Payload,
  type Reading,
  type Tag,
} from '../../transformer/format/tags/tag.js';
import { withoutExcluded } from '../common/arrays/claim.js';
import { arrayFromBase64, arrayFromList, asBase64, asLists, readHeader } from '../common/arrays/payload.js';

/** Past this nobody reads the numbers, and bytes are smaller and much quicker. */
const MOST_LISTED = 1000;

/** What a bare number could lose in another tool goes in a string. */
function toStorable(element: unknown): unknown {
  if (Array.isArray(element)) return element.map(toStorable);
  if (element instanceof Complex) return toStorable(element.toJSON());
  if (Object.is(element, -0)) return '-0';
  return typeof element === 'bigint' || (typeof element === 'number' && !Number.isFinite(element))
    ? `${element}`
    : element;
}

/** The array as lists, if it is small and they give every bit back: a NaN may carry a payload. */
function listsOf(array: NDArray): unknown {
  const { shape, type } = array;
  if (shape.reduce((size, length) => size * (length || 1), 1) > MOST_LISTED || /[SV]/.test(type.kind)) return undefined;
  try {
    const lists = toStorable(array.toJSON());
    const bytes = array.toBytes();
    const again = NDArray.fromList(lists, type, { shape }).toBytes();
    return again.every((byte, at) => byte === bytes[at]) ? lists : undefined;
  } catch {
    // Its bytes are no values of its dtype, such as text with a code past Unicode.
    return undefined;
  }
}

function encodeArray(array: NDArray, { options }: HookContext): Mark {
  const { type, shape, order } = withoutExcluded(array, options);
  const data = type.kind === 'O' ? asLists(array) : listsOf(array);
  const base64 = data === undefined ? asBase64(array.toBytes()) : undefined;
  return tag('$ndarray', { dtype: String(type), shape, order: order === 'F' ? order : undefined, data, base64 });
}

function encodeColumn({ name, dtype, values, categories, ordered }: Column, context: HookContext): Members {
  const more = categories && { categories: contents(categories), ordered };
  return { name: slot(name), dtype, values: encodeArray(values, context), ...more };
}

function encodeFrame(whole: Frame, context: HookContext): Mark {
  const frame = withoutExcluded(whole, context.options);
  return tag('$frame', {
    columns: frame.data.map((column) => encodeColumn(column, context)),
    index: frame.levels.map((column) => encodeColumn(column, context)),
    series: frame instanceof Series || undefined,
  });
}

/** For the dialect's `defaults`. They have no `decode`, so what they return is written as it is. */
export const SCIENTIFIC_TYPES: readonly Type[] = [
  defineType({ name: '$complex', class: Complex, encode: (value) => tag('$complex', contents(value.toJSON())) }),
  defineType({ name: '$ndarray', class: NDArray, encode: encodeArray }),
  defineType({ name: '$frame', class: Frame, encode: encodeFrame }),
];

/** What these tags need of the dialect's decoder. */
export interface ScientificReading extends Reading {
  readonly budget: ByteBudget;
}

const OBJECT_DTYPE = /^(object_?|[|<>=]?O8?)$/;
const NUMBER_TAGS = ['$number', '$bigint', '$decimal'];

/** Whether nested lists hold nothing that stands for more than its text. */
function holdsScalars(written: unknown): boolean {
  const pending = [written];
  while (pending.length > 0) {
    const node = pending.pop();
    if (Array.isArray(node)) for (const child of node) pending.push(child);
    else if (isObject(node) && !isData(node, NUMBER_TAGS)) return false;
  }
  return true;
}

function isNested(written: unknown, rank: number): boolean {
  return rank === 0 || (Array.isArray(written) && written.every((row) => isNested(row, rank - 1)));
}

function isArrayPayload(written: unknown): boolean {
  if (!isData(written, ['dtype', 'shape', 'order', 'data', 'base64'])) return false;
  const { dtype, shape, order = 'C', data, base64 } = written;
  if (!isText(dtype) || !Array.isArray(shape) || !holdsScalars(shape) || (order !== 'C' && order !== 'F')) return false;
  if (data === undefined) return isText(base64);
  return (
    base64 === undefined && (OBJECT_DTYPE.test(dtype) ? isNested(data, Math.min(shape.length, 64)) : holdsScalars(data))
  );
}

function isColumnPayload(written: unknown): boolean {
  if (!isData(written, ['name', 'dtype', 'values', 'categories', 'ordered'])) return false;
  const { dtype, values, categories } = written;
  const hasCategories = dtype === 'category' ? Array.isArray(categories) : categories === undefined;
  return isText(dtype) && isData(values, ['$ndarray']) && hasCategories;
}

function decodeColumn(payload: Payload, place: Place, reading: ScientificReading): Column {
  const { name, dtype, values, categories, ordered } = payload;
  check(values instanceof NDArray && isStoredAs(dtype, values.type));
  // Columns may share a name of several parts, which is copied and joined for each.
  const parts: unknown[] = Array.isArray(name) ? name : [];
  reading.budget.spendValues(parts.length, place);
  for (const part of parts) reading.budget.spendValues(1, place, textLength(part));
  if (categories) spendOnKeys(categories, reading.budget, place);
  if (/^(U?Int|Float)/.test(dtype)) {
    // Each cell is converted, and many may be references to one long number.
    for (const cell of values.data as unknown[]) reading.budget.spendValues(1, place, textLength(cell));
  }
  return new Column(name as Label, values, dtype, { categories, ordered: ordered === true });
}

/** About how long the text of a string or an exact number is. */
function textLength(value: unknown): number {
  if (typeof value === 'bigint') return value.toString(16).length;
  return isText(value) ? value.length : value instanceof JsonNumber ? value.text.length : 0;
}

/** A column must not be converted on reading: a wider dtype would allocate what the budget has not seen. */
function isStoredAs(dtype: string, { kind, name }: Dtype): boolean {
  return (
    dtype.replace(/^(datetime64\[\w+), .*/, '$1]') === name ||
    (kind === 'O' && /^(U?Int|Float|boolean|str|category)/.test(dtype))
  );
}

export const SCIENTIFIC_TAGS: Readonly<Record<'$complex' | '$ndarray' | '$frame', Tag>> = {
  $complex: {
    accepts: (written) => Array.isArray(written) && !written.includes(null) && holdsScalars(written),
    decode: (parts) => Complex.from(parts),
  },
  $ndarray: {
    accepts: isArrayPayload,
    decode({ dtype, shape, order = 'C', data, base64 }, place, reading) {
      const { budget } = reading as ScientificReading;
      const header = readHeader({ dtype, shape }, place);
      if (base64 !== undefined) return arrayFromBase64(base64, header, budget, place).withOrder(order);
      return arrayFromList(data, { dtype, shape, order }, budget, place);
    },
  },
  $frame: {
    accepts: (written) =>
      isData(written, ['columns', 'index', 'series']) &&
      [written.columns, written.index].every((list) => Array.isArray(list) && list.every(isColumnPayload)),
    decode(payload, place, reading) {
      const decode = (column: unknown): Column => decodeColumn(column, place, reading as ScientificReading);
      const columns: Column[] = payload.columns.map(decode);
      const index: Column[] = payload.index.map(decode);
      if (payload.series === undefined) return new Frame(columns, { index });
      check(payload.series === true && columns.length === 1);
      return new Series(columns[0] as Column, { index });
    },
  },
};
