// The Python literals in which NumPy spells record dtypes and the header of a .npy file.

import { excerpt } from '../../text/errors/pointer.js';
import { invalid } from '../errors.js';

/** Python 2 wrote `u` before some strings and `L` after some integers. */
const TOKEN = /\s*(?:u(?=['"]))?('[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"|\d+L?|True|False|[[\](){},:]|$)/y;
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|U(000[\da-f]{5}|0010[\da-f]{4})|(.))/g;
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };
const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '{': '}' };
const DEEPEST = 64;
const LONGEST = 1 << 20;

/** Lists and tuples become arrays, and dicts Maps. */
export function parseLiteral(text: string): unknown {
  const failure = (): Error => invalid(`Cannot read the NumPy description ${excerpt(text)}`);
  if (text.length > LONGEST) throw failure();
  let position = 0;

  function next(): string {
    TOKEN.lastIndex = position;
    const token = TOKEN.exec(text)?.[1];
    if (token === undefined) throw failure();
    position = TOKEN.lastIndex;
    return token;
  }

  function read(first: string, depth: number): unknown {
    if (/^['"]/.test(first)) return unquote(first);
    if (/^\w/.test(first)) return first === 'True' || (first !== 'False' && Number.parseInt(first, 10));
    if (!CLOSERS[first] || depth > DEEPEST) throw failure();
    if (first !== '{') return readItems(CLOSERS[first], (token) => read(token, depth + 1));
    return new Map(readItems('}', (token) => readPair(token, depth + 1)));
  }

  function readPair(first: string, depth: number): [unknown, unknown] {
    const key = read(first, depth);
    if (next() !== ':') throw failure();
    return [key, read(next(), depth)];
  }

  function readItems<Item>(closer: string, readItem: (first: string) => Item): Item[] {
    const items: Item[] = [];
    for (let token = next(); token !== closer; token = next()) {
      items.push(readItem(token));
      const separator = next();
      if (separator === closer) break;
      if (separator !== ',') throw failure();
    }
    return items;
  }

  const value = read(next(), 0);
  if (next() !== '') throw failure();
  return value;
}

function unquote(token: string): string {
  return token
    .slice(1, -1)
    .replace(ESCAPE, (_, byte, unit, point, other: string | undefined) =>
      other ? (CONTROLS[other] ?? other) : String.fromCodePoint(Number.parseInt(byte ?? unit ?? point, 16)),
    );
}

/** As Python's `repr`; with `ascii`, as its `ascii`. */
export function quote(text: string, ascii = false): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(ascii ? /[\\']|[^ -~]/gu : /[\\'\p{C}]|(?! )\p{Z}/gu, (character) => {
    if (character === "'" && mark === '"') return character;
    if (character === "'" || character === '\\') return `\\${character}`;
    const hex = (character.codePointAt(0) as number).toString(16);
    if (hex.length <= 2) return `\\x${hex.padStart(2, '0')}`;
    return hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`;
  });
  return mark + escaped + mark;
}

export function tuple(items: readonly unknown[]): string {
  return `(${items.join(', ')}${items.length === 1 ? ',' : ''})`;
}
