import { django } from 'jsonwright/dialects/django';
import { dateReviver } from 'jsonwright/dialects/jsonstar';
import { describe, expect, test } from 'vitest';
import { pythonsWith } from '../../support/python.js';
import { build, speakingTo } from './samples.js';

const IMPORT = 'from django.core.serializers.json import DjangoJSONEncoder';
const DUMPS = 'json.dumps(value, cls=DjangoJSONEncoder)';

describe.each(pythonsWith('django'))('with $name', (environment) => {
  const { ask, dumped, expectCorpusRoundTrip } = speakingTo(environment);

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
});
