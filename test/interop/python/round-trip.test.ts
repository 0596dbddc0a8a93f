// What was read goes back as it came: Python writes seeded values, we read and write them, and Python compares.

import { defineType } from 'jsonwright';
import { django } from 'jsonwright/dialects/django';
import { jsonTricks } from 'jsonwright/dialects/json-tricks';
import { jsonpickle } from 'jsonwright/dialects/jsonpickle';
import { jsonstar } from 'jsonwright/dialects/jsonstar';
import { jsonweb } from 'jsonwright/dialects/jsonweb';
import { python } from 'jsonwright/dialects/python';
import { simplejson } from 'jsonwright/dialects/simplejson';
import { describe, expect, test } from 'vitest';
import { pythonsWith } from '../../support/python.js';
import { speakingTo } from './samples.js';

class Thing {}
const thing = defineType({ name: 'Thing', class: Thing });

// Python pickles a member by its name or by its value, depending on its release.
class Colour {
  constructor(name) {
    this.name = name;
  }
}
const colour = defineType({
  name: 'Colour',
  class: Colour,
  encode: ({ name }) => name,
  decode: (member) => new Colour(Array.isArray(member) ? { 1: 'red', g: 'green' }[member[0]] : member),
});

const STRING_FORMS = 'date time datetime timedelta aware decimal uuid nan isotext tuple map';

/**
 * `setup` defines `dumps` and `loads`. `kinds` are those of samples.py, besides the plain ones. With `isLossless`,
 * what comes back must equal the value itself, and else what Python reads from its own text.
 */
const DIALECTS = [
  { codec: python, module: 'json', setup: 'from json import dumps, loads', kinds: 'nan tuple map' },
  {
    codec: simplejson,
    module: 'simplejson',
    setup: 'from simplejson import dumps\nloads = lambda text: simplejson.loads(text, use_decimal=True)',
    kinds: 'decimal tuple map',
  },
  {
    codec: django,
    module: 'django',
    setup: `from django.core.serializers.json import DjangoJSONEncoder
dumps, loads = DjangoJSONEncoder().encode, json.loads`,
    kinds: STRING_FORMS,
  },
  {
    codec: jsonstar,
    module: 'jsonstar',
    setup: 'from jsonstar import dumps, loads',
    kinds: `${STRING_FORMS} set zoneinfo`,
  },
  {
    codec: jsonweb.extend({ types: [thing] }),
    module: 'jsonweb',
    setup: `from jsonweb.encode import dumper as dumps, to_object
from jsonweb.decode import loader as loads, from_object
from_object(lambda cls, members: cls(members['a'], members['b']))(to_object()(Thing))`,
    kinds: 'date datetime aware nan instance',
  },
  {
    codec: jsonTricks.extend({ types: [thing], nonFinite: 'literal' }),
    module: 'json_tricks',
    setup: `import logging
logging.disable()
dumps = lambda value: json_tricks.dumps(value, allow_nan=True)
loads = lambda text: json_tricks.loads(text, ignore_comments=False, preserve_order=False)`,
    kinds: 'date time datetime timedelta set complex decimal fraction nan enum instance',
    // Debian's release has no tags for three of these, and reads its own named zones with the wrong offset.
    newerKinds: 'bytes slice path pytz',
    isLossless: true,
  },
  {
    codec: jsonpickle.extend({ types: [thing, colour] }),
    module: 'jsonpickle',
    setup: 'dumps, loads = (lambda x, run=run: run(x, keys=True) for run in (jsonpickle.encode, jsonpickle.decode))',
    kinds: `${STRING_FORMS} pytz set frozenset bytes complex fraction enum instance array path purepath slice range deque counter ordered defaultdict namespace exception`,
    // Debian's release cannot read the zoneinfo zones that it writes.
    newerKinds: 'zoneinfo',
    isLossless: true,
  },
];

describe.each(DIALECTS)('$module', ({ codec, module, setup, kinds, newerKinds = '', isLossless = false }) => {
  test.each(pythonsWith(module))('with $name', (environment) => {
    const { ask, isCurrent } = speakingTo(environment);
    const prelude = `import ${module}\n${setup}\n`;
    const all = `PLAIN + '${kinds} ${isCurrent ? newerKinds : ''}'.split()`;
    const texts = ask(`${prelude}send([dumps(value) for value in samples(${all}, 300)])`);
    const cases = texts.map((text) => [
      text,
      ...[{ numbers: 'text' }, {}].map((options) => codec.stringify(codec.parse(text, options))),
    ]);
    // JavaScript has one kind of number, so a whole float stays one only with numbers: 'text'.
    const program = `${prelude}
cases = receive()
values = ${isLossless ? `samples(${all}, 300)` : '[loads(case[0]) for case in cases]'}
same = lambda value, text, floats: essence(value, floats) == essence(loads(text), floats)
send([len(cases), [case for value, case in zip(values, cases) if not (same(value, case[1], True) and same(value, case[2], False))][:2]])`;
    expect(ask(program, cases)).toEqual([300, []]);
  });
});
