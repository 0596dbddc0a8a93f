// The parts that all array forms share: a dtype and a shape, then the elements as bytes or as lists.

import { type ByteOrder, Dtype, type DtypeLike, NDArray, type Order } from '../../../arrays/index.js';
import { toJson } from '../../../index.js';
import {
  type ByteBudget,
  contents,
  decodeBase64,
  hookFailure,
  type Mark,
  malformed,
  type Place,
  slot,
} from '../../../kit/index.js';

/** What a document says about an array, checked. */
export interface ArrayHeader {
  readonly type: Dtype;
  readonly shape: readonly number[];
  readonly order: Order;
  readonly byteLength: number;
}

/** The same, as it stands in the document. */
export interface ClaimedHeader {
  readonly dtype: unknown;
  readonly shape: unknown;
  /** `'little'` or `'big'`, where the format gives it apart from the dtype. */
  readonly byteOrder?: unknown;
  readonly order?: Order;
}

/** Runs code from `jsonwright/arrays`, whose errors have no path of their own. */
export function at<T>(place: Place, build: () => T): T {
  try {
    return build();
  } catch (cause) {
    throw hookFailure(cause, { path: place.path });
  }
}

export function readHeader({ dtype, shape, byteOrder, order = 'C' }: ClaimedHeader, place: Place): ArrayHeader {
  if (byteOrder !== undefined && byteOrder !== 'little' && byteOrder !== 'big')
    throw malformed('The byte order of an array is neither "little" nor "big"', place);
  return at(place, () => {
    const type = Dtype.from(dtype as DtypeLike, byteOrder as ByteOrder | undefined);
    const lengths = NDArray.checkShape(shape);
    return { type, shape: lengths, order, byteLength: lengths.reduce((size, n) => size * n, type.itemSize) };
  });
}

export function arrayFromBytes(bytes: Uint8Array, { type, shape, order }: ArrayHeader, place: Place): NDArray {
  return at(place, () => NDArray.fromBytes(bytes, shape, type, { order }));
}

/** Compares the text's length with the shape before it decodes anything. */
export function arrayFromBase64(text: unknown, header: ArrayHeader, budget: ByteBudget, place: Place): NDArray {
  const { type, shape, byteLength } = header;
  if (typeof text === 'string' && text.length % 4 === 0 && text.length !== 4 * Math.ceil(byteLength / 3)) {
    const problem = `The shape [${shape.join(', ')}] of ${type} needs ${byteLength} bytes`;
    throw malformed(`${problem}, but there are ${text.length} characters of base64`, place);
  }
  return arrayFromBytes(decodeBase64(text, budget, place), header, place);
}

/** From nested lists in row order, or from one flat list. A missing dtype or shape is taken from the lists. */
export function arrayFromList(list: unknown, claimed: ClaimedHeader, budget: ByteBudget, place: Place): NDArray {
  return at(place, () => {
    const shape = claimed.shape === undefined ? undefined : NDArray.checkShape(claimed.shape);
    const size = shape?.reduce((count, length) => count * length, 1);
    const isFlat = Number(shape?.length) > 1 && Array.isArray(list) && list.length === size && !Array.isArray(list[0]);
    const header = shape && claimed.dtype !== undefined && !isFlat ? readHeader(claimed, place) : undefined;
    if (header?.type.itemSize && header.byteLength <= budget.left) {
      budget.spend(header.byteLength, place);
      return NDArray.fromList(list, header.type, header);
    }
    // The lists are looked at first, so that a wrong shape is not reported as a large one.
    const cells = isFlat ? new NDArray(list, shape, 'object') : NDArray.fromList(list, 'object', { shape });
    return arrayFromCells(cells, claimed, budget, place);
  });
}

/** Packs an array of dtype object into the dtype that the document claims. */
function arrayFromCells(cells: NDArray, claimed: ClaimedHeader, budget: ByteBudget, place: Place): NDArray {
  const { shape } = cells;
  const values = cells.data as unknown[];
  const type = claimed.dtype === undefined ? undefined : readHeader({ ...claimed, shape }, place).type;
  // Where the width is open, the longest text sets it for all.
  const widest = (most: number, value: unknown): number => Math.max(most, 4 * ((value as string)?.length || 0));
  budget.spend(values.length * (type?.itemSize || values.reduce(widest, 16)), place);
  const array = new NDArray(values, shape, type);
  return claimed.order === 'F' ? array.withOrder('F') : array;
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
