import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import Decimal from 'decimal.js';
import fc from 'fast-check';
import { defineType, omit, raw, stringify, toJson } from 'jsonwright';
import { Complex, Frame, NDArray } from 'jsonwright/arrays';
import { tagged } from 'jsonwright/dialects/tagged';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test, vi } from 'vitest';
import { anyKey, plainValue } from '../../support/arbitraries.js';
import { errorOf } from '../../support/errors.js';
import { GENERAL_READING, GENERAL_WRITING } from '../../support/paths.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { Pair, pairType, randomGraph } from './graphs.js';
import { codec, Link, Money, SAMPLES } from './samples.js';

const sortKeys = (text) => stringify(JSON.parse(text), { sortKeys: true });
const roundTrip = (value, options) => codec.parse(codec.stringify(value, options), { types: options?.types });

describe.each(Object.entries(SAMPLES))('version 1 file of %s', (name, value) => {
  const stored = () => readFileSync(new URL(`golden/v1-${name}.json`, import.meta.url), 'utf8');

  test('is what is written', () => expect(`${codec.stringify(value, { indent: 2 })}\n`).toBe(stored()));
  test('opens whole', () => expectSameGraph(codec.parse(stored()), value));
  test('opens with sorted keys', () => expectSameGraph(codec.parse(sortKeys(stored())), value, { sortKeys: true }));
});

test('random graphs come back, also with sorted keys and as a transformer', () => {
  const { parse, stringify: write, serialize, deserialize } = codec.extend({ types: [pairType] });
  const property = fc.property(randomGraph, (graph) => {
    expectSameGraph(parse(write(graph)), graph);
    expectSameGraph(parse(sortKeys(write(graph))), graph, { sortKeys: true });
    expectSameGraph(deserialize(JSON.parse(JSON.stringify(serialize(graph)))), graph);
  });
  fc.assert(property, { numRuns: 1000 });
});

test('the fast paths equal the general ones, on damaged text too', () => {
  const common = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withUnicodeString: true,
    key: anyKey,
  });
  const damage = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...'"\\,:[]{}$0-.e \n'));
  const outcome = (text, options) => {
    try {
      return tagged.stringify(tagged.parse(text, options));
    } catch (error) {
      return error.message;
    }
  };
  const property = fc.property(fc.oneof(common, randomGraph), damage, (value, [seed, length, insert]) => {
    const text = codec.stringify([1n, value], { types: [pairType] });
    expect(text).toBe(codec.stringify([1n, value], { types: [pairType], ...GENERAL_WRITING }));
    const at = seed % text.length;
    for (const input of [text, text.slice(0, at) + insert + text.slice(at + length)]) {
      expect(outcome(input)).toBe(outcome(input, GENERAL_READING));
    }
  });
  fc.assert(property, { numRuns: 2000 });
});

test('the fast paths take long, foreign and nested text', () => {
  const rows = Array.from({ length: 3000 }, (_, id) => ({ id: BigInt(id), ключ: 'é\u0100'.repeat(id % 3), ключи: 1 }));
  const nested = {
    get text() {
      return tagged.stringify({ inner: 1n });
    },
  };
  const value = [rows, 'x'.repeat(200), 10n ** 600n, nested];
  const text = tagged.stringify(value);
  expect(text).toBe(tagged.stringify(value, GENERAL_WRITING));
  expect(tagged.parse(tagged.stringify(rows))).toEqual(rows);
  expect(tagged.extend({ ascii: true, htmlSafe: true }).stringify(['é<'])).toBe('["\\u00e9\\u003c"]');
});

test('plain data looks as it always does', () => {
  const property = fc.property(plainValue, fc.constantFrom(undefined, 2), (value, indent) => {
    const text = JSON.stringify(value, null, indent);
    fc.pre(!text.includes('"$'));
    expect(tagged.stringify(JSON.parse(text), { indent })).toBe(text);
  });
  fc.assert(property);
});

