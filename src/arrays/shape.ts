import { JsonError } from '../text/errors/error.js';
import { describe, invalid } from './errors.js';
import { toInteger } from './numbers.js';

/** As in NumPy 2. It also bounds every recursion over dimensions. */
export const HIGHEST_RANK = 64;
/** A shape such as [1e9, 0] or [1e6, 1, 1, …] costs little to claim, but its lists would fill the memory. */
const MOST_EMPTY_LISTS = 1 << 22;
const MOST_SPARE_LISTS = 1 << 20;
const LISTS_AN_ELEMENT = 8;

export type List = ArrayLike<unknown>;

export function isList(value: unknown): value is List {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function toCount(value: unknown): number | undefined {
  const count = Number(toInteger(value));
  return Number.isSafeInteger(count) && count >= 0 ? count : undefined;
}

export function checkShape(shape: unknown): number[] {
  const counts = isList(shape) && shape.length <= HIGHEST_RANK ? Array.from(shape, toCount) : [undefined];
  if (counts.includes(undefined) || !Number.isSafeInteger(sizeOf(counts.filter(Boolean) as number[])))
    throw invalid('Invalid shape', `Give a list of up to ${HIGHEST_RANK} whole numbers from 0.`);
  return counts as number[];
}

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((size, length) => size * length, 1);
}

export function spellShape(shape: readonly number[]): string {
  return `[${shape.join(', ')}]`;
}

/** The words for the element at a row-major position. */
export function elementAt(position: number, shape: readonly number[]): string {
  const indices = shape.map((length, axis) => `[${Math.floor(position / sizeOf(shape.slice(axis + 1))) % length}]`);
  return shape.length ? `element ${indices.join('')}` : 'the value';
}

/** The shape that the first element of each level suggests. */
export function firstShape(list: unknown, isElement?: (list: List) => boolean): number[] {
  const shape: number[] = [];
  for (let level = list; isList(level) && !isElement?.(level); level = level[0]) {
    if (shape.push(level.length) > HIGHEST_RANK) throw invalid(`The lists nest deeper than ${HIGHEST_RANK}`);
  }
  return shape;
}

/** The innermost of nested lists, which must have this shape. For rank 0, one row with the value in it. */
export function rowsOf(list: unknown, shape: readonly number[]): List[] {
  const rows: List[] = [];
  const indices: number[] = [];
  function collect(level: unknown, axis: number): void {
    if (!isList(level) || level.length !== shape[axis]) {
      const place = axis ? ` at [${indices.slice(0, axis).join('][')}]` : '';
      const found = isList(level) ? `a list of ${level.length}` : describe(level);
      throw invalid(`The shape ${spellShape(shape)} needs a list of ${shape[axis]}${place}, but there is ${found}`);
    }
    if (axis + 1 === shape.length) rows.push(level);
    for (let index = 0; axis + 1 < shape.length && index < level.length; index++) {
      indices[axis] = index;
      collect(level[index], axis + 1);
    }
  }
  if (shape.length === 0) return [[list]];
  collect(list, 0);
  return rows;
}

export function joinRows(rows: readonly List[]): List {
  if (rows.length === 1) return rows[0] as List;
  const elements: unknown[] = [];
  for (const row of rows) for (let index = 0; index < row.length; index++) elements.push(row[index]);
  return elements;
}

/** How many lists stand inside the outermost one. */
function countLists(shape: readonly number[]): number {
  return shape.slice(0, -1).reduceRight((inner, length) => length * (1 + inner), 0);
}

/** Nested lists whose innermost are made by `row`. For rank 0, the only element. */
export function nest(shape: readonly number[], row: (start: number, end: number) => List): unknown {
  if (shape.length === 0) return row(0, 1)[0];
  const size = sizeOf(shape);
  if (countLists(shape) > (size ? MOST_SPARE_LISTS + LISTS_AN_ELEMENT * size : MOST_EMPTY_LISTS)) {
    const remedy = 'Write it in a form that records the shape beside the bytes, such as that of the numpy dialect.';
    throw new JsonError('limit', `The shape ${spellShape(shape)} is too many empty lists`, { remedy });
  }
  let start = 0;
  function build(axis: number): List {
    const length = shape[axis] as number;
    if (axis + 1 < shape.length) return Array.from({ length }, () => build(axis + 1));
    start += length;
    return row(start - length, start);
  }
  return build(0);
}
