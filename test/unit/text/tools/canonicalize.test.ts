import { runInNewContext } from 'node:vm';
import reference from 'canonicalize';
import fc from 'fast-check';
import { JsonNumber, parse, raw } from 'jsonwright';
import { canonicalize } from 'jsonwright/text';
import { expect, test } from 'vitest';
import { numberLiteral, plainValue } from '../../../support/arbitraries.ts';
import { errorOf } from '../../../support/errors.ts';

test('equals the canonicalize package, and refuses what that refuses', () => {
  fc.assert(
    fc.property(fc.oneof(plainValue, fc.jsonValue({ stringUnit: 'binary' })), (value) => {
      let expected: string | undefined;
      try {
        expected = reference(value);
      } catch {
        expect(errorOf(() => canonicalize(value)).code).toBe('encoding');
        return;
      }
      expect(canonicalize(value)).toBe(expected);
    }),
    { numRuns: 1000 },
  );
});

test('orders keys by UTF-16 unit, also those that look like indices', () => {
  expect(canonicalize({ '～': 1, '😀': 2, 9: 3, 10: 4, a: 5, B: 6, '': 7 })).toBe(
    '{"":7,"10":4,"9":3,"B":6,"a":5,"😀":2,"～":1}',
  );
});

test('spells numbers and escapes as the RFC does', () => {
  expect(canonicalize([-0, 1e21, 1e-7, 5e-324, '\u007f\u2028/\u001f\n\\ud800'])).toBe(
    '[0,1e+21,1e-7,5e-324,"\u007f\u2028/\\u001f\\n\\\\ud800"]',
  );
});

test('takes an exact number only if its value survives', () => {
  expect(canonicalize([7n, 2n ** 53n, 10n ** 21n, new JsonNumber('1.50E2')])).toBe('[7,9007199254740992,1e+21,150]');
  // 2^60 is a double, but its shortest digits end in 000.
  for (const number of [2n ** 53n + 1n, 2n ** 60n, 10n ** 400n, new JsonNumber('1e-400'), new JsonNumber('1e400')]) {
    expect(errorOf(() => canonicalize({ a: [0, number] }))).toMatchObject({ code: 'inexact-number', path: '/a/1' });
  }
  fc.assert(
    fc.property(numberLiteral, (literal) => {
      const run = () => canonicalize(new JsonNumber(literal));
      if (typeof parse(/[.e]/i.test(literal) ? literal : `${literal}.0`) === 'number')
        expect(run()).toBe(JSON.stringify(Number(literal)));
      else expect(errorOf(run).code).toBe('inexact-number');
    }),
  );
});

test('treats absent values, toJSON and boxes as the built-in does', () => {
  const value = { a: undefined, b: [undefined, () => {}, Object(1)], c: new Date(0), d: { toJSON: (key) => key } };
  expect(canonicalize(value)).toBe(JSON.stringify(value));
  expect(canonicalize([Object.assign([1], { toJSON: () => ({ b: 1, a: 2 }) })])).toBe('[{"a":2,"b":1}]');
});

test('takes Maps with string keys, instances with fields and other realms', () => {
  class Point {
    y = 1;
    x = 2;
  }
  const map = parse('{"b":1,"__proto__":{}}', { objects: 'map' });
  expect(canonicalize([map, new Point(), runInNewContext('({ b: {}, a: [] })'), Object.create(null)])).toBe(
    '[{"__proto__":{},"b":1},{"x":2,"y":1},{"a":[],"b":{}},{}]',
  );
});

class Secret {
  #value = 1;
  get value() {
    return this.#value;
  }
}

test.each([
  ['non-finite', NaN],
  ['non-finite', -Infinity],
  ['encoding', 'a\ud800'],
  ['invalid-key', new Map([[1, 2]])],
  ['unsupported', new Set([1])],
  ['unsupported', Uint8Array.of(1)],
  ['unsupported', /a/],
  ['unsupported', new Error('a')],
  ['unsupported', new WeakMap()],
  ['unsupported', new Date(NaN)],
  ['unsupported', new Secret()],
  ['unsupported', raw('1')],
  ['hook', { toJSON: () => JSON.parse('') }],
])('gives the error %s with a path (%#)', (code, value) => {
  expect(errorOf(() => canonicalize({ z: 1, 'a/b': [1, value] }))).toMatchObject({ code, path: '/a~1b/1' });
});

test('refuses a lone surrogate in a key, and a root without JSON', () => {
  expect(errorOf(() => canonicalize([{ '\udc00': 1 }]))).toMatchObject({ code: 'encoding', path: '/0/\udc00' });
  expect(errorOf(() => canonicalize(undefined)).code).toBe('unsupported');
});

test('names both ends of a cycle, and takes shared values', () => {
  const node = { list: [] as unknown[] };
  expect(canonicalize([node, node])).toBe('[{"list":[]},{"list":[]}]');
  node.list.push(1, node);
  const error = errorOf(() => canonicalize({ node }));
  expect(error).toMatchObject({ code: 'circular', path: '/node/list/1' });
  expect(error.message).toContain('reference to node ');
  const wrapper = { toJSON: () => ({ again: wrapper }) };
  expect(errorOf(() => canonicalize(wrapper))).toMatchObject({ code: 'circular', path: '/again' });
});

test('takes any depth', () => {
  const text = `${'[{"a":'.repeat(100_000)}1${'}]'.repeat(100_000)}`;
  expect(canonicalize(JSON.parse(text))).toBe(text);
});
