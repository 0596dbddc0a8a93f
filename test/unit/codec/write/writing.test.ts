import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { defineType, JsonNumber, parse, raw, stringify } from 'jsonwright';
import { stringifyChunks } from 'jsonwright/stream';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import { plainValue } from '../../../support/arbitraries.js';
import { errorOf } from '../../../support/errors.js';
import { GENERAL_WRITING } from '../../../support/paths.js';

describe('built-in rules', () => {
  const table = [
    ["new Map([['2', 1], [1, 2], [null, 3], [true, 4], [5n, 5]])", '{"2":1,"1":2,"null":3,"true":4,"5":5}'],
    ['new Set([1, undefined])', '[1,null]'],
    ['(function* () { yield 1; })()', '[1]'],
    ['({ *[Symbol.iterator]() { yield 2; } })', '[2]'],
    ['Uint8Array.of(1, 255)', '[1,255]'],
    ['Uint8Array.of(104, 105).buffer', '"aGk="'],
    ['new DataView(Uint8Array.of(0, 104, 105).buffer, 1)', '"aGk="'],
    ['new Date(0)', '"1970-01-01T00:00:00.000Z"'],
    ['new Date(NaN)', 'null'],
    ['/a"/g', '"/a\\"/g"'],
    [
      "Object.assign(new RangeError('m', { cause: 1n }), { code: 7 })",
      '{"name":"RangeError","message":"m","cause":1,"code":7}',
    ],
    ['Object(5n)', '5'],
    ['new (class { a = 1; #b = 2; })()', '{"a":1}'],
  ];

  test.each(table)('%s', (source, text) => {
    expect(stringify([new Function(`return ${source}`)()])).toBe(`[${text}]`);
    expect(stringify(runInNewContext(`({ foreign: ${source} })`))).toBe(`{"foreign":${text}}`);
  });

  test('URL and Temporal', () => {
    const value = [new URL('https://example.com/a b'), Temporal.PlainDateTime.from('2030-05-06T07:08:09')];
    expect(stringify(value)).toBe('["https://example.com/a%20b","2030-05-06T07:08:09"]');
  });

  test('raw text is checked once and written as it is', () => {
    expect(stringify({ a: raw('{"b": 1.0}') })).toBe('{"a":{"b": 1.0}}');
    expect(errorOf(() => raw('1,"admin":true')).code).toBe('syntax');
  });
});

describe('layout', () => {
  const value = { a: [1, 2], b: {}, c: [[]] };

  test.each([
    [{ separators: [', ', ': '] }, '{"a": [1, 2], "b": {}, "c": [[]]}'],
    [{ indent: 0 }, '{\n"a": [\n1,\n2\n],\n"b": {},\n"c": [\n[]\n]\n}'],
    [{ indent: '\t', separators: [',', ':'], inlineArrays: 2 }, '{\n\t"a":[1, 2],\n\t"b":{},\n\t"c":[\n\t\t[]\n\t]\n}'],
  ])('%j', (options, text) => expect(stringify(value, options)).toBe(text));

  test.each([{ separators: [';', ':'] }, { separators: [',', ':,'] }, { indent: '--' }, { floatFormat: ',.2f' }])(
    'nothing can break the grammar: %j',
    (options) => expect(errorOf(() => stringify(value, options)).code).toBe('option'),
  );

  test('keys keep their order unless they are to be sorted, by code point', () => {
    const keys = { zeta: 1, '😀': 2, '～': 3, alpha: new Map(Object.entries({ b: 1, a: 2 })), 10: 0, 9: 0 };
    expect(stringify({ zeta: 1, alpha: 2 })).toBe('{"zeta":1,"alpha":2}');
    expect(stringify(keys, { sortKeys: true })).toBe('{"10":0,"9":0,"alpha":{"a":2,"b":1},"zeta":1,"～":3,"😀":2}');
    expect(stringify({ a: 1, b: 2 }, { sortKeys: (a, b) => b.localeCompare(a) })).toBe('{"b":2,"a":1}');
  });

  test('escapes reach keys, values and raw text', () => {
    const text = { '<é>': ['&\u2028😀\x7f', raw('"</script>é"')] };
    expect(stringify(text, { htmlSafe: true })).toBe(
      '{"\\u003cé\\u003e":["\\u0026\\u2028😀\x7f","\\u003c/script\\u003eé"]}',
    );
    expect(stringify(text, { ascii: true })).toBe('{"<\\u00e9>":["&\\u2028\\ud83d\\ude00\\u007f","</script>\\u00e9"]}');
  });

  test('the fast path equals the general one under any options', () => {
    const options = fc.record(
      {
        indent: fc.constantFrom(0, 2, '\t'),
        sortKeys: fc.boolean(),
        ascii: fc.boolean(),
        htmlSafe: fc.boolean(),
        floatFormat: fc.constantFrom('.3g'),
        nonFinite: fc.constantFrom('string'),
      },
      { requiredKeys: [] },
    );
    const item = fc.oneof(
      plainValue,
      fc.bigInt(),
      fc.float64Array({ maxLength: 50, size: 'max' }),
      fc.constantFrom(NaN, undefined),
    );
    const property = fc.property(fc.array(item, { maxLength: 40, size: 'max' }), options, (items, given) => {
      expect(stringify({ items }, given)).toBe(stringify({ items }, { ...given, ...GENERAL_WRITING }));
    });
    fc.assert(property);
  });
});

