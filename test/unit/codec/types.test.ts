import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { PassThrough, Stream } from 'node:stream';
import { runInNewContext } from 'node:vm';
import Big from 'big.js';
import BigNumber from 'bignumber.js';
import Decimal from 'decimal.js';
import { createCodec, decimalType, defineType, JsonNumber, omit, parse, stringify, toJson } from 'jsonwright';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../../support/errors.js';

const constant = (target, result) => defineType({ name: result, class: target, encode: () => result });

describe.each([
  ['Decimal', Decimal],
  ['Big', Big],
  ['BigNumber', BigNumber],
])('decimalType(%s)', (name, Class) => {
  const write = (text, options) => stringify([new Class(text)], { types: [decimalType(Class, options)] });

  test('bare, quoted or at fixed places', () => {
    expect(decimalType(Class).name).toBe(name);
    expect(write('0.1000000000000000000001')).toBe('[0.1000000000000000000001]');
    expect(write('1e+400', { as: 'string' })).toBe('["1e+400"]');
    expect(write('4.2', { places: 2 })).toBe('[4.20]');
    expect(write('-0')).toBe('[-0]');
  });

  test('every real can be read as one', () => {
    const [real, whole] = parse('[0.1000000000000000000001,2]', { parseFloat: (text) => new Class(text) });
    expect([real.toFixed(), whole]).toEqual(['0.1000000000000000000001', 2]);
  });
});

test('non-finite decimals follow nonFinite, and the text of a number class is checked', () => {
  const types = [decimalType(Decimal)];
  expect(stringify([new Decimal(NaN), new Decimal(-Infinity)], { types, nonFinite: 'string' })).toBe(
    '["NaN","-Infinity"]',
  );
  class Price {
    toString = () => '4,20';
  }
  expect(errorOf(() => stringify({ p: new Price() }, { types: [decimalType(Price)] })).path).toBe('/p');
});

describe('order', () => {
  class Base {
    [toJson]() {
      return 'toJson';
    }
    toJSON() {
      return 'toJSON';
    }
  }
  class Child extends Base {}
  const byTest = defineType({ name: 'test', test: (value) => value instanceof Base, encode: () => 'test' });

  test('replacer, class, test, toJson, toJSON, rule, fallback, fields', () => {
    const types = [byTest, constant(Base, 'class')];
    const fallback = () => 'fallback';
    expect(
      stringify(new Child(), { types, replacer: (_key, value) => (value instanceof Base ? 'replacer' : value) }),
    ).toBe('"replacer"');
    expect(stringify(new Child(), { types })).toBe('"class"');
    expect(stringify(new Child(), { types: [byTest] })).toBe('"test"');
    const values = [new Child(), Object.assign(new Set(), { toJSON: () => 'toJSON' }), new Set(), new (class {})()];
    expect(stringify(values, { fallback })).toBe('["toJson","toJSON",[],"fallback"]');
    expect(
      stringify(
        new (class {
          a = 1;
        })(),
        { fallback: () => undefined },
      ),
    ).toBe('{"a":1}');
  });

  test('the nearest class first; then the call, the codec, and the codec that it extends', () => {
    const base = createCodec({ types: [constant(Child, 'base child'), constant(Base, 'base')] });
    const codec = base.extend({ types: [constant(Base, 'extended')] });
    const values = [new Child(), new Base()];
    expect(codec.stringify(values)).toBe('["base child","extended"]');
    expect(codec.stringify(values, { types: [constant(Base, 'call')] })).toBe('["base child","call"]');
    expect(base.stringify(values)).toBe('["base child","base"]');
  });

  test('a hook runs once for a value, and may return its own kind or anything falsy', () => {
    let calls = 0;
    const types = [
      defineType({
        name: 'round',
        test: (value) => typeof value === 'number',
        encode: (n) => ++calls && Math.round(n),
      }),
      defineType({ name: 'box', class: BigInt, encode: (big) => ({ big }) }),
      defineType({ name: 'day', class: Date, encode: (date) => new Date(+date - (date % 864e5)) }),
      defineType({ name: 'none', class: Set, encode: () => false }),
    ];
    expect(stringify([[0.4, 1.6], 1n, new Date(5), new Set()], { types })).toBe(
      '[[0,2],{"big":1},"1970-01-01T00:00:00.000Z",false]',
    );
    expect(calls).toBe(2);
  });
});

test('a wrapper inside a wrapper is unwrapped too', () => {
  class Some {
    constructor(value) {
      this.value = value;
    }
  }
  const types = [defineType({ name: 'Some', class: Some, encode: (some) => some.value })];
  expect(stringify([new Some(new Some(1))], { types })).toBe('[1]');
  const loop = new Some();
  loop.value = new Some(loop);
  expect(errorOf(() => stringify([loop], { types }))).toMatchObject({ code: 'circular', path: '/0' });
});

test('built-in classes can be overridden, in any realm', () => {
  const types = [defineType({ name: 'epoch', class: Date, encode: (date) => date.getTime() })];
  expect(stringify([new Date(5), runInNewContext('new Date(6)')], { types })).toBe('[5,6]');
});

