import { JsonNumber, parse, stringify } from 'jsonwright';
import { pick, type Random } from './random.js';

const FRAGMENTS = [
  ...'{}[]",:\\/\'*-+.eE019 \n\0é😀',
  '\ud800',
  '\\u00',
  'NaN',
  '-Infinity',
  'null',
  '1e400',
  '12345678901234567890',
  '//',
  '/*',
  '0x',
];
const KEYS = ['__proto__', 'constructor', 'prototype', 'toString', 'length', 'then', 'toJSON', '0', ''];
const VALUES = [
  null,
  true,
  0,
  -1,
  1.5,
  2 ** 31,
  2 ** 32,
  1e15,
  10n ** 30n,
  new JsonNumber('1e999999999'),
  '',
  '-1',
  '1e999999999',
  'AAAA',
  '/0',
  ...KEYS,
];

/** Damage to the text, which mostly breaks the grammar. */
export function mutateText(random: Random, text: string): string {
  const at = random(text.length + 1);
  const from = random(text.length + 1);
  const insert = pick(random, [
    '',
    pick(random, FRAGMENTS),
    pick(random, FRAGMENTS),
    text.slice(from, from + random(30)),
  ]);
  return text.slice(0, at) + insert + (random(20) ? text.slice(at + random(3)) : '');
}

function slotsOf(node: unknown, slots: [Map<string, unknown> | unknown[], string | number, unknown][] = []) {
  if (node instanceof Map || Array.isArray(node)) {
    for (const [key, child] of node.entries()) {
      slots.push([node, key, child]);
      slotsOf(child, slots);
    }
  }
  return slots;
}

const read = (text: string) => parse(text, { syntax: 'python', objects: 'map', numbers: 'text' });

/** Damage that leaves valid JSON, and so reaches a dialect's decoder. Parts come from `donor`. */
export function mutateTree(random: Random, text: string, donor: string): string {
  const root = [read(text)];
  const [container, key, old] = pick(random, slotsOf(root));
  const [, donorKey, donorValue] = pick(random, slotsOf([read(donor)]));
  const changed =
    typeof old === 'string' ? mutateText(random, old) : typeof old === 'number' ? old + random(3) - 1 : [old];
  const value = pick(random, [
    pick(random, VALUES),
    pick(random, VALUES),
    donorValue,
    changed,
    changed,
    [],
    new Map(),
    [2 ** 31, 2 ** 31],
    [2 ** 31, 0],
  ]);
  const action =
    container === root ? 'replace' : pick(random, ['replace', 'replace', 'replace', 'rename', 'remove', 'add']);
  if (Array.isArray(container)) {
    container.splice(Number(key), action === 'add' ? 0 : 1, ...(action === 'remove' ? [] : [value]));
  } else {
    if (action === 'rename' || action === 'remove') container.delete(String(key));
    const newKey = action === 'replace' ? String(key) : pick(random, [pick(random, KEYS), String(donorKey)]);
    if (action !== 'remove') container.set(newKey, action === 'rename' ? old : value);
  }
  return stringify(root[0], { nonFinite: 'literal' });
}