describe('what cannot be written', () => {
  test('Map keys', () => {
    const map = new Map([
      [{}, 1],
      ['a', 2],
    ]);
    expect(errorOf(() => stringify({ map }))).toMatchObject({ code: 'invalid-key', path: '/map' });
    expect(stringify(map, { invalidKeys: 'skip' })).toBe('{"a":2}');
    expect(errorOf(() => stringify(new Map().set(1, 0).set('1', 0), { invalidKeys: 'skip' })).code).toBe('invalid-key');
  });

  test.each([0, 23, 24, 25, 100])('a cycle names both ends, under %i levels', (levels) => {
    const node = { list: [] };
    node.list.push(new Set([node]));
    let root = node;
    for (let level = 0; level < levels; level++) root = [root];
    const error = errorOf(() => stringify({ root }));
    expect(error).toMatchObject({ code: 'circular', path: `/root${'/0'.repeat(levels)}/list/0/0` });
    expect(error.message).toMatch(/to root.* at root.*list\[0]\[0]/);
    expect(stringify([root, root], { circular: 'placeholder' }).match(/"list":\[\["\[Circular]"]]/g)).toHaveLength(2);
  });

  test('a cycle through toJSON is found too', () => {
    const node = { toJSON: () => ({ node }) };
    expect(errorOf(() => stringify(node)).code).toBe('circular');
  });

  test('depth has a limit on both paths', () => {
    expect(errorOf(() => stringify(parse(`${'['.repeat(10_001)}${']'.repeat(10_001)}`))).code).toBe('limit');
    expect(stringify([[]], { limits: { depth: 2 } })).toBe('[[]]');
    expect(errorOf(() => stringify([[[]]], { limits: { depth: 2 } })).path).toBe('/0/0');
  });

  test('a sparse array that would not fit in a string is refused at once', () => {
    expect(errorOf(() => stringify({ holes: new Array(2 ** 32 - 1) }))).toMatchObject({
      code: 'limit',
      path: '/holes',
    });
  });

  test('a getter that throws is named, and open iterators are closed', () => {
    let isClosed = false;
    function* rows() {
      try {
        yield {
          get bad() {
            throw new Error('no');
          },
        };
      } finally {
        isClosed = true;
      }
    }
    expect(errorOf(() => stringify({ rows: rows() }))).toMatchObject({ code: 'hook', path: '/rows/0/bad' });
    expect(isClosed).toBe(true);
  });
});

describe('numbers that need their digits, beside the built-in', () => {
  test('the fast path equals the general one, whole and in chunks', () => {
    const leaf = fc.oneof(
      fc.bigInt(),
      fc.date(),
      fc.constantFrom(new JsonNumber('1.10'), undefined, NaN, 1, 'a', '\x7f', '#'),
      fc.constantFrom(1n, 2n, 3n, 4n, '"\x7f#"', '\x7f#', new Set([1n])),
    );
    const key = fc.constantFrom('a', 'b', 'c', '2', '1', '__proto__', 'constructor', '$', '\x7f#');
    class Row {}
    const members = fc.dictionary(key, fc.oneof(leaf, fc.array(leaf)));
    const row = fc.oneof(
      members,
      members.map((given) => Object.setPrototypeOf({ ...given }, Row.prototype)),
      leaf,
    );
    const options = fc.record(
      { indent: fc.constant(1), ascii: fc.boolean(), bigint: fc.constant('string-if-unsafe'), sortKeys: fc.boolean() },
      { requiredKeys: [] },
    );
    const property = fc.property(fc.array(row, { maxLength: 40, size: 'max' }), options, (rows, given) => {
      const expected = stringify({ rows }, { ...given, ...GENERAL_WRITING });
      expect(stringify({ rows }, given)).toBe(expected);
      expect([...stringifyChunks({ rows }, given)].join('')).toBe(expected);
    });
    fc.assert(property);
  });

  test('the order of keys stays, and the value is not changed', () => {
    const text = '[{"2":12345678901234567890,"1":[1,2,3,4,5,6]},{"b":[1e400],"a":1}]';
    const value = parse(text, { objects: 'ordered' });
    expect([stringify(value), stringify(value)]).toEqual([text, text]);
  });

  test('very many go in parts', () => {
    const ids = Array.from({ length: 70_000 }, (_, index) => 2n ** 63n + BigInt(index));
    expect(stringify({ ids })).toBe(`{"ids":[${ids}]}`);
  });

  test('a type still takes them', () => {
    const value = [new Date(0), new JsonNumber('1.0'), 1n, 1, 2, 3, 4];
    for (const [index, target] of [Date, JsonNumber, BigInt].entries()) {
      const types = [defineType({ name: 'T', class: target, encode: () => 'taken' })];
      expect(parse(stringify(value, { types }))[index]).toBe('taken');
    }
  });
});
