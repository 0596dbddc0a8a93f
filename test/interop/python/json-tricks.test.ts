import { defineType } from 'jsonwright';
import { Frame, Series } from 'jsonwright/arrays';
import { EnumMember, Fraction, jsonTricks } from 'jsonwright/dialects/json-tricks';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { runPython } from '../../support/python.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { ask, build, dumped, expectCorpusRoundTrip } from './samples.js';

const IMPORT = 'import json_tricks, logging, pytz\nlogging.disable()';
const KINDS = "PLAIN + TIMES + ['set', 'complex', 'decimal', 'fraction']";

test('writes the bytes of json_tricks.dumps, and reads them', () => {
  for (const { recipe, text } of dumped(IMPORT, KINDS, 'json_tricks.dumps(value)')) {
    expect(jsonTricks.stringify(build(recipe, true))).toBe(text);
    expect(jsonTricks.stringify(jsonTricks.parse(text, { numbers: 'text' }))).toBe(text);
  }
  for (const { recipe, text } of dumped(IMPORT, KINDS.replace("'set', ", ''), 'json_tricks.dumps(value)'))
    expectSameGraph(jsonTricks.parse(text), build(recipe));
});

test('primitives', () => {
  for (const { recipe, text } of dumped(IMPORT, KINDS, 'json_tricks.dumps(value, primitives=True)'))
    expect(jsonTricks.stringify(build(recipe, true), { primitives: true })).toBe(text);
});

test("a fraction's double is Python's, whatever the size of its parts", () => {
  const program = `rng = random.Random(1)
pairs = [(10**305, 1), (1, 10**305), (-1, 10**400), (1, 2**1075), (3, 2**1075), (2**53 + 1, 1), (0, 10**30)]
pairs += [(rng.getrandbits(rng.randrange(900)) - 9, rng.getrandbits(rng.randrange(900)) + 1) for _ in range(200)]
send([[str(n), str(d), n / d] for n, d in pairs])`;
  for (const [numerator, denominator, double] of ask(program))
    expect(Number(new Fraction(BigInt(numerator), BigInt(denominator)))).toBe(double);
});

test('a value that is read and written again is equal in Python', () => {
  const texts = dumped(IMPORT, KINDS, 'json_tricks.dumps(value)').map(({ text }) =>
    jsonTricks.stringify(jsonTricks.parse(text)),
  );
  const program = `${IMPORT}
send([text for text, value in zip(receive(), samples(${KINDS})) if json_tricks.loads(text, ignore_comments=False, preserve_order=False) != value])`;
  expect(ask(program, texts)).toEqual([]);
});

test('zones go by names that pytz knows', () => {
  const values = ['UTC', '+02:00', '-11:00', 'Europe/Paris'].map((zone) =>
    Temporal.ZonedDateTime.from(`2021-07-04T05:06[${zone}]`),
  );
  // Debian's release attaches the zone without localize, which later ones do.
  const program = `${IMPORT}\nsend([t.tzinfo.localize(t.replace(tzinfo=None)).isoformat() for t in json_tricks.loads(receive())])`;
  expect(ask(program, jsonTricks.stringify(values))).toEqual(
    values.map((value) => value.toString({ timeZoneName: 'never' })),
  );
  const text = ask(
    `${IMPORT}\nsend(json_tricks.dumps(pytz.timezone('Europe/Paris').localize(dt.datetime(2021, 7, 4, 5, 6))))`,
  );
  expect(String(jsonTricks.parse(text))).toBe(String(values[3]));
});

test('instances, slots and enums', () => {
  const classes = `${IMPORT}
import enum
class Colour(enum.Enum): red = 1
class Point:
    def __init__(self, x=0): self.x = x
class Slotted:
    __slots__ = ['y']
slotted = Slotted()
slotted.y = {1}
value = [Point(Colour.red), slotted]
`;
  class Point {}
  class Slotted {}
  const codec = jsonTricks.extend({
    types: [Point, Slotted].map((type) => defineType({ name: type.name, class: type })),
  });
  const text = ask(`${classes}send(json_tricks.dumps(value))`);
  const value = codec.parse(text);
  expect(value).toStrictEqual([
    Object.assign(new Point(), { x: new EnumMember('__main__.Colour', 'red') }),
    Object.assign(new Slotted(), { y: new Set([1]) }),
  ]);
  expect(codec.stringify(value)).toBe(text);
  const check = `${classes}a, b = json_tricks.loads(receive())\nsend(a.x is Colour.red and b.y == {1})`;
  expect(ask(check, codec.stringify(value))).toBe(true);
});

test('a compressed document', () => {
  const hex = runPython(`${IMPORT}\nprint(json_tricks.dumps({'a': {1}}, compression=True).hex(), end='')`);
  expect(jsonTricks.parse(Buffer.from(hex, 'hex'))).toEqual({ a: new Set([1]) });
});

test('the corpus', () =>
  expectCorpusRoundTrip(
    jsonTricks,
    IMPORT,
    'json_tricks.dumps(value)',
    'json_tricks.loads(text, ignore_comments=False, preserve_order=False)',
  ));

test('frames and series', () => {
  // Debian's release reads frames with an indexer that pandas has dropped; `iloc` does the same.
  const frames = `${IMPORT}
import pandas as pd, numpy as np
pd.DataFrame.ix = property(lambda self: self.iloc)
frame = pd.DataFrame({
    'id': [2**63 - 1, -5], 'u': np.array([1, 2], 'u1'), 'x': [1.0, np.nan], 'f': np.array([0.1, 2], 'f4'), 'ok': [True, False],
    'text': ['é', None], 'z': [1j, 2], 'at': pd.to_datetime(['2021-03-04T05:06:07.000000008', None]), 'took': pd.to_timedelta([1, 2], 's'),
}, index=['a', 'b'])
values = [frame, frame.iloc[:0].reset_index(drop=True), frame['x'], frame['at'], frame['id'].reset_index(drop=True)]
`;
  const codec = jsonTricks.extend({ nonFinite: 'literal' });
  const values = codec.parse(ask(`${frames}send(json_tricks.dumps(values, allow_nan=True))`));
  expect(values[0].index).toEqual(['a', 'b']);
  expect(values[0].column('at').toList()).toEqual(['2021-03-04T05:06:07.000000008', null]);
  expect(values.map((value) => value instanceof Series)).toEqual([false, false, true, true, true]);
  const check = `${frames}send([a.equals(b) and str(a.dtypes) == str(b.dtypes) for a, b in zip(values, json_tricks.loads(receive()))])`;
  expect(ask(check, codec.stringify(values))).toEqual([true, true, true, true, true]);
});

test("Python can load a frame with pandas' own dtypes and an index of times", () => {
  const index = [Temporal.PlainDateTime.from('2021-03-04T05:06'), Temporal.PlainDateTime.from('2021-03-05')];
  const frame = new Frame({ n: [1, null], at: [new Date(0), null] }, { index });
  const program = `${IMPORT}\nframe = json_tricks.loads(receive())\nsend([str(frame.index.dtype), list(frame.n), frame['at'].iloc[0].isoformat()])`;
  expect(ask(program, jsonTricks.stringify(frame))).toEqual(['datetime64[ns]', [1, null], '1970-01-01T00:00:00+00:00']);
});
