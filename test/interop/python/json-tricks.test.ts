import { defineType } from 'jsonwright';
import { Frame, Series } from 'jsonwright/arrays';
import { EnumMember, Fraction, jsonTricks, Path, Slice, Uuid } from 'jsonwright/dialects/json-tricks';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, test } from 'vitest';
import { pythonsWith } from '../../support/python.js';
import { expectSameGraph } from '../../support/same-graph.js';
import { build, speakingTo } from './samples.js';

const IMPORT = 'import json_tricks, logging, pytz\nlogging.disable()';
const KINDS = "PLAIN + TIMES + ['set', 'complex', 'decimal', 'fraction']";

describe.each(pythonsWith('json_tricks', 'pandas', 'pytz'))('with $name', (environment) => {
  const { ask, dumped, expectCorpusRoundTrip, isCurrent } = speakingTo(environment);
  const likeIt = jsonTricks.extend({ version: isCurrent ? '3.20' : '3.17' });
  const kinds = isCurrent ? `${KINDS} + ['bytes']` : KINDS;

  test('writes the bytes of json_tricks.dumps, and reads them', () => {
    for (const { recipe, text } of dumped(IMPORT, kinds, 'json_tricks.dumps(value)')) {
      expect(likeIt.stringify(build(recipe, true))).toBe(text);
      expect(likeIt.stringify(jsonTricks.parse(text, { numbers: 'text' }))).toBe(text);
    }
    for (const { recipe, text } of dumped(IMPORT, KINDS.replace("'set', ", ''), 'json_tricks.dumps(value)'))
      expectSameGraph(jsonTricks.parse(text), build(recipe));
  });

  test('primitives', () => {
    for (const { recipe, text } of dumped(IMPORT, kinds, 'json_tricks.dumps(value, primitives=True)'))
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

  test('a compressed document, in one member or in several with padding', () => {
    const program = `${IMPORT}
import gzip
text = json_tricks.dumps({'a': {1}}).encode()
files = [json_tricks.dumps({'a': {1}}, compression=True), gzip.compress(text[:7]) + bytes(5) + gzip.compress(b'') + gzip.compress(text[7:])]
assert all(json_tricks.loads(file, decompression=True) == {'a': {1}} for file in files)
send([file.hex() for file in files])`;
    for (const hex of ask(program)) expect(jsonTricks.parse(Buffer.from(hex, 'hex'))).toEqual({ a: new Set([1]) });
  });

  test.runIf(isCurrent)('a zone that json_tricks lost is an error, and what the error advises works', () => {
    const program = `${IMPORT}
value = dt.datetime(2021, 7, 4, 5, 6, tzinfo=zoneinfo.ZoneInfo('Europe/Paris'))
send([json_tricks.dumps(value), json_tricks.dumps(value.timetz()), json_tricks.dumps(value.astimezone(dt.timezone.utc))])`;
    const [datetime, time, converted] = ask(program);
    expect(() => jsonTricks.parse(datetime)).toThrow(/lost the zone.*astimezone/s);
    expect(() => jsonTricks.parse(time)).toThrow('lost the zone');
    expect(String(jsonTricks.parse(converted))).toBe('2021-07-04T03:06:00+00:00[UTC]');
  });

  test.runIf(isCurrent)('a UUID, a slice and a path', () => {
    const text = ask(
      `${IMPORT}\nsend(json_tricks.dumps([uuid.UUID(int=255), slice(1, None, 2), pathlib.Path('a/b')]))`,
    );
    expect(jsonTricks.parse(text)).toStrictEqual([
      new Uuid('ff'.padStart(32, '0')),
      new Slice(1, null, 2),
      new Path('a/b'),
    ]);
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
    'day': np.array(['2021-03-04T05:06:07', 'NaT'], 'M8[us]'), 'span': np.array([1, -2], 'm8[ms]'),
}, index=['a', 'b'])
values = [frame['text'], frame['day'], frame, frame.iloc[:0].reset_index(drop=True), frame['x'], frame['at'], frame['id'].reset_index(drop=True)]
`;
    const codec = jsonTricks.extend({ nonFinite: 'literal' });
    const [text, day, ...values] = codec.parse(ask(`${frames}send(json_tricks.dumps(values, allow_nan=True))`));
    expect(values[0].index).toEqual(['a', 'b']);
    expect(values[0].column('at').toList()).toEqual(['2021-03-04T05:06:07.000000008', null]);
    expect(values.map((value) => value instanceof Series)).toEqual([false, false, true, true, true]);
    const check = `${frames}send([a.equals(b) and str(a.dtypes) == str(b.dtypes) for a, b in zip(values, json_tricks.loads(receive()))])`;
    expect(ask(check, codec.stringify([text, day, ...values]))).toEqual(Array(7).fill(true));
  });

  test('a frame with a column named index is written as json_tricks writes it', () => {
    const text = ask(`${IMPORT}
import pandas as pd
pd.DataFrame.ix = property(lambda self: self.iloc)
send(json_tricks.dumps(pd.DataFrame({'x': [5, 6]}).reset_index()))`);
    const frame = jsonTricks.parse(text);
    expect(frame.columns).toEqual(['index', 'x']);
    expect(jsonTricks.stringify(frame)).toBe(text);
  });

  test("Python can load a frame with pandas' own dtypes and an index of times", () => {
    const index = [Temporal.PlainDateTime.from('2021-03-04T05:06'), Temporal.PlainDateTime.from('2021-03-05')];
    const frame = new Frame({ n: [1, null], at: [new Date(0), null] }, { index });
    const program = `${IMPORT}\nframe = json_tricks.loads(receive())\nsend([frame.index.dtype.kind, list(frame.n), frame['at'].iloc[0].isoformat()])`;
    expect(ask(program, jsonTricks.stringify(frame))).toEqual(['M', [1, null], '1970-01-01T00:00:00+00:00']);
  });
});
