import { JsonError, omit, parse, stringify } from 'jsonwright';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../../../support/errors.js';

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
