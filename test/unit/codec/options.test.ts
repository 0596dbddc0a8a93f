import fc from 'fast-check';
import { createCodec, parse, stringify } from 'jsonwright';
import { python } from 'jsonwright/dialects/python';
import { stringifyChunks } from 'jsonwright/stream';
import { expect, test } from 'vitest';
import { errorOf } from '../../support/errors.js';

test('unknown names and wrong values are errors', () => {
  expect(errorOf(() => parse('1', { number: 'text' })).message).toMatch(/Unknown option 'number'.*numbers/);
  expect(errorOf(() => parse('1', { indent: 2 })).code).toBe('option');
  expect(errorOf(() => stringify(1, { nonFinite: 'nul' })).message).toContain('"null"');
  expect(errorOf(() => createCodec({ limits: { deep: 1 } })).code).toBe('option');
});

test('a codec is immutable, and the call wins over it', () => {
  const options = { numbers: 'text', indent: 1 };
  const codec = createCodec(options);
  options.indent = 4;
  expect(codec.extend({ indent: null }).stringify(codec.parse('[1.0]'))).toBe('[1.0]');
  expect(codec.stringify(codec.parse('[1.0]', { numbers: 'exact' }))).toBe('[\n 1\n]');
});

test('options that are changed between calls are read again', () => {
  const options = { sortKeys: true };
  expect(stringify({ b: 1, a: 2 }, options)).toBe('{"a":2,"b":1}');
  options.sortKeys = false;
  expect(stringify({ b: 1, a: 2 }, options)).toBe('{"b":1,"a":2}');
});

test('a codec keeps its own copy of each list', () => {
  const [separators, replacer] = [[',', ':'], ['a']];
  const codec = createCodec({ separators, replacer });
  separators[0] = ';';
  replacer.push('b');
  expect(codec.stringify({ a: [1, 2], b: 3 })).toBe('{"a":[1,2]}');
});

test('inherited options count', () => {
  const options = Object.create({ bigint: 'string' });
  expect(stringify(1n, options)).toBe('"1"');
  expect(stringify(1n, options, 2)).toBe('"1"');
  expect(createCodec(options).stringify(1n)).toBe('"1"');
  expect([...stringifyChunks(1n, options)]).toEqual(['"1"']);
});

test('what a library has added to Object.prototype is no option', () => {
  let texts = [];
  Object.prototype.added = 1;
  try {
    texts = [stringify({ a: 1 }, null, 1), createCodec({ ascii: true }).stringify({ a: 1 }, { indent: 1 })];
  } finally {
    delete Object.prototype.added;
  }
  expect(texts).toEqual(['{\n "a": 1\n}', '{\n "a": 1\n}']);
});

test("an option that is undefined does not bring back the last call's options", () => {
  parse('9007199254740993', { numbers: 'double' });
  expect(parse('9007199254740993', { reviver: undefined })).toBe(9007199254740993n);
  stringify([NaN], { nonFinite: 'literal' });
  expect(stringify([NaN], { indent: undefined })).toBe('[null]');
});

test.each([
  ['json', createCodec()],
  ['python', python],
])('no call depends on those before it: %s', (_, codec) => {
  const maybe = (...values) => fc.constantFrom(undefined, ...values);
  const options = fc.record(
    { indent: maybe(0, 2), sortKeys: maybe(true), ascii: maybe(true, false), bigint: maybe('string') },
    { requiredKeys: [] },
  );
  const value = { é: [1n], a: null };
  const property = fc.property(fc.array(options), (calls) => {
    for (const call of calls) expect(codec.stringify(value, call)).toBe(codec.extend(call).stringify(value));
  });
  fc.assert(property);
});
