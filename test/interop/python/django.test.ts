import fc from 'fast-check';
import { django } from 'jsonwright/dialects/django';
import { dateReviver, jsonstar } from 'jsonwright/dialects/jsonstar';
import { expect, test } from 'vitest';
import { ask, build, dumped, expectCorpusRoundTrip } from './samples.js';

const IMPORT = 'from django.core.serializers.json import DjangoJSONEncoder';
const DUMPS = 'json.dumps(value, cls=DjangoJSONEncoder)';

test('writes the bytes of DjangoJSONEncoder', () => {
  for (const { recipe, text } of dumped(IMPORT, "PLAIN + TIMES + ['aware', 'decimal', 'uuid', 'nan']", DUMPS))
    expect(django.stringify(build(recipe, true))).toBe(text);
});

test("Django's parsers take back the times that were revived and written again", () => {
  const reviver = dateReviver({ kinds: ['datetime', 'date', 'time', 'duration'] });
  const pairs = dumped(IMPORT, "TIMES + ['aware']", DUMPS).flatMap(({ recipe, text }) => {
    const values = django.parse(text, { reviver });
    expect(values.filter((value) => typeof value === 'string')).toEqual([]);
    return values.map((value, at) => [recipe[1][at][0], JSON.parse(text)[at], JSON.parse(django.stringify(value))]);
  });
  const program = `from django.utils import dateparse
read = lambda kind, text: getattr(dateparse, 'parse_' + kind.replace('timedelta', 'duration'))(text)
send([ours for kind, theirs, ours in receive() if read(kind, ours) is None or read(kind, ours) != read(kind, theirs)])`;
  expect(ask(program, pairs)).toEqual([]);
});

test('the corpus', () => expectCorpusRoundTrip(django, IMPORT, DUMPS, 'json.loads(text)'));

test('jsonstar revives what datetime.fromisoformat takes', () => {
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
    6000,
  );
  const program = `
def revive(text):
    try: return text if text.isdigit() else recipe(dt.datetime.fromisoformat(text))
    except ValueError: return text
send([revive(text) for text in receive()])`;
  const expected = ask(program, texts).map((form) => (typeof form === 'string' ? form : [String(build(form))]));
  const revived = texts.map((text) => jsonstar.parse(JSON.stringify({ text })).text);
  const differences = texts.filter(
    (_, at) =>
      JSON.stringify(expected[at]) !==
      JSON.stringify(typeof revived[at] === 'string' ? revived[at] : [String(revived[at])]),
  );
  expect(differences).toEqual([]);
});
