// A small document cannot ask for much work: what it repeats is spent from `limits.bytes`.

import { deflateSync } from 'node:zlib';
import { defineType } from 'jsonwright';
import { jsonTricks } from 'jsonwright/dialects/json-tricks';
import { jsonpickle, Range } from 'jsonwright/dialects/jsonpickle';
import { jsonstar } from 'jsonwright/dialects/jsonstar';
import { expect, test } from 'vitest';
import { errorOf } from '../../../support/errors.js';
import { call, Pt } from './jsonpickle-samples.js';

const limits = { bytes: 2_000_000 };
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join();
const FIRST = '{"py/id": 1}';
/** A large value, and then a small one that refers to it, many times. */
const sharing = (large, small) => `[${large}, ${times(500, () => small)}]`;
const LIST = `[${times(10_000, (at) => at)}]`;
const DICT = `{${times(1000, (at) => `"k${at}": 1`)}}`;
const COLLIDING = times(3000, (at) => BigInt(at + 2) << 64n);
const withState = (type, state) => `{"py/reduce": [{"py/type": "${type}"}, {"py/tuple": []}, ${state}]}`;
const array = (members) => `{"py/object": "numpy.ndarray", ${members}}`;
const dtype = (code, state) =>
  `{"py/reduce": [{"py/type": "numpy.dtype"}, {"py/tuple": ["${code}"]}, {"py/tuple": [3, "|", ${state}, 0, 1, 0]}]}`;
const pickled = (type, shape, data) =>
  `{"py/reduce": [{"py/function": "numpy.core.multiarray._reconstruct"}, {"py/tuple": [{"py/type": "numpy.ndarray"}]}, {"py/tuple": [1, ${shape}, ${type}, true, ${data}]}]}`;
const packed = (text) => deflateSync(text).toString('base64');

test.each([
  ['frozensets of one list', sharing(LIST, call('builtins.frozenset', FIRST))],
  ['OrderedDicts of one dict', sharing(DICT, call('collections.OrderedDict', FIRST))],
  ['Counters of one dict', sharing(DICT, call('collections.Counter', FIRST))],
  ['namespaces of one dict', sharing(DICT, withState('types.SimpleNamespace', FIRST))],
  ['exceptions of one dict', sharing(DICT, withState('builtins.ValueError', FIRST))],
  ['instances of one state', sharing(DICT, `{"py/object": "Pt", "py/state": ${FIRST}}`)],
  [
    'fractions of one long number',
    sharing(call('decimal.Decimal', `"${'9'.repeat(5000)}"`), call('fractions.Fraction', `${FIRST}, 7`)),
  ],
  ['arrays of objects of one list', sharing(LIST, pickled(dtype('O8', 'null, null, null'), '[10000]', FIRST))],
  [
    'arrays of the same bytes',
    sharing(
      `{"py/object": "array.array", "typecode": "B", "values": [${times(10_000, () => 0)}]}`,
      pickled(dtype('u1', 'null, null, null'), '[100, 100]', FIRST),
    ),
  ],
  [
    'a view that repeats one element',
    array(`"base": ${array('"dtype": "uint8", "values": [1]')}, "dtype": "uint8", "shape": [1000000], "strides": [0]`),
  ],
  ['an array without elements', array(`"dtype": "uint8", "shape": [1000000000, 0], "values": "${packed('')}"`)],
  [
    'compressed cells',
    array(`"dtype": "object", "shape": [30000], "values": "${packed(`[${times(30_000, () => '[]')}]`)}"`),
  ],
  ['a set of bigints with one hash', `{"py/set": [${COLLIDING}]}`],
  ['keys with one hash', `{${COLLIDING.replace(/\d+/g, '"json://$&": 0')}}`],
])('jsonpickle: %s', (_, text) => {
  const types = [defineType({ name: 'Pt', class: Pt })];
  expect(errorOf(() => jsonpickle.parse(text, { limits, types })).code).toBe('limit');
});

test('json-tricks: a set of bigints with one hash', () => {
  expect(errorOf(() => jsonTricks.parse(`{"__set__": [${COLLIDING}]}`, { limits })).code).toBe('limit');
});

test('a range is its three numbers, however long it is', () => {
  expect(jsonpickle.parse(call('builtins.range', `0, ${10n ** 30n}, 1`))).toStrictEqual(new Range(0, 10n ** 30n));
});

test('views of one large array cost only their own size', () => {
  const base = array(`"dtype": "uint8", "shape": [100000], "values": "${packed(Buffer.alloc(100_000))}"`);
  const views = jsonpickle.parse(sharing(base, array(`"base": ${FIRST}, "dtype": "uint8", "shape": [100]`)), {
    limits,
  });
  expect(views.at(-1).size).toBe(100);
});

test('long strings in tags give a value or a short error', () => {
  const digits = '9'.repeat(9_000_000);
  const documents = [
    [jsonpickle, call('fractions.Fraction', `"1/${digits}"`)],
    [jsonpickle, call('decimal.Decimal', `"NaN${digits}"`)],
    [jsonpickle, call(`builtins.${digits}Error`, '')],
    [jsonpickle, `{"py/object": "numpy.int${digits}", "dtype": "${digits}", "value": 1}`],
    [jsonTricks, `{"__datetime__": null, "year": 1, "month": 1, "day": 1, "tzinfo": "${digits}"}`],
  ];
  for (const [codec, text] of documents) expect(errorOf(() => codec.parse(text)).message.length).toBeLessThan(500);
  const [late, none] = [`2021-03-04T05:06:07.${digits}`, `${digits}x`].map(
    (at) => jsonstar.parse(`{"at": "${at}"}`).at,
  );
  expect([String(late), none.length]).toEqual(['2021-03-04T05:06:07.999999999', digits.length + 1]);
});
