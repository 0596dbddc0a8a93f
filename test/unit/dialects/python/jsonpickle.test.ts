import { defineType, omit, raw } from 'jsonwright';
import { Frame, NDArray } from 'jsonwright/arrays';
import { isTuple, jsonpickle, tuple } from 'jsonwright/dialects/jsonpickle';
import { parseStream } from 'jsonwright/stream';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../../../support/errors.js';
import { expectSameGraph } from '../../../support/same-graph.js';
import { call, FLAVOURED, MORE_PICKLES, PICKLE_SAMPLES, Pt, pickle } from './jsonpickle-samples.js';

test.each(PICKLE_SAMPLES)('%#: %s', (value, text) => {
  expect(pickle.stringify(value)).toBe(text);
  expectSameGraph(pickle.parse(text), value);
  expect(pickle.stringify(pickle.parse(text, { numbers: 'text' }))).toBe(text);
});

test.each(FLAVOURED)('%#: %o reads from %s', (value, text) => {
  expect(pickle.parse(text)).toStrictEqual(value);
  expect(pickle.stringify(pickle.parse(text))).toBe(text);
});

test.each([
  ['10.0.0.1', call('ipaddress.IPv4Address', '167772161')],
  ['1::2', call('ipaddress.IPv6Address', `${2n ** 112n + 2n}`)],
  ['10.0.0.0/8', call('ipaddress.IPv4Network', '"10.0.0.0/8"')],
  ['404', call('http.HTTPStatus', '404')],
  ['Asia/Tokyo', call('zoneinfo.ZoneInfo', '"Asia/Tokyo"')],
  ['+01:00', call('datetime.timezone', call('datetime.timedelta', '0, 3600, 0'))],
  ['a+', '{"py/object": "re.Pattern", "pattern": "a+"}'],
  ['a+', '{"py/object": "re.Pattern", "pattern": "a+", "flags": 34}'],
])('%s is the text of %s', (text, json) => {
  const [value, shared] = [pickle.parse(json), []];
  expect([String(value), pickle.stringify(value)]).toEqual([text, json]);
  const back = pickle.parse(pickle.stringify([value, shared, value, shared]));
  expect([String(back[2]), back[3] === back[1]]).toEqual([text, true]);
});

test('a named tuple keeps its class, as a key too', () => {
  const pair = pickle.parse(
    '{"py/object": "geo.Pair", "py/newargs": {"py/tuple": [1, [2]]}, "py/seq": [1, {"py/id": 1}]}',
  );
  expect([pair, isTuple(pair)]).toEqual([[1, [2]], true]);
  for (const value of [[pair, pair], new Set([pair]), new Map([[pair, 1]])]) {
    const text = pickle.stringify(value);
    expect(text).toContain('geo.Pair');
    expect(pickle.stringify(pickle.parse(text))).toBe(text);
  }
});

test('a namespace, a deque and an exception can hold themselves', () => {
  for (const [, text] of FLAVOURED.filter(([value]) => !(value instanceof Map || value instanceof Uint8Array))) {
    const value = pickle.parse(text);
    value[0] = value;
    const back = pickle.parse(pickle.stringify(value));
    expect(back[0]).toBe(back);
  }
});

test('a deque that has outgrown its maxlen is refused, since Python would drop items', () => {
  const deque = pickle.parse(FLAVOURED[4][1]);
  deque.push(3, 4, 5, 6);
  expect(errorOf(() => pickle.stringify(deque)).code).toBe('unsupported');
});

test("an exception's message is not written through its arguments when it is excluded", () => {
  for (const text of [FLAVOURED[6][1], FLAVOURED[6][1].replace('"code": 3', '"message": "no"')])
    expect(pickle.stringify(pickle.parse(text), { exclude: { keys: ['message'] } })).not.toContain('no');
});

test('py/bytea as a key of data is escaped, and still read where it was not', () => {
  const value = { 'py/bytea': 1 };
  expect([pickle.parse(pickle.stringify(value)), pickle.parse('{"py/bytea": 1}')]).toEqual([value, value]);
});