test('dates agree with the engine', () => {
  const near = fc.date({ min: new Date('0999-01-01'), max: new Date('+010001-01-01'), noInvalidDate: true });
  const days = Array.from({ length: 1500 }, (_, day) => new Date(Date.UTC(2097, 0, day)));
  for (const date of [...fc.sample(near, 5000), ...days]) {
    expect(tagged.stringify(date)).toBe(`{"$date":"${date.toISOString()}"}`);
    expect(roundTrip(date).getTime()).toBe(date.getTime());
  }
});

test('a Buffer is a Uint8Array where there is no Buffer', () => {
  const text = tagged.stringify({ b: Buffer.from([1, 255]) });
  vi.stubGlobal('Buffer', undefined);
  let value;
  let again;
  try {
    value = tagged.parse(text);
    again = tagged.stringify(value);
  } finally {
    vi.unstubAllGlobals();
  }
  expect([value, again]).toStrictEqual([{ b: Uint8Array.of(1, 255) }, '{"b":{"$uint8Array":"Af8="}}']);
});

test('a complex value comes back as one, and an object that looks like one stays an object', () => {
  const value = [new Frame({ z: [new Complex(0.5, -2)] }), new Complex(0.5, -2), { real: 0.5, imag: -2 }];
  expect(roundTrip(value)).toStrictEqual(value);
});

test('values from another realm count', () => {
  const source = '({ a: [new Date(0), new Map([[1, new Set()]]), /a/, new RangeError("m"), Int8Array.of(1)] })';
  expect(tagged.stringify(runInNewContext(source))).toBe(tagged.stringify(new Function(`return ${source}`)()));
});

test('a sparse array costs what its elements do', () => {
  const arrays = Array.from({ length: 2000 }, () => Object.assign([], { 30000000: 1 }));
  const copies = roundTrip(arrays);
  expect([copies[7].length, Object.keys(copies[7])]).toEqual([30_000_001, ['30000000']]);
});

test('long chains need no stack', () => {
  let head = null;
  for (let count = 0; count < 30_000; count++) head = Object.assign(new Link(), { next: head });
  const limits = { depth: 100_000 };
  const text = codec.stringify(head, { limits });
  expect(codec.stringify(codec.parse(text, { limits }), { limits }) === text).toBe(true);
  expect(errorOf(() => codec.parse(text)).code).toBe('limit');
});