test('[toJson] works on literals and on subclasses of Map and Array, and gets the context', () => {
  const method = { [toJson]: ({ key, path, dialect, context }) => [key, path, dialect, context].join(' ') };
  const values = {
    literal: method,
    list: [Map, Array].map((Parent) => Object.assign(new (class extends Parent {})(), method)),
  };
  expect(JSON.parse(stringify(values, { context: 'admin' }))).toEqual({
    literal: 'literal /literal json admin',
    list: ['0 /list/0 json admin', '1 /list/1 json admin'],
  });
});

test('omit leaves out a member or an element', () => {
  const gone = { [toJson]: () => omit };
  expect(stringify({ gone, list: [gone, 1, gone, 2, gone] }, { indent: 1 })).toBe('{\n "list": [\n  1,\n  2\n ]\n}');
});

test('a data class goes by its fields', () => {
  class User {
    name = 'Ada';
    password = 'secret';
    get initial() {
      return this.name[0];
    }
  }
  const write = (definition) =>
    stringify(new User(), { types: [defineType({ name: 'User', class: User, ...definition })] });
  expect(write({ exclude: ['password'] })).toBe('{"name":"Ada"}');
  expect(write({ fields: ['initial'] })).toBe('{"initial":"A"}');
});

test.each([
  {},
  { class: Date },
  { class: Date, test: Boolean, encode: String },
  { test: Boolean },
  { class: URL, encode: String, fill() {} },
])('a faulty definition is refused: %#', (definition) =>
  expect(errorOf(() => defineType({ name: 'T', ...definition })).code).toBe('option'),
);

test('what a hook throws becomes the cause', () => {
  const error = errorOf(() =>
    stringify(
      { at: [new Date(NaN)] },
      { types: [defineType({ name: 'iso', class: Date, encode: (d) => d.toISOString() })] },
    ),
  );
  expect(error).toMatchObject({ code: 'hook', path: '/at/0', cause: expect.any(RangeError) });
});

describe('unsupported', () => {
  const value = { rows: [{}, { conn: new WeakMap() }], later: [Promise.resolve()] };

  test('is an error that names the type and the path', () => {
    const error = errorOf(() => stringify(value));
    expect(error).toMatchObject({ code: 'unsupported', path: '/rows/1/conn' });
    expect(error.message).toMatch(/WeakMap at rows\[1]\.conn/);
  });

  test.each([
    ['skip', '{"rows":[{},{}],"later":[]}'],
    ['null', '{"rows":[{},{"conn":null}],"later":[null]}'],
    ['describe', '{"rows":[{},{"conn":"[WeakMap]"}],"later":["[Promise]"]}'],
  ])('%s', (unsupported, text) => expect(stringify(value, { unsupported })).toBe(text));

  test('covers streams and handles', async () => {
    const handle = await open(import.meta.filename);
    const stream = createReadStream(import.meta.filename);
    const values = [handle, stream, new ReadableStream(), new WritableStream(), new Blob([])];
    expect(stringify(values, { unsupported: 'describe' })).toBe(
      '["[FileHandle]","[ReadStream]","[ReadableStream]","[WritableStream]","[Blob]"]',
    );
    stream.destroy();
    await handle.close();
  });
});

describe('exclude', () => {
  test('keys, at any depth and in Maps, without reading them', () => {
    const value = {
      get _a() {
        throw new Error('read');
      },
      list: [{ _b: 1, _c: 1, token: 1, keep: new Map().set('_d', 1).set('e', 1) }],
    };
    expect(stringify(value, { exclude: { keys: [/^_/g, 'token'] } })).toBe('{"list":[{"keep":{"e":1}}]}');
  });

  test('types, nulls and what is left empty', () => {
    const value = {
      a: { body: new PassThrough() },
      b: [new PassThrough(), null, [[]], new JsonNumber('0')],
      c: null,
      d: '',
    };
    expect(stringify(value, { exclude: { types: [Stream] } })).toBe('{"a":{},"b":[null,[[]],0],"c":null,"d":""}');
    expect(stringify(value, { exclude: { types: [Stream], nulls: true, empty: true } })).toBe('{"b":[null,0],"d":""}');
    expect(stringify({ a: { b: {} } }, { exclude: { empty: true } })).toBe('{}');
  });

  test('empty containers are found across the pieces of a long text', () => {
    const rows = Array.from({ length: 5000 }, (_, id) => ({ gap: { deep: [{}] }, id }));
    expect(stringify(rows, { exclude: { empty: true } })).toBe(JSON.stringify(rows, ['id']));
  });

  test('an extension keeps what its base excludes', () => {
    const codec = createCodec({ exclude: { keys: ['a'] } }).extend({ exclude: { keys: ['b'] } });
    expect(codec.stringify({ a: 1, b: 2, c: 3 })).toBe('{"c":3}');
  });
});

test('hooks that never come to a result are an error', () => {
  class Endless {
    [toJson] = () => new Endless();
  }
  expect(errorOf(() => stringify([new Endless()], { limits: { depth: 100 } }))).toMatchObject({
    code: 'circular',
    path: '/0',
  });
});

test('what only looks like a box or an iterable goes by its fields', () => {
  class Named {
    a = 1;
    get [Symbol.toStringTag]() {
      return 'String';
    }
  }
  expect(stringify([new Named(), { a: 1, [Symbol.iterator]: null }])).toBe('[{"a":1},{"a":1}]');
});
