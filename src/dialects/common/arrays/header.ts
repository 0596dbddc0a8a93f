// The dtype and the shape that a document claims for an array.

import { type ByteOrder, Dtype, type DtypeLike, NDArray, type Order } from '../../../arrays/index.js';
import { type ByteBudget, hookFailure, malformed, type Place } from '../../../kit/index.js';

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
    return { type, shape: lengths, order, byteLength: sizeOf(lengths) * type.itemSize };
  });
}

/** Past this `NDArray` itself refuses to make lists. */
const MOST_EMPTY_LISTS = 1 << 22;
export const LIST_BYTES = 64;

export const sizeOf = (shape: readonly number[]): number => shape.reduce((size, length) => size * length, 1);

/** How many lists stand inside the outermost one. */
export const countLists = (shape: readonly number[]): number =>
  shape.slice(0, -1).reduceRight((inner, length) => length * (1 + inner), 0);

/** A shape such as [1000000, 0] has no bytes, but whoever writes it as lists has that many to make. */
export function spendOnEmptyLists(shape: readonly number[], budget: ByteBudget, place: Place): void {
  if (shape.includes(0)) budget.spend(Math.min(countLists(shape), MOST_EMPTY_LISTS) * LIST_BYTES, place);
}
