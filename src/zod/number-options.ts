// A model reads numbers in the way that its schema needs. The caller's own options for numbers then apply
// only where the schema has no say, as in `z.unknown()`.

import { JsonNumber, parse, type ReadOptions } from '../index.js';
import { isPlainObject, type Members, setMember, toObject } from '../kit/index.js';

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
export function rereader(asked: ReadOptions, used: ReadOptions): (json: unknown) => unknown {
  const { numbers = 'exact', parseInt, parseFloat, limits, objects = 'object' } = asked;
  const hasSameNumbers = numbers === used.numbers && !parseInt && !parseFloat;
  if (hasSameNumbers && (objects === used.objects || used.objects === 'object')) return (json) => json;
  const options: ReadOptions = { numbers, parseInt, parseFloat, limits };
  const changesBigints = numbers === 'double' || numbers === 'strict';
  const reread = (leaf: unknown): unknown =>
    leaf instanceof JsonNumber || (changesBigints && typeof leaf === 'bigint') ? parse(`${leaf}`, options) : leaf;
  return (json) => copyTree(json, reread, objects === 'ordered');
}

/** Without recursion, and with the shared values and cycles that a dialect may have made. */
function copyTree(root: unknown, convert: (leaf: unknown) => unknown, keepsOrder: boolean): unknown {
  const blank = (source: Members): Members => (keepsOrder ? toObject(Object.entries(source), true) : {});
  const copies = new Map<Members, Members>();
  const copyOf = (value: unknown): unknown => {
    if (!Array.isArray(value) && !isPlainObject(value)) return convert(value);
    const source = value as Members;
    if (!copies.has(source))
      copies.set(source, (Array.isArray(value) ? new Array(value.length) : blank(source)) as Members);
    return copies.get(source);
  };
  const result = copyOf(root);
  // A Map's iterator goes on to the entries that are added meanwhile.
  for (const [source, copy] of copies) for (const key of Object.keys(source)) setMember(copy, key, copyOf(source[key]));
  return result;
}