describe('a py/id after a small view', () => {
  const document = (...rest) =>
    `[${MORE_PICKLES[6]}, ["a"], ["b"], ${rest.map((id) => (typeof id === 'number' ? `{"py/id": ${id}}` : id))}]`;
  const targets = (text, options = {}) => jsonpickle.parse(text, options).slice(3).flat();

  test('counts its values as jsonpickle 4 does', () => expect(targets(document(5, 6))).toEqual(['a', 'b']));

  test('passes over them once the document shows that it is from 5', () => {
    expect(targets(document(4, 5))).toEqual(['a', 'b']);
    expect(targets(document('{"py/bytea": {"py/b64": ""}}', 5))).toEqual([new Uint8Array(), 'b']);
  });

  test('counts them after the tag of a default_factory, as the release candidates of 5 do', () => {
    const dict = '{"py/object": "collections.defaultdict", "py/default_factory": {"py/type": "builtins.list"}}';
    expect(targets(document(dict, 5))).toEqual([{}, 'a']);
  });

  test('is an error if that shows too late, and version mends it', () => {
    expect(errorOf(() => targets(document(5, 4))).message).toContain('version: 5');
    expect(targets(document(5, 4), { version: 5 })).toEqual(['b', 'a']);
    expect(errorOf(() => targets(document(4), { version: 4 })).code).toBe('malformed');
  });
});

test('other forms of reading', () => {
  const [base85, state, , ordered, pytz, zeros, view, scalar, dtype, record] = MORE_PICKLES.map((text) =>
    pickle.parse(text),
  );
  expect([base85, ordered, String(pytz), zeros.toList(), view.toList(), scalar, dtype.name, record.toList()]).toEqual([
    Uint8Array.of(104, 105),
    new Map([['a', 1]]),
    '2021-10-31T02:30:00+01:00[Europe/Paris]',
    Array(17).fill(0),
    [2, 4],
    1.5,
    'int16',
    [{ a: '1970-01-01T00:00:01', b: [2, 3] }],
  ]);
  expect([state, ordered, pytz, record].map((value) => pickle.stringify(value))).toEqual(
    [1, 3, 4, 9].map((at) => MORE_PICKLES[at]),
  );
});

test('a tuple is a plain array', () => {
  const value = jsonpickle.parse('{"py/tuple": [1, [2]]}');
  expect(value).toStrictEqual([1, [2]]);
  expect([isTuple(value), isTuple(value[1])]).toEqual([true, false]);
});

