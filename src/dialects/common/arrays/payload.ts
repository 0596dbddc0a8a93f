// The parts that all array forms share: a dtype and a shape, then the elements as bytes or as lists.

import { type Dtype, NDArray } from '../../../arrays/index.js';
import { toJson } from '../../../index.js';
import {
  type ByteBudget,
  contents,
  decodeBase64,
  type Mark,
  malformed,
  type Place,
  slot,
  verbatim,
} from '../../../kit/index.js';
import { type ArrayHeader, at, spendOnEmptyLists } from './header.js';

export { arrayFromList, longDoubleOf } from './from-lists.js';
export { type ArrayHeader, at, type ClaimedHeader, readHeader, spendOnEmptyLists } from './header.js';

export function arrayFromBytes(bytes: Uint8Array, { type, shape, order }: ArrayHeader, place: Place): NDArray {
  return at(place, () => NDArray.fromBytes(bytes, shape, type, { order }));
}

/** Compares the text's length with the shape before it decodes anything. */
export function arrayFromBase64(text: unknown, header: ArrayHeader, budget: ByteBudget, place: Place): NDArray {
  const { type, shape, byteLength } = header;
  if (typeof text === 'string' && text.length % 4 === 0 && text.length !== 4 * Math.ceil(byteLength / 3)) {
    const problem = `The shape [${shape.join(', ')}] of ${type.fields ? 'records' : type} needs ${byteLength} bytes`;
    throw malformed(`${problem}, but there are ${text.length} characters of base64`, place);
  }
  spendOnEmptyLists(shape, budget, place);
  return arrayFromBytes(decodeBase64(text, budget, place), header, place);
}

/** Inside `verbatim` this is written as base64, without a scan for escapes, and in pieces when streaming. */
export function asBase64(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/**
 * Nested lists, for use inside `verbatim`. The elements are the user's data, so float rules and the dialect's own
 * apply to them. `convert` is as in `toList`; without it they are as in plain `stringify`.
 */
export function asLists(array: NDArray, convert?: (element: unknown, type: Dtype) => unknown): Mark {
  // Lists without elements need no mark each, and a shape such as [4000000, 0] has many.
  if (array.size === 0) return verbatim(array.toList() as unknown[]);
  const rank = array.shape.length;
  // A cell that a filter leaves out becomes null, or the lists would no longer fit the shape.
  const cells = (row: unknown[]): unknown[] => (array.type.kind === 'O' ? row.map((cell) => slot(cell)) : row);
  const mark = (list: unknown[], axis: number, index?: number): Mark =>
    contents(axis === rank - 1 ? cells(list) : list.map((row, at) => mark(row as unknown[], axis + 1, at)), index);
  const lists = convert ? array.toList(convert) : array[toJson]();
  return rank === 0 ? slot(lists) : mark(lists as unknown[], 0);
}

/** For `convert`: a record as Python's `tolist` gives it, without its names. */
export function recordAsList(element: unknown, { fields }: Dtype): unknown {
  return fields ? fields.map(({ name }) => (element as Record<string, unknown>)[name]) : element;
}
