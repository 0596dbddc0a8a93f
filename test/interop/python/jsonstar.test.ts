import fc from 'fast-check';
import { jsonstar, ZonedTime } from 'jsonwright/dialects/jsonstar';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import { current } from '../../support/python.js';
import { build, speakingTo } from './samples.js';

const IMPORT = 'import jsonstar';
const { ask, dumped } = speakingTo(current);

test('writes the bytes of jsonstar.dumps', () => {
  // It takes a duration's seconds from a float, which past 2^33 of them can round up. We do not.
  const exact = `${IMPORT}
from jsonstar.default_encoders import encode_timedelta_as_iso_string as spell
def duration(value):
    whole, fraction = abs(value) - dt.timedelta(microseconds=abs(value).microseconds), abs(value).microseconds
    return spell(value) if whole.days < 90000 else '-' * (value.days < 0) + spell(whole)[:-1] + f'.{fraction:06}' * (fraction > 0) + 'S'`;
  const kinds = "PLAIN + TIMES + ['aware', 'decimal', 'uuid', 'nan', 'set', 'tuple', 'map']";
  for (const { recipe, text } of dumped(exact, kinds, 'jsonstar.dumps(value, typed_encoders={dt.timedelta: duration})'))
    expect(jsonstar.stringify(build(recipe, true))).toBe(text);
});

test('a time with a zone, a dataclass, and models of attrs and pydantic', () => {
  const program = `${IMPORT}, attrs, dataclasses, pydantic
@dataclasses.dataclass
class A: x: dt.date
@attrs.define
class B: x: dt.date
class C(pydantic.BaseModel): x: dt.date
send(jsonstar.dumps([dt.time(5, 6, tzinfo=dt.timezone.utc), *(kind(x=dt.date(2021, 3, 4)) for kind in (A, B, C))]))`;
  class Model {
    x = new Temporal.PlainDate(2021, 3, 4);
  }
  const value = [new ZonedTime(new Temporal.PlainTime(5, 6), 'UTC'), new Model(), new Model(), new Model()];
  expect(jsonstar.stringify(value)).toBe(ask(program));
});

test('revives what its loads does', () => {
  const oneOf = (...choices) => fc.constantFrom(...choices);
  const dates = oneOf(
    '2021-03-04',
    '20210304',
    '2021-02-29',
    '2020-02-29',
    '0000-01-01',
    '0001-01-01',
    '2021-0304',
    '2021-W09-4',
    '2021W094',
    '2021W09',
    '2021-W09',
    '2020-W53-7',
    '2021-W53-1',
    '2021-W00-1',
    '2021-W09-8',
    '9999-W52-7',
    '2021-03',
    '2021-063',
  );
  const clocks = oneOf(
    '05',
    '05:06',
    '0506',
    '05:06:07',
    '050607',
    '05:0607',
    '24:00',
    '23:59:60',
    '5:06',
    '05:06:07.8',
    '05:06:07,123456',
    '050607.25',
    '',
  );
  const zones = oneOf('', '', 'Z', 'z', '+00:00', '-00:00', '+02', '-0330', '+05:30', '+05:30:00', '+24:00', '+5');
  const texts = fc.sample(
    fc.oneof(
      dates,
      fc.tuple(dates, oneOf('T', ' ', 'x', 'é'), clocks, zones).map((parts) => parts.join('')),
    ),
    2000,
  );
  const program = `${IMPORT}
revived = [jsonstar.loads(json.dumps({'text': text}))['text'] for text in receive()]
send([value if isinstance(value, str) else recipe(value) for value in revived])`;
  const expected = ask(program, texts).map((form) => (typeof form === 'string' ? form : [String(build(form))]));
  const revived = texts.map((text) => jsonstar.parse(JSON.stringify({ text })).text);
  const differences = texts.filter(
    (_, at) =>
      JSON.stringify(expected[at]) !==
      JSON.stringify(typeof revived[at] === 'string' ? revived[at] : [String(revived[at])]),
  );
  expect(differences).toEqual([]);
});