test('in sets and keys, arrays are tuples and sets are frozen', () => {
  const pair = [1, [2]];
  const inner = '{"py/tuple": [1, {"py/tuple": [2]}]}';
  expect(jsonpickle.stringify([pair, new Set([pair, new Set()])])).toBe(
    `[[1, [2]], {"py/set": [${inner}, ${call('builtins.frozenset', '[]')}]}]`,
  );
  expect(jsonpickle.stringify(new Map([[pair, [3]]]))).toBe(`{${JSON.stringify(`json://${inner}`)}: [3]}`);
});

describe('references', () => {
  const day = Temporal.PlainDate.from('2021-03-04');
  /** Whether a reference after `before` still finds its target. */
  function expectFound(before, options = {}) {
    const shared = ['shared'];
    const read = pickle.parse(pickle.stringify({ before, first: shared, second: shared }, options));
    expect(read.first).toEqual(shared);
    expect(read.second).toBe(read.first);
  }

  test.each(PICKLE_SAMPLES)('count past sample %#', (value) => expectFound([value, value]));

  test.each(FLAVOURED)('count past the class of sample %#', (_, text) => expectFound(pickle.parse(text)));

  test.each([
    ['toJSON', [{ toJSON: () => [[]] }, Object.assign(new Map(), { toJSON: () => 'x' })]],
    ['iterables and errors', [[[1]].values(), new Error('x', { cause: [] })]],
    ['raw text', raw('[{"a": []}]')],
    [
      'keys that hold objects',
      new Map([
        [day, 1],
        [tuple(day, new Date(0)), []],
        [new Pt(), undefined],
      ]),
    ],
    ['empty containers', [{ a: { b: [] } }, [1], {}], { exclude: { empty: true } }],
    [
      'a member that a replacer drops',
      new Map([
        [day, 5],
        [new Date(0), []],
      ]),
      { replacer: (_, value) => (value === 5 ? omit : value) },
    ],
    ['an excluded class', [new Pt(), []], { exclude: { types: [Pt] } }],
    [
      'sorted keys',
      new Map([
        [day, []],
        ['z', []],
      ]),
      { sortKeys: true },
    ],
  ])('count past %s', (_, before, options) => expectFound(before, options));

  test('count in the order of the text, whatever the keys', () => {
    const value = jsonpickle.parse('{"b": ["b"], "2": ["2"], "1": ["1"], "c": {"py/id": 1}}');
    expect(value.c).toBe(value.b);
    expect(structuredClone(value)).toEqual(value);
  });

  test('make cycles through lists, dicts, Maps and instances', () => {
    const point = new Pt();
    const map = new Map([[1, point]]);
    point.x = [point, map, { map }];
    point.x.push(point.x);
    expectSameGraph(pickle.parse(pickle.stringify(point)), point);
    expect(errorOf(() => pickle.stringify(point, { makeRefs: false })).code).toBe('circular');
    const key = new Pt();
    key.x = new Map([[key, 1]]);
    expect(errorOf(() => pickle.stringify(key)).code).toBe('circular');
  });

  test('cannot point into a value that its decode has yet to build', () => {
    const types = [defineType({ name: 'Pt', class: Pt, encode: () => ({}), decode: () => new Pt() })];
    expect(errorOf(() => jsonpickle.parse(MORE_PICKLES[2], { types })).message).toMatch(/create and fill/);
  });
});

test('keys: false', () => {
  expect(
    jsonpickle.stringify(
      new Map([
        [1, 2],
        ['json://x', 3],
      ]),
      { keys: false },
    ),
  ).toBe('{"1": 2, "json://x": 3}');
  expect(jsonpickle.parse('{"json://1": 2}', { keys: false })).toEqual({ 'json://1': 2 });
  expect(errorOf(() => jsonpickle.stringify({ 'py/id': 1 }, { keys: false })).code).toBe('invalid-key');
});

test('exclusions reach into instances, ordered dicts and keys', () => {
  const secret = Object.assign(new Pt(), { password: 'x' });
  const ordered = jsonpickle.parse(MORE_PICKLES[3]).set('password', 'x');
  const text = pickle.stringify(
    [
      secret,
      ordered,
      new Map([
        [secret, 1],
        ['password', 'x'],
      ]),
    ],
    { exclude: { keys: ['password'] } },
  );
  expect(pickle.parse(text)).toStrictEqual([new Pt(), new Map([['a', 1]]), new Map([[new Pt(), 1]])]);
});

test.each([new (class Job {})(), new Frame({}), new Map([[{}, 1]]), new Map([1, true].map((key) => [key, 0]))])(
  'refuses to write %o',
  (a) => {
    expect(errorOf(() => jsonpickle.stringify({ a })).path).toBe('/a');
  },
);

test.each([
  ['{"py/reduce": [{"py/function": "os.system"}, {"py/tuple": ["true"]}]}', 'os.system'],
  ['{"py/reduce": [{"py/type": "subprocess.Popen"}]}', 'subprocess.Popen'],
  ['{"py/reduce": [{"py/function": "builtins.getattr"}, {"py/tuple": [{"py/type": "os"}, "system"]}]}', '"os"'],
  ['{"py/object": "shop.Invoice", "total": 1}', 'shop.Invoice'],
  ['{"py/object": "re.Pattern", "pattern": 1}', 're.Pattern'],
  ['{"py/object": "geo.Row", "py/newargs": {"py/tuple": [{"py/tuple": [1]}]}, "py/seq": [1]}', 'geo.Row'],
  [call('shop.Colour', '1'), 'an enum of yours'],
  [call('ipaddress.IPv4Address', '4294967296'), '32 bits'],
  ['{"py/type": "__main__.Pt"}', 'py/type "__main__.Pt"'],
  ['{"py/function": "builtins.len"}', 'builtins.len'],
  ['{"py/mod": "re/re"}', 'py/mod'],
  ['{"py/repr": "os/os.getcwd()"}', 'py/repr'],
  ['{"py/object": "__main__.Pt", "py/initargs": []}', 'py/initargs'],
  ['{"py/id": 7}', 'py/id 7'],
  [call('dateutil.tz.tz.tzfile', 'null, "/etc/localtime"'), 'no name'],
  ['{"json://x": 1}', 'keys: false'],
  ['{"py/b85": "~~~~~"}', 'base85'],
])('refuses to read %s', (text, words) => {
  expect(errorOf(() => pickle.parse(`{"a": ${text}}`))).toMatchObject({
    path: '/a',
    message: expect.stringContaining(words),
  });
});

test('rows that are references cannot spell an array past the limit', () => {
  let rows = '[0, 0]';
  for (let level = 40; level > 1; level--) rows = `[${rows}, {"py/id": ${level}}]`;
  expect(
    errorOf(() => jsonpickle.parse(`{"py/object": "numpy.ndarray", "dtype": "int8", "values": ${rows}}`)).code,
  ).toBe('limit');
});

test('any depth up to the limit, without recursion', () => {
  const nested = (depth) => `${'{"py/tuple": ['.repeat(depth)}${']}'.repeat(depth)}`;
  const limits = { depth: 100_000 };
  expect(jsonpickle.stringify(jsonpickle.parse(nested(30_000), { limits }), { limits })).toBe(nested(30_000));
  expect(errorOf(() => jsonpickle.parse(nested(30_000))).code).toBe('limit');
});

test('a py/id in a selected value is refused, since it counts from the root', async () => {
  const rows = parseStream('{"rows":[{"a":[1],"b":[2],"c":[3],"d":{"py/id":3}}]}', {
    codec: jsonpickle,
    select: '/rows/*',
  });
  await expect(rows.next()).rejects.toMatchObject({ code: 'malformed', path: '/rows/0/d' });
});

test('a key that cannot be written is an error at its Map, or is skipped', () => {
  class Unknown {}
  for (const key of [new Unknown(), [1, new WeakMap()]]) {
    const value = { rows: new Map([[key, 1]]).set(2, 3) };
    expect(errorOf(() => jsonpickle.stringify(value))).toMatchObject({ code: 'unsupported', path: '/rows' });
    expect(jsonpickle.stringify(value, { invalidKeys: 'skip' })).toBe('{"rows": {"json://2": 3}}');
  }
});

test('invalidKeys can name a key, but not as another', () => {
  const value = new Map([[{ id: 'a' }, 1]]);
  const invalidKeys = ({ id }) => id;
  expect(jsonpickle.parse(jsonpickle.stringify(value, { invalidKeys }))).toEqual({ a: 1 });
  expect(errorOf(() => jsonpickle.stringify(value.set('a', 2), { invalidKeys })).code).toBe('invalid-key');
});

test('what a replacer hides stays hidden in an instance that is a key', () => {
  const value = new Map([[tuple(1, Object.assign(new Pt(), { password: 'x' })), 1]]);
  const replacer = (key, member) => (key === 'password' ? undefined : member);
  expect(pickle.parse(pickle.stringify(value, { replacer }))).toStrictEqual(new Map([[[1, new Pt()], 1]]));
});

test('an error in an OrderedDict names the key', () => {
  const ordered = pickle.parse(MORE_PICKLES[3]).set('conn', [new WeakMap()]);
  expect(errorOf(() => pickle.stringify({ ordered })).path).toBe('/ordered/conn/0');
});

test.each([true, false])('exclude keeps the shape of an array of objects, with numpyHandlers: %s', (numpyHandlers) => {
  const shared = [1];
  const array = new NDArray([{}, new Date(0), shared, { a: 1, b: 2 }], [2, 2], 'object');
  const exclude = { empty: true, types: [Date], keys: ['b'] };
  const [back, last] = jsonpickle.parse(jsonpickle.stringify([array, shared], { numpyHandlers, exclude }));
  expect(back.flat()).toEqual([{}, null, shared, { a: 1 }]);
  expect(last).toBe(back.flat()[2]);
});

test('floatFormat applies to float arrays', () => {
  const shared = [];
  const text = jsonpickle.stringify([Float64Array.of(1, 0.125), shared, shared], { floatFormat: '.2f' });
  expect(text).toBe('[{"py/object": "array.array", "typecode": "d", "values": [1.00, 0.12]}, [], {"py/id": 3}]');
});