describe('classes', () => {
  test('that are not registered are an error, subclasses of known ones too', () => {
    class Job {
      at = new Date(0);
      toJSON() {}
    }
    expect(errorOf(() => tagged.stringify({ jobs: [new Job()] })).message).toMatch(/Job at jobs\[0].*defineType/);
    for (const Parent of [Map, Array, Date, Link, Uint8Array, URLSearchParams]) {
      expect(errorOf(() => codec.stringify(new (class extends Parent {})())).code).toBe('unsupported');
    }
    expect(tagged.stringify([new Job()], { unsupported: 'describe' })).toBe('["[Job]"]');
  });

  test('of errors come back if registered, and else as their built-in parent under their own name', () => {
    class HttpError extends TypeError {
      name = 'HttpError';
      status = 404;
    }
    const error = new HttpError('gone', { cause: 1n });
    expectSameGraph(roundTrip(error, { types: [defineType({ name: 'HttpError', class: HttpError })] }), error);
    expect(roundTrip(error)).toMatchObject({
      constructor: TypeError,
      name: 'HttpError',
      message: 'gone',
      status: 404,
      cause: 1n,
    });
  });

  test('with private fields are built by their factory', () => {
    class Wallet {
      #cents = 0;
      get cents() {
        return this.#cents;
      }
      set cents(cents) {
        this.#cents = cents;
      }
    }
    const types = [defineType({ name: 'Wallet', class: Wallet, fields: ['cents'], create: () => new Wallet() })];
    expect(roundTrip(Object.assign(new Wallet(), { cents: 5n }), { types }).cents).toBe(5n);
  });

  test('in a cycle that decode hides need create and fill', () => {
    class Box {
      #items = [];
      items = () => this.#items;
    }
    const box = new Box();
    const list = [box, 1n];
    const base = { name: 'Box', class: Box, encode: (value) => value.items() };
    const fill = (instance, items) => instance.items().push(...items.flat()) && instance;
    box.items().push(list);
    const copy = roundTrip(list, { types: [defineType({ ...base, create: () => new Box(), fill })] });
    expect(copy[0].items()).toEqual([copy[0], 1n]);
    const types = [defineType({ ...base, decode: (items) => fill(new Box(), items) })];
    expect(errorOf(() => roundTrip(box, { types })).message).toMatch(/cycle.*Box.*create and fill/);
  });

  test('can be renamed and migrated', () => {
    const definition = {
      name: 'Price',
      class: Money,
      encode: (money) => money.amount,
      decode: (text) => new Money(text),
      formerNames: ['Cost'],
      version: 3,
    };
    const types = [
      defineType({ ...definition, migrate: (old, version) => (version === 1 ? String(old.cents / 100) : old) }),
    ];
    const read = (text, options = { types }) => tagged.parse(text, options);
    expect(read('[{"$:Cost":{"cents":420}},{"$:Price@2":"5"}]').map((money) => money.amount)).toEqual(['4.2', '5']);
    expect(errorOf(() => read('{"$:Price@4":"5"}')).message).toMatch(/version 4.*newer/);
    expect(errorOf(() => read('{"$:Price":"5"}', { types: [defineType(definition)] })).message).toMatch(/migrate/);
  });

  test('may not share a name', () => {
    expect(
      errorOf(() => codec.stringify(new Link(), { types: [defineType({ name: 'Link', class: Pair })] })).code,
    ).toBe('option');
  });

  test('can take a form by dialect', () => {
    const value = { [toJson]: ({ dialect }) => dialect };
    expect([stringify(value), tagged.stringify(value)]).toEqual(['"json"', '"tagged"']);
  });
});

describe('with other options', () => {
  test('filters and hooks see the data, not the tags', () => {
    const paths = [];
    const replacer = (_key, value, { path }) => (paths.push(path) && value === 'x' ? omit : value);
    const value = { _a: 1, map: new Map().set('_b', 1).set('c', 'x').set(2, null).set('d', new Date(NaN)) };
    const text = tagged.stringify(value, { replacer, exclude: { keys: [/^[_$]/], nulls: true } });
    expect(text).toBe('{"map":{"$map":[["d",{"$date":null}]]}}');
    expect(paths).toEqual(['', '/map', '/map/c', '/map/2', '/map/d']);
  });

  test('no reference points at what was left out', () => {
    const [shared, empty] = [{ n: 1 }, {}];
    const value = [new Map([[shared, { [toJson]: () => omit }]]), empty, empty, shared, shared];
    expect(tagged.stringify(value, { exclude: { empty: true } })).toBe('[{"$map":[]},{"n":1},{"$ref":"/1"}]');
  });

  test('an iterator may refill one object', () => {
    function* rows(row = {}) {
      for (row.n = 0; row.n < 2; row.n++) yield row;
    }
    expect(tagged.stringify(rows())).toBe('[{"n":0},{"n":1}]');
  });

  test('raw text is data', () => expect(roundTrip([raw('{"$date":1e400}')])[0].$date.text).toBe('1e400'));

  test('a reviver and objects: map come after decoding', () => {
    const text = '{"2":{"$bigint":"1"},"1":{"$ref":""}}';
    const value = tagged.parse(text, { objects: 'map', reviver: (_key, item) => (item === 1n ? 2n : item) });
    expect([...value.keys(), value.get('2')]).toEqual(['2', '1', 2n]);
  });

  test('bare numbers from elsewhere keep their digits', () => {
    expect(tagged.parse('[9007199254740993,100000000000000000000]')).toEqual([9007199254740993n, 1e20]);
  });
});

