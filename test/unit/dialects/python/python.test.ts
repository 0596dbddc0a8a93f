import Decimal from 'decimal.js';
import { decimalType, JsonNumber, stringify } from 'jsonwright';
import { float, python } from 'jsonwright/dialects/python';
import { simplejson } from 'jsonwright/dialects/simplejson';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../../../support/errors.js';

describe('python', () => {
  test.each([
    [{ a: [1, {}], b: [] }, '{"a": [1, {}], "b": []}'],
    ['é😀\x7f/<', '"\\u00e9\\ud83d\\ude00\\u007f/<"'],
    [
      [-0, 1e15, 1e16, 2 ** 53, 1e-4, 1e-5, 1.5e-10, 1e100],
      '[-0.0, 1000000000000000, 1e+16, 9007199254740992.0, 0.0001, 1e-05, 1.5e-10, 1e+100]',
    ],
    [[NaN, Infinity, -Infinity, 2n ** 64n], '[NaN, Infinity, -Infinity, 18446744073709551616]'],
    [
      [Float64Array.of(1, 1e15), Float32Array.of(0.1, 2), Int8Array.of(1)],
      '[[1.0, 1000000000000000.0], [0.1, 2.0], [1]]',
    ],
    [
      new Map([
        [1, 0],
        [null, 0],
        [1e-7, 0],
        [false, 0],
        [NaN, 0],
      ]),
      '{"1": 0, "null": 0, "1e-07": 0, "false": 0, "NaN": 0}',
    ],
  ])('writes %o', (value, text) => expect(python.stringify(value)).toBe(text));

  test('commas lose their space with an indent, also in the built-in form', () => {
    expect(python.stringify({ a: [1, 2] }, { indent: 0 })).toBe('{\n"a": [\n1,\n2\n]\n}');
    expect(python.stringify([1, 2], null, 1)).toBe('[\n 1,\n 2\n]');
    expect(python.extend({ indent: 2 }).stringify([1, 2], { indent: null })).toBe('[1, 2]');
  });

  test('sorts numeric keys by value', () => {
    const map = new Map([10, 9n, 9.5].map((key) => [key, 0]));
    expect(python.stringify(map, { sortKeys: true })).toBe('{"9": 0, "9.5": 0, "10": 0}');
  });

  test('float marks one value, for any codec, and follows floatFormat', () => {
    expect(python.stringify([float(4), 4, float(NaN)])).toBe('[4.0, 4, NaN]');
    expect(stringify([float(4)])).toBe('[4.0]');
    expect(python.stringify([float(2), 2], { floatFormat: '.2f' })).toBe('[2.00, 2]');
    expect(errorOf(() => float('4')).message).toMatch(/Give a number/);
  });

  test("numbers: 'text' keeps whole floats", () => {
    const text = '{"gain": 4.0, "n": 4, "x": NaN, "tiny": 1e-07}';
    expect(python.parse(text)).toEqual({ gain: 4, n: 4, x: NaN, tiny: 1e-7 });
    expect(python.stringify(python.parse(text, { numbers: 'text' }))).toBe(text);
  });
});

describe('simplejson', () => {
  test('a real stays text where a number would be spelled otherwise', () => {
    const text = '[1.10, 2.0, 1E+3, 0.5, 1e-07, -0.0, 3]';
    expect(simplejson.parse(text)).toStrictEqual([
      ...['1.10', '2.0', '1E+3'].map((t) => new JsonNumber(t)),
      0.5,
      1e-7,
      -0,
      3,
    ]);
    expect(simplejson.stringify(simplejson.parse(text))).toBe(text);
    expect(simplejson.parse('[1.10]', { numbers: 'exact' })).toEqual([1.1]);
  });

  test("with a decimal type every real is of the user's class", () => {
    const codec = simplejson.extend({ types: [decimalType(Decimal)] });
    expect(codec.parse('[0.1, 1]')).toStrictEqual([new Decimal('0.1'), 1]);
    expect(codec.stringify([new Decimal('1e-7'), new Decimal('0.10000000000000000001')])).toBe(
      '[1E-7, 0.10000000000000000001]',
    );
  });

  test('itemSortKey orders objects, Maps and instances, whatever their keys', () => {
    class Scores {
      x = 2;
      y = 1;
    }
    const value = [
      { 1: 3, 2: 1, a: 2 },
      new Map([
        ['a', 2],
        ['b', 1],
      ]),
      new Scores(),
    ];
    expect(simplejson.stringify(value, { itemSortKey: ([, score]) => score, sortKeys: true })).toBe(
      '[{"2": 1, "a": 2, "1": 3}, {"b": 1, "a": 2}, {"y": 1, "x": 2}]',
    );
    const loop = {};
    loop.self = loop;
    expect(errorOf(() => simplejson.stringify(loop, { itemSortKey: ([key]) => key })).code).toBe('circular');
  });

  test('itemSortKey orders what the hooks leave, and gets past none', () => {
    class Secrets extends Map {
      toJSON() {
        return { size: this.size, hidden: true };
      }
    }
    class Pair {
      b = 1;
      a = 2;
    }
    class Itself extends Pair {
      toJSON() {
        return this;
      }
    }
    class Wanted {}
    const asked = [];
    const fallback = (value) => {
      asked.push(value.constructor);
      return value instanceof Wanted ? new Pair() : undefined;
    };
    const value = [new Secrets([['key', 1]]), new Pair(), new Itself(), new Wanted(), new Error('x')];
    expect(simplejson.stringify(value, { itemSortKey: ([key]) => key, fallback })).toBe(
      `[{"hidden": true, "size": 1}, ${'{"a": 2, "b": 1}, '.repeat(3)}{"message": "x", "name": "Error"}]`,
    );
    expect(asked).toEqual([Pair, Itself, Wanted]);
  });
});
