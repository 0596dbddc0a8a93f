import { createCodec, JsonError, omit, parse, stringify } from 'jsonwright';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../../support/errors.js';

describe('syntax', () => {
  test('python adds the three constants, outside strings only', () => {
    const text = '[NaN, -Infinity,{"a":Infinity}," NaN ",-1,", NaN,"]';
    expect(parse(text, { syntax: 'python' })).toEqual([NaN, -Infinity, { a: Infinity }, ' NaN ', -1, ', NaN,']);
    for (const bad of ['-NaN', '[+Infinity]', '{NaN :1}'])
      expect(errorOf(() => parse(bad, { syntax: 'python' })).code).toBe('syntax');
  });

  test('jsonc adds comments and trailing commas', () => {
    const text = '// a\n{"a": /* 12345678901234567890, */ [1, "//",],} // z';
    expect(parse(text, { syntax: 'jsonc' })).toEqual({ a: [1, '//'] });
    for (const bad of ['[,]', '{,}', '[1,,]', '1 /* open', '/ 1'])
      expect(() => parse(bad, { syntax: 'jsonc' })).toThrow(JsonError);
  });

  test('json5', () => {
    const text = String.raw`{a: 'it\'s\x21\
', $\u0062: [+1, .5, 5., 0xFF, -0x20000000000001, +Infinity, NaN, 1.e1], é: "\v\0\q",}`;
    expect(parse(`\u00a0${text}`, { syntax: 'json5' })).toEqual({
      a: "it's!",
      $b: [1, 0.5, 5, 255, -(2n ** 53n + 1n), Infinity, NaN, 10],
      é: '\v\0q',
    });
    for (const bad of ['01', '{1a:1}', '"\\1"', "'a\nb'", '0x', '.', '[a]', '{a-b:1}']) {
      expect(() => parse(bad, { syntax: 'json5' })).toThrow(JsonError);
    }
  });
});

describe('objects', () => {
  test.each(['map', 'ordered'])('%s keeps the order of integer keys', (objects) => {
    const text = '{"2":1,"b":{"9":0,"3":0},"1":2}';
    expect(stringify(parse(text, { objects }))).toBe(text);
  });

  test('ordered objects can still be changed', () => {
    const value = parse('{"2":1,"1":2,"a":0}', { objects: 'ordered' });
    delete value.a;
    value.z = 3;
    expect(JSON.stringify(value)).toBe('{"2":1,"1":2,"z":3}');
  });

  test.each(['object', 'map'])('duplicate keys in an %s', (objects) => {
    const read = (duplicateKeys) => stringify(parse('{"x":1,"x":2}', { objects, duplicateKeys }));
    expect([read('first'), read('last')]).toEqual(['{"x":1}', '{"x":2}']);
    expect(errorOf(() => read('throw'))).toMatchObject({ code: 'duplicate-key', path: '/x', line: 1, column: 8 });
  });

  test('hooks run innermost first, and pairsHook sees every pair', () => {
    const paths = [];
    parse('{"a":[{"b":{}}]}', { objectHook: (object, { path }) => paths.push(path) && object });
    expect(paths).toEqual(['/a/0/b', '/a/0', '']);
    expect(parse('{"x":1,"2":0,"x":2}', { pairsHook: (pairs) => pairs.flat() })).toEqual(['x', 1, '2', 0, 'x', 2]);
  });

  test('a reading hook can omit', () => {
    expect(parse('[{"x":1},2]', { objectHook: () => omit })).toEqual([2]);
    expect(parse('{"a":[1,2,1],"b":1}', { reviver: (_key, value) => (value === 1 ? omit : value) })).toStrictEqual({
      a: [2],
    });
  });

  test('what a hook throws gets a path', () => {
    const cause = new Error('no');
    const objectHook = () => {
      throw cause;
    };
    expect(errorOf(() => parse('[0,{}]', { objectHook }))).toMatchObject({ code: 'hook', path: '/1', cause });
  });
});

describe('depth', () => {
  const deep = `${'[{"a":'.repeat(100_000)}12345678901234567890${'}]'.repeat(100_000)}`;

  test.each([{}, { numbers: 'text' }, { objects: 'map' }, { reviver: (_key, value) => value }])(
    'is free with %j',
    (options) => {
      expect(stringify(parse(deep, options), { limits: { depth: 200_000 } })).toBe(deep);
    },
  );

  test('can be limited', () => {
    expect(parse('[[]]', { limits: { depth: 2 } })).toEqual([[]]);
    expect(errorOf(() => parse('[[[]]]', { limits: { depth: 2 } }))).toMatchObject({ code: 'limit', column: 3 });
    expect(errorOf(() => parse('['.repeat(100_000))).message.length).toBeLessThan(300);
  });
});

describe('options', () => {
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
});
