import fc from 'fast-check';
import { defineType } from 'jsonwright';
import { anyKey, anyString } from '../../support/arbitraries.js';
import { Link } from './samples.js';

export class Pair {
  constructor(left, right) {
    Object.assign(this, { left, right });
  }
}
export const pairType = defineType({
  name: 'Pair',
  class: Pair,
  encode: (pair) => [pair.left, pair.right],
  decode: ([left, right]) => new Pair(left, right),
});

const define = (object, key, value) =>
  Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
const CONTAINERS = [
  [() => ({}), define],
  [() => Object.create(null), define],
  [() => new Link(), define],
  [() => new TypeError('m'), define],
  [() => new Pair(), (pair, key, value) => define(pair, key.length % 2 ? 'left' : 'right', value)],
  [() => [], (array, key, value) => define(array, array.length + (key.length === 1 ? 3 : 0), value)],
  [() => new Set(), (set, _key, value) => set.add(value)],
  [() => new Map(), (map, key, value) => map.set(key.length % 2 ? key : value, value)],
];
const leaf = fc.oneof(
  anyString,
  fc.double(),
  fc.bigInt(),
  fc.date(),
  fc.float32Array(),
  fc.bigInt64Array(),
  fc.constantFrom(undefined, null),
);
export const randomGraph = fc
  .tuple(
    fc.array(fc.nat(CONTAINERS.length - 1), { minLength: 1 }),
    fc.array(leaf),
    fc.array(fc.tuple(fc.nat(), anyKey, fc.nat()), { maxLength: 40, size: 'max' }),
  )
  .map(([kinds, leaves, edges]) => {
    const nodes = [...kinds.map((kind) => CONTAINERS[kind][0]()), ...leaves];
    for (const [from, key, to] of edges) {
      const index = from % kinds.length;
      CONTAINERS[kinds[index]][1](nodes[index], key, nodes[to % nodes.length]);
    }
    return nodes[0];
  });
