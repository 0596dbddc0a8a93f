import fc from 'fast-check';
import * as jsonwright from 'jsonwright';
import { expect, test } from 'vitest';
import { anyKey, documentText, plainValue } from '../../../support/arbitraries.js';
import { GENERAL_READING, GENERAL_WRITING } from '../../../support/paths.js';

const { parse, stringify } = jsonwright;

const oddValue = fc.oneof(
  plainValue,
  fc.anything({ withBoxedValues: true, withDate: true, withNullPrototype: true, withSparseArray: true, key: anyKey }),
  fc.constantFrom([() => 1, Symbol('s')], { f() {}, s: Symbol('s'), t: { toJSON: (key) => [key] } }),
);
const space = fc.oneof(
  fc.integer({ min: -1, max: 12 }),
  fc.constantFrom(undefined, null, '', '\t', ' '.repeat(12), '\n', 2.7, Object(3), Object(' ')),
);

test('stringify gives the built-in text on both paths', () => {
  const property = fc.property(oddValue, space, (value, gap) => {
    const expected = JSON.stringify(value, null, gap);
    expect(stringify(value, null, gap)).toBe(expected);
    expect(stringify(value, GENERAL_WRITING, gap)).toBe(expected);
    expect(stringify([1n, value], null, gap)).toBe(JSON.stringify([1, value], null, gap));
  });
  fc.assert(property, { numRuns: 1000 });
});

test('a replacer function sees what it sees in the built-in', () => {
  const run = (write, value) => {
    const calls = [];
    const text = write(value, function (key, item) {
      calls.push([key, typeof item, Object.keys(this)]);
      return typeof item === 'number' ? (item > 0 ? `${item}` : undefined) : item;
    });
    return { text, calls };
  };
  fc.assert(
    fc.property(oddValue, (value) => {
      expect(run(stringify, value)).toEqual(run(JSON.stringify, value));
    }),
  );
});

test('a replacer list picks and orders keys', () => {
  const list = fc.array(fc.oneof(anyKey, fc.constantFrom(1, Object('a'), Object(0), null)));
  const property = fc.property(plainValue, list, space, (value, keys, gap) => {
    expect(stringify(value, keys, gap)).toBe(JSON.stringify(value, keys, gap));
  });
  fc.assert(property);
});

test('parse gives the built-in value on both paths', () => {
  const property = fc.property(documentText, (text) => {
    const expected = JSON.stringify(JSON.parse(text));
    expect(JSON.stringify(parse(text, { numbers: 'double' }))).toBe(expected);
    expect(JSON.stringify(parse(text, { numbers: 'double', ...GENERAL_READING }))).toBe(expected);
  });
  fc.assert(property);
  expect(parse('{"ok":1}')).toStrictEqual({ ok: 1 });
});

test('a reviver sees what it sees in the built-in', () => {
  const run = (read, text) => {
    const calls = [];
    const value = read(text, function (key, item) {
      calls.push([key, JSON.stringify(this)]);
      if (key === 'a') this.b = [1];
      return item === true || item === null ? undefined : typeof item === 'string' ? [item] : item;
    });
    return JSON.stringify([value, calls]);
  };
  const text = plainValue.map((value) => JSON.stringify(value)).filter((json) => !/\d{16}/.test(json));
  fc.assert(
    fc.property(text, (json) => {
      expect(run(parse, json)).toBe(run(JSON.parse, json));
    }),
  );
});

test('a reviver gets the source of primitives', () => {
  const sources = [];
  parse('{"a":[1.10,"\\u0041",null],"b":1,"b":2e0}', (_key, value, { source }) => sources.push(source) && value);
  expect(sources).toEqual(['1.10', '"\\u0041"', 'null', undefined, '2e0', undefined]);
  expect(parse('1.0', (_key, _value, context) => ({ ...context }))).toEqual({ source: '1.0' });
  expect(parse(' 1.0 ', (_key, _value, { source }) => source)).toBe('1.0');
});

test.each([{}, GENERAL_READING, { objects: 'ordered' }, { reviver: (_key, value) => value }])(
  'no key changes a prototype: %j',
  (options) => {
    const text = '{"__proto__":{"id":12345678901234567890},"constructor":"Acme","prototype":true}';
    const value = parse(text, options);
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect(stringify(value)).toBe(text);
    expect({}.id).toBeUndefined();
  },
);

test("errors are the built-in's kinds, and what a reviver or replacer throws passes through", () => {
  expect(() => parse('{')).toThrow(SyntaxError);
  const loop = [];
  loop.push(loop);
  expect(() => stringify(loop)).toThrow(TypeError);
  const fail = () => {
    throw new RangeError('mine');
  };
  expect(() => parse('1', fail)).toThrow(RangeError);
  expect(() => stringify(1, fail)).toThrow(RangeError);
});

test('odd arguments go as in the built-in', () => {
  expect(['1', '[2]'].map(parse)).toEqual([1, [2]]);
  expect(parse(null)).toBeNull();
  expect(stringify(undefined)).toBeUndefined();
});
