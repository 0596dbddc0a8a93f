import { createCodec, JsonNumber, omit, parse, stringify, toJson } from 'jsonwright';
import { python } from 'jsonwright/dialects/python';
import { tagged } from 'jsonwright/dialects/tagged';
import { stringifyChunks } from 'jsonwright/stream';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../../../support/errors.js';

describe('bytes', () => {
  const carriers = (buffer) => {
    const padded = Uint8Array.from([0, ...buffer]);
    return [buffer, padded.subarray(1), padded.buffer.slice(1), new DataView(padded.buffer, 1)];
  };

  test.each(['base64', 'base64url', 'hex', 'utf8', 'list'])('%s is one form for all, of any length', (bytes) => {
    for (const buffer of [Buffer.from(''), Buffer.from('\ufeff"ÿ?>~'), Buffer.from('€ÿ?>'.repeat(8000))]) {
      const expected = JSON.stringify(Array(4).fill(bytes === 'list' ? [...buffer] : buffer.toString(bytes)));
      expect(stringify(carriers(buffer), { bytes })).toBe(expected);
      expect([...stringifyChunks(carriers(buffer), { bytes })].join('')).toBe(expected);
    }
  });

  test('on a codec, under a replacer and in a dialect without a form of its own', () => {
    const value = [Buffer.from('hi'), Int8Array.of(1)];
    expect(createCodec({ bytes: 'hex' }).stringify(value, (_key, item) => item)).toBe('["6869",[1]]');
    expect(python.stringify(value, { bytes: 'hex' })).toBe('["6869", [1]]');
    expect(tagged.stringify(value, { bytes: 'hex' })).toBe(tagged.stringify(value));
  });

  test('what is not UTF-8 is refused', () => {
    const error = errorOf(() => stringify({ a: Buffer.of(255) }, { bytes: 'utf8' }));
    expect(error).toMatchObject({ code: 'encoding', path: '/a' });
  });
});

describe('iterables', () => {
  const members = {
    total: 9,
    next: '/page/2',
    *[Symbol.iterator]() {
      yield 1;
    },
  };
  class Page {
    total = 9;
    *[Symbol.iterator]() {
      yield 1;
    }
  }

  test('a literal with fields goes by them', () => {
    expect(stringify(members)).toBe(JSON.stringify(members));
    expect(tagged.stringify(members)).toBe(JSON.stringify(members));
    expect(stringify({ total: 9, async *[Symbol.asyncIterator]() {} })).toBe('{"total":9}');
  });

  test('a class instance does so on request, unless it is an iterator or has no fields', () => {
    const values = () => [new Page(), new Page()[Symbol.iterator](), new URLSearchParams('a=1'), new Set([2])];
    expect(stringify(values())).toBe('[[1],[1],[["a","1"]],[2]]');
    expect(stringify(values(), { iterables: 'fields' })).toBe('[{"total":9},[1],[["a","1"]],[2]]');
  });
});

test('formatIntegers gives floatFormat the whole numbers, and a callback may decline', () => {
  const value = { price: 23, list: Array(20).fill(0), id: 7n };
  expect(stringify(value, { floatFormat: '.2f', formatIntegers: true })).toBe(
    `{"price":23.00,"list":[${Array(20).fill('0.00')}],"id":7}`,
  );
  const floatFormat = (number, { key }) => (key === 'price' ? number.toFixed(1) : undefined);
  expect(stringify({ price: 2, count: 2, rate: 0.25 }, { floatFormat, formatIntegers: true })).toBe(
    '{"price":2.0,"count":2,"rate":0.25}',
  );
});

test('invalidKeys may be a function', () => {
  const map = new Map().set({ id: 1 }, 'a').set(2, 'b');
  const write = (invalidKeys) => stringify({ map }, { invalidKeys });
  expect(write((key, { path }) => `${path}:${key.id}`)).toBe('{"map":{"/map:1":"a","2":"b"}}');
  expect(write(() => omit)).toBe('{"map":{"2":"b"}}');
  for (const hook of [() => '2', () => undefined])
    expect(errorOf(() => write(hook))).toMatchObject({ code: 'invalid-key', path: '/map' });
  expect(errorOf(() => write((key) => key.no.such))).toMatchObject({ code: 'hook', path: '/map' });
});

test("a hook sees the call's options over the codec's, and cannot change them", () => {
  const value = { [toJson]: ({ options }) => [options.ascii, options.bigint, Object.isFrozen(options)] };
  expect(createCodec({ ascii: true }).stringify(value, { bigint: 'string' })).toBe('[true,"string",true]');
});

test.each([
  ['.7f', '5.78686876876089075543', '5.7868688'],
  ['.2f', '1.7217134448005432e+18', '1721713444800543232.00'],
  ['.2f', '-12345678901234567890.505', '-12345678901234567890.50'],
  ['.2f', '0.12500000000000000001', '0.13'],
  ['.22e', '9.99999999999999999999', '9.9999999999999999999900e+00'],
  ['.3g', '9.99999999999999999999E2', '1e+03'],
  ['.2f', '1.0', '1.00'],
  ['.2f', '2.6750', '2.67'],
  ['.2f', '1e400', '1e400'],
  ['.2e', '1e-400', '1e-400'],
])('floatFormat %s takes %s where it was read, and not where it was made', (floatFormat, text, expected) => {
  const values = [parse(text, { numbers: 'text' }), new JsonNumber(text)];
  expect(stringify(values, { floatFormat })).toBe(`[${expected},${text}]`);
});

test('htmlSafe escapes a text that is longer than its slices', () => {
  expect(stringify('<a'.repeat(50_000), { htmlSafe: true })).toBe(`"${'\\u003ca'.repeat(50_000)}"`);
});
