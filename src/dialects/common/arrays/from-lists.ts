// Arrays whose elements stand in a document as lists.

import { Complex, type Dtype, NDArray } from '../../../arrays/index.js';
import { JsonError, parse } from '../../../index.js';
import { type ByteBudget, kindOf, type Place } from '../../../kit/index.js';
import { at, type ClaimedHeader, countLists, LIST_BYTES, readHeader, sizeOf, spendOnEmptyLists } from './header.js';

const HIGHEST_RANK = 64;
const SLOT_BYTES = 8;

/** From nested lists in row order, or from one flat list. A missing dtype or shape is taken from the lists. */
export function arrayFromList(list: unknown, claimed: ClaimedHeader, budget: ByteBudget, place: Place): NDArray {
  if (typeof claimed.dtype === 'string' && LONG_DOUBLE.test(claimed.dtype))
    return fromLongDoubles(list, claimed, budget, place);
  return at(place, () => {
    const shape = claimed.shape === undefined ? undefined : NDArray.checkShape(claimed.shape);
    const isFlat =
      shape && shape.length > 1 && Array.isArray(list) && list.length === sizeOf(shape) && !Array.isArray(list[0]);
    const header = shape && claimed.dtype !== undefined && !isFlat ? readHeader(claimed, place) : undefined;
    spendOnWalk(list, shape?.length ?? HIGHEST_RANK, header?.type, budget, place);
    if (isFlat) spendOnEmptyLists(shape, budget, place);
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
  if (type?.fields) budget.spendValues(values.length * countScalars(type), place, SLOT_BYTES);
  const array = new NDArray(values, shape, type);
  return claimed.order === 'F' ? array.withOrder('F') : array;
}

/** References can make one row stand for many. Lists unlike the first of their level end the walk, so those tell. */
function spendOnWalk(list: unknown, rank: number, type: Dtype | undefined, budget: ByteBudget, place: Place): void {
  const lengths: number[] = [];
  for (let level = list; lengths.length < rank && isList(level); level = level[0]) lengths.push(level.length);
  budget.spendValues(countLists(lengths), place, LIST_BYTES);
  budget.spendValues(sizeOf(lengths) * (type ? countScalars(type) : 1), place, SLOT_BYTES);
}

/** It must not look into a cell, which in a cycle is still a placeholder. */
const isList = (value: unknown): value is unknown[] =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

function countScalars({ fields }: Dtype): number {
  return fields?.reduce((count, { type, shape }) => count + sizeOf(shape) * countScalars(type), 0) ?? 1;
}

const LONG_DOUBLE = /^(?:[<>=]?(?:f1[26]|c24|c32)|float(?:96|128)|complex(?:192|256)|c?longdouble)$/;
/** The largest double has 309 digits. */
const LONGEST_DOUBLE = 400;
const longDoubles = new WeakMap<NDArray, string>();

/** The dtype that an array of doubles had in its document, if that was a long double. Only lists can have it. */
export function longDoubleOf(array: NDArray): string | undefined {
  return longDoubles.get(array);
}

/** Whether a double has every digit of the numbers in a cell, which may be the text of a complex one. */
function fitsDoubles(cell: unknown): boolean {
  if (typeof cell !== 'string' && typeof cell !== 'bigint' && kindOf(cell) !== 'json-number') return true;
  return (String(cell).match(/(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?/gi) ?? []).every((text) => {
    const value = text.length < LONGEST_DOUBLE ? parse(text) : undefined;
    return (
      typeof value === 'number' ||
      (typeof value === 'bigint' && Number.isFinite(Number(value)) && BigInt(Number(value)) === value)
    );
  });
}

/** Python's `json` has no form for a long double, so programs write its `str`. */
function fromRealText(cell: unknown): unknown {
  return typeof cell === 'string' && !/[ji]\)?$/i.test(cell) ? Complex.from(cell).re : cell;
}

function fromLongDoubles(list: unknown, claimed: ClaimedHeader, budget: ByteBudget, place: Place): NDArray {
  const name = claimed.dtype as string;
  const cells = arrayFromList(list, { ...claimed, dtype: 'object' }, budget, place);
  return at(place, () => {
    if (!(cells.data as unknown[]).every(fitsDoubles)) {
      const remedy =
        'Convert it to float64 or complex128 first, or read the document with parse, which keeps the digits.';
      throw new JsonError('unsupported', `The long doubles of this ${name} array have more digits than JavaScript's`, {
        remedy,
      });
    }
    const isComplex = /^.?c/.test(name);
    const values = isComplex ? cells : new NDArray(cells.flat(fromRealText), cells.shape, 'object');
    const array = arrayFromCells(values, { ...claimed, dtype: isComplex ? 'complex128' : 'float64' }, budget, place);
    longDoubles.set(array, name);
    return array;
  });
}