test('functions and symbols are left out of Maps and Sets, unless a type takes them', () => {
  const map = new Map().set(Date, 1).set(Symbol.for('s'), 2).set('f', Date).set(null, [Date]);
  expect(roundTrip([map, new Set([Date, 1])])).toEqual([new Map([[null, [null]]]), new Set([1])]);
  const isSymbol = (value) => typeof value === 'symbol';
  const types = [defineType({ name: 'Symbol', test: isSymbol, encode: Symbol.keyFor, decode: Symbol.for })];
  expect(roundTrip(map, { types }).get(Symbol.for('s'))).toBe(2);
});

test.each([{ replacer: ['a'] }, { exclude: { nulls: true } }, { exclude: { keys: [/\d/] } }])(
  'a sparse array keeps its elements under %j',
  (options) => {
    const value = { a: Object.assign([], { 0: null, 2: 7n }) };
    expect(roundTrip(value, options)).toStrictEqual(value);
  },
);

test.each([
  [{ floatFormat: '.17g' }, {}],
  [{ floatFormat: '.2f' }, { numbers: 'text' }],
  [{}, { parseInt: (text) => new Decimal(text), parseFloat: (text) => new Decimal(text) }],
])('the numbers in the form of a tag are doubles, however they are spelled or read: %#', (writing, reading) => {
  const value = [Float64Array.of(0.1, 1), Int8Array.of(-5), Object(0.1), Object.assign([], { 2: 'x' })];
  expect(tagged.parse(tagged.stringify(value, writing), reading)).toStrictEqual(value);
});

test('parseInt: BigInt holds for data, and not for the numbers in the form of a tag', () => {
  const value = [
    Int8Array.of(5),
    Object(5),
    Object.assign([], { 2: 'x' }),
    new Complex(1, 2),
    new Frame({ a: [1, null] }),
  ];
  value.push(Temporal.Duration.from({ milliseconds: 1500 }), NDArray.fromList([[1, 2]], 'int16'));
  const [integer, set, ...rest] = tagged.parse(tagged.stringify([5, new Set([6]), ...value]), { parseInt: BigInt });
  expect([integer, set]).toEqual([5n, new Set([6n])]);
  expect(tagged.stringify(rest)).toBe(tagged.stringify(value));
});

test.each([
  [String, Float32Array.of(0.1, NaN)],
  [(number) => (number > 0 ? 2 : omit), Float32Array.of(2)],
  [(number) => `${number > 0}`, ['true', 'false']],
])('a replacer leaves a float array readable: %#', (replace, expected) => {
  const replacer = (_key, value) => (typeof value === 'number' ? replace(value) : value);
  expect(roundTrip(Float32Array.of(0.1, NaN), { replacer })).toStrictEqual(expected);
});

test('a frame and an array of records follow exclude.keys', () => {
  const records = NDArray.fromList([{ id: 1, password: 'x' }], "[('id','u1'),('password','<U6')]");
  expect(errorOf(() => tagged.stringify(records, { exclude: { keys: ['password'] } })).code).toBe('unsupported');
  const frame = new Frame({ id: [1], password: ['x'] });
  expect(roundTrip(frame, { exclude: { keys: ['password'] } }).columns).toEqual(['id']);
});

test('an object literal that is also iterable goes by its fields', () => {
  const page = { total: 9, items: [1n], [Symbol.iterator]: () => [1n].values() };
  expect(roundTrip(page)).toStrictEqual({ total: 9, items: [1n] });
});

test('serialize gives what the text holds, whatever the value and the options', () => {
  const wrap = (inner, count) => (count ? wrap([inner], count - 1) : inner);
  let deep = 1n;
  for (let count = 0; count < 9; count++) deep = wrap(deep, 1000);
  expect(tagged.stringify(tagged.deserialize(tagged.serialize(deep))) === tagged.stringify(deep)).toBe(true);
  const types = [defineType({ name: 'Rest', test: (value) => value?.next, encode: (rest) => [...rest] })];
  expect(tagged.extend({ types }).serialize([[1n].values(), raw('2')])).toEqual([[{ $bigint: '1' }], 2]);
  expect(tagged.extend({ exclude: { keys: ['b'] } }).serialize({ a: 1, b: 2 })).toEqual({ a: 1 });
  expect(tagged.extend({ reviver: (_key, value) => value ?? 0 }).deserialize([null])).toEqual([0]);
});

