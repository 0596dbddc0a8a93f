// A model reads numbers in the way that its schema needs. The caller's own options for numbers then apply
// only where the schema has no say, as in `z.unknown()`.

import { JsonNumber, parse, type ReadOptions } from '../index.js';
import { isPlainObject, type Members, setMember, toObject } from '../kit/index.js';
import type { Reading } from './forms/form.js';

const keepText = (text: string): JsonNumber => new JsonNumber(text);

/** Options that lose nothing. Only `'exact'` is on the reader's fast path. */
export function losslessOptions(asked: ReadOptions, needsSpelling: boolean): ReadOptions {
  return {
    numbers: needsSpelling || asked.numbers === 'text' ? 'text' : 'exact',
    ...(asked.parseInt && { parseInt: keepText }),
    ...(asked.parseFloat && { parseFloat: keepText }),
  };
}

/** Turns a tree that was read with `used` into the one that `asked` gives. It copies: a union may try again. */
export function rereader(asked: ReadOptions, used: ReadOptions): (json: unknown, reading: Reading) => unknown {
  const { numbers = 'exact', parseInt, parseFloat, limits, objects = 'object' } = asked;
  const hasSameNumbers = numbers === used.numbers && !parseInt && !parseFloat;
  if (hasSameNumbers && (objects === used.objects || used.objects === 'object')) return (json) => json;
  const options: ReadOptions = { numbers, parseInt, parseFloat, limits };
  const changesBigints = numbers === 'double' || numbers === 'strict';
  const reread = (leaf: unknown, reading: Reading): unknown => {
    if (!(leaf instanceof JsonNumber || (changesBigints && typeof leaf === 'bigint'))) return leaf;
    reading.spendOnRepeat(leaf);
    return parse(`${leaf}`, options);
  };
  return (json, reading) =>
    copyTree(json, (leaf) => reread(leaf, reading), objects === 'ordered', reading.copies ?? new Map());
}

/** Without recursion, and with the shared values and cycles that a dialect may have made. */
function copyTree(
  root: unknown,
  convert: (leaf: unknown) => unknown,
  keepsOrder: boolean,
  copies: Map<object, object>,
): unknown {
  const blank = (source: Members): Members => (keepsOrder ? toObject(Object.entries(source), true) : {});
  const unfilled: Members[] = [];
  const copyOf = (value: unknown): unknown => {
    if (!Array.isArray(value) && !isPlainObject(value)) return convert(value);
    if (!copies.has(value)) {
      copies.set(value, Array.isArray(value) ? blankList(value.length) : blank(value));
      unfilled.push(value as Members);
    }
    return copies.get(value);
  };
  const result = copyOf(root);
  for (const source of unfilled)
    for (const key of Object.keys(source)) setMember(copies.get(source) as Members, key, copyOf(source[key]));
  return result;
}

/** `new Array(length)` would take the room of a sparse array's whole length. */
function blankList(length: number): unknown[] {
  const list: unknown[] = [];
  if (length === 0) return list;
  list[length - 1] = undefined;
  delete list[length - 1];
  return list;
}
