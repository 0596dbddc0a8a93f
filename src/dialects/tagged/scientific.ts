// `$complex`, `$ndarray` and `$frame`. docs/arrays.md specifies them.

import { Column, Complex, type Dtype, Frame, type Label, NDArray, Series } from '../../arrays/index.js';
import { defineType, type Type } from '../../index.js';
import {
  contents,
  type DialectCall,
  isPlainObject,
  type Mark,
  type Members,
  malformed,
  type Place,
  slot,
  tag,
} from '../../kit/index.js';
import { readLongPayloads } from '../common/arrays/long-payloads.js';
import { arrayFromBase64, arrayFromList, asBase64, asLists, readHeader } from '../common/arrays/payload.js';
import type { Tags } from './tag.js';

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

function encodeArray(array: NDArray): Mark {
  const { type, shape, order } = array;
  const data = type.kind === 'O' ? asLists(array) : listsOf(array);
  const base64 = data === undefined ? asBase64(array.toBytes()) : undefined;
  return tag('$ndarray', { dtype: String(type), shape, order: order === 'F' ? order : undefined, data, base64 });
}

function encodeColumn({ name, dtype, values, categories, ordered }: Column): Members {
  const more = categories && { categories: contents(categories), ordered };
  return { name: slot(name), dtype, values: encodeArray(values), ...more };
}

function encodeFrame(frame: Frame): Mark {
  const columns = frame.data.map(encodeColumn);
  return tag('$frame', {
    columns,
    index: frame.levels.map(encodeColumn),
    series: frame instanceof Series || undefined,
  });
}

/** For the dialect's `defaults`. They have no `decode`, so what they return is written as it is. */
export const SCIENTIFIC_TYPES: readonly Type[] = [
  defineType({ name: '$complex', class: Complex, encode: (value) => tag('$complex', contents(value.toJSON())) }),
  defineType({ name: '$ndarray', class: NDArray, encode: encodeArray }),
  defineType({ name: '$frame', class: Frame, encode: encodeFrame }),
];

function membersOf(payload: unknown, allowed: readonly string[], key: string, place: Place): Members {
  if (isPlainObject(payload) && Object.keys(payload).every((name) => allowed.includes(name))) return payload;
  throw malformed(`Expected an object with only ${allowed.join(', ')} in ${key}`, place);
}

function decodeColumns(payload: unknown, place: Place): Column[] {
  if (!Array.isArray(payload)) throw malformed('Expected lists of columns in $frame', place);
  return payload.map((column) => {
    const members = membersOf(column, ['name', 'dtype', 'values', 'categories', 'ordered'], '$frame', place);
    const { name, dtype, values, categories, ordered } = members;
    const hasCategories = dtype === 'category' ? Array.isArray(categories) : categories === undefined;
    if (typeof dtype !== 'string' || !(values instanceof NDArray) || !hasCategories || !isStoredAs(dtype, values.type))
      throw malformed('Expected a dtype and an $ndarray of it for each column of $frame', place);
    return new Column(name as Label, values, dtype, { categories: categories as unknown[], ordered: ordered === true });
  });
}

/** A column must not be converted on reading: a wider dtype would allocate what the budget has not seen. */
function isStoredAs(dtype: string, { kind, name }: Dtype): boolean {
  return (
    dtype.replace(/^(datetime64\[\w+), .*/, '$1]') === name ||
    (kind === 'O' && /^(U?Int|Float|boolean|string|category)/.test(dtype))
  );
}

export const SCIENTIFIC_TAGS: Tags = {
  $complex: {
    decode(payload, place) {
      if (!Array.isArray(payload) || payload.includes(null)) throw malformed('Expected two numbers in $complex', place);
      return Complex.from(payload);
    },
  },
  $ndarray: {
    decode(payload, place, { budget }) {
      const members = membersOf(payload, ['dtype', 'shape', 'order', 'data', 'base64'], '$ndarray', place);
      const { dtype, shape, order = 'C', data, base64 } = members;
      if ((order !== 'C' && order !== 'F') || 'data' in members === 'base64' in members)
        throw malformed('Expected either data or base64, and the order C or F, in $ndarray', place);
      const header = readHeader({ dtype, shape }, place);
      if ('base64' in members) return arrayFromBase64(base64, header, budget, place).withOrder(order);
      return arrayFromList(data, { dtype, shape, order }, budget, place);
    },
  },
  $frame: {
    decode(payload, place) {
      const members = membersOf(payload, ['columns', 'index', 'series'], '$frame', place);
      const columns = decodeColumns(members.columns, place);
      const index = decodeColumns(members.index, place);
      if (members.series === undefined) return new Frame(columns, { index });
      if (members.series !== true || columns.length !== 1) throw malformed('Expected one column in a series', place);
      return new Series(columns[0] as Column, { index });
    },
  },
};

/** For the dialect's `read`: the fast path for large arrays. */
export function readLargeArrays(
  text: string,
  call: DialectCall,
  root: Place,
  decode: (json: unknown) => unknown,
): unknown {
  if (!text.includes('$ndarray')) return undefined;
  return readLongPayloads(text, call, root, { key: 'base64', isArray: ({ key }) => key === '$ndarray', decode });
}