test('a reference to a large double is that double', () => {
  const shared = { toJSON: () => 1e20 };
  expect(roundTrip([shared, shared])).toEqual([1e20, 1e20]);
});

test('two types that go by a test may not share a name', () => {
  const typeFor = (word) => defineType({ name: 'Word', test: (v) => v === word, encode: () => 0, decode: () => word });
  expect(errorOf(() => roundTrip('b', { types: [typeFor('a'), typeFor('b')] })).message).toMatch(/Two types/);
});

describe('in a cycle', () => {
  class Person {}
  const personType = { name: 'Person', class: Person };
  const firm = {};
  firm.head = Object.assign(new Person(), { name: 'Ada', firm });
  firm.team = new Pair(firm.head);
  const decode = (head) => new Pair(head, head.name);
  const fill = (pair, head) => Object.assign(pair, decode(head));

  test.each([{ decode }, { create: () => new Pair(), fill }])('hooks find the fields of a member: %#', (hooks) => {
    const teamType = defineType({ name: 'Team', class: Pair, encode: (pair) => pair.left, ...hooks });
    const types = [defineType(personType), teamType];
    const text = tagged.stringify(firm, { types });
    expect(tagged.parse(text, { types }).team.right).toBe('Ada');
  });

  test('a fill of its own still waits', () => {
    const fill = (person, fields) => Object.assign(person, { team: fields.firm.team });
    const types = [defineType({ ...personType, fill }), pairType];
    expect(roundTrip(firm, { types }).head.team).toBeInstanceOf(Pair);
  });
});

test.each(['{"b":[1,}', '{"b":[1,', '{"b":{"$nope":1}}'])('a decode that fails to parse %s is named', (text) => {
  const types = [defineType({ name: 'Pair', class: Pair, encode: () => text, decode: (json) => tagged.parse(json) })];
  const error = errorOf(() => roundTrip({ a: new Pair() }, { types }));
  expect(error).toMatchObject({ code: 'malformed', path: '/a', cause: { name: 'JsonError' } });
});

test.each([
  ['{"$:Invoice":{}}', 'unknown-type', /Invoice/],
  ['{"$nope":1}', 'unknown-type', /\$nope/],
  ['{"$jsonwright":2,"value":1}', 'unknown-type', /later version/],
  ['{"$date":null,"a":1}', 'malformed', /\$date/],
  ['{"$date":"2030-02-30T00:00:00.000Z"}', 'malformed', /\$date/],
  ['{"$bigint":"0x10"}', 'malformed', /bigint/],
  [`{"$bigint":"${'9'.repeat(20_001)}"}`, 'limit', /digits/],
  ['{"$map":[[1]]}', 'malformed', /\$map/],
  ['{"$regexp":"/(/"}', 'malformed', /\$regexp/],
  ['{"$plainDate":"soon"}', 'malformed', /\$plainDate/],
  ['{"$buffer":"a*=="}', 'malformed', /base64/],
  ['{"$int8Array":1000000000}', 'malformed', /list/],
  ['{"$int8Array":[{"$:Link":{"toString":1}}]}', 'malformed', /\$int8Array/],
  ['{"$int8Array":[128]}', 'malformed', /does not fit/],
  ['{"$sparse":{"length":1,"elements":{"__proto__":1}}}', 'malformed', /index/],
  ['{"$error":{"class":"Function"}}', 'malformed', /\$error/],
  ['{"$:Money@2":5}', 'malformed', /Money/],
  ['{"$:Link":5}', 'malformed', /Link/],
  ['{"$ref":"/__proto__"}', 'malformed', /points at nothing/],
  ['{"$ref":"/a/0"}', 'malformed', /circle/],
])('a faulty tag is an error with its name and path: %#', (tag, code, message) => {
  const error = errorOf(() => codec.parse(`{"a":[${tag}]}`));
  expect(error).toMatchObject({
    code,
    path: expect.stringMatching(/^\/a\/0/),
    message: expect.stringMatching(message),
  });
});
