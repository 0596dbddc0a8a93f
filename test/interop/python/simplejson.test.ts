import Decimal from 'decimal.js';
import { decimalType, raw, toJson } from 'jsonwright';
import { simplejson } from 'jsonwright/dialects/simplejson';
import { describe, expect, test } from 'vitest';
import { pythonsWith } from '../../support/python.js';
import { build, speakingTo } from './samples.js';

const IMPORT = 'import simplejson';

describe.each(pythonsWith('simplejson'))('with $name', (environment) => {
  const { ask, dumped, expectCorpusRoundTrip, isCurrent } = speakingTo(environment);

  test.each([
    ['', {}],
    ['indent=2, sort_keys=True', { indent: 2, sortKeys: true }],
    ['ignore_nan=True', { nonFinite: 'null' }],
    ['bigint_as_string=True', { bigint: 'string-if-unsafe' }],
    [
      'item_sort_key=lambda item: (len(str(item[1]) if item[1] is None else ""), item[0])',
      { itemSortKey: ([key, value]) => [value === null ? 4 : 0, key] },
    ],
  ])('writes the bytes of simplejson.dumps(%s)', (args, options) => {
    const kinds = `PLAIN + ['nan', 'decimal']${args.includes('item') ? '' : " + ['map']"}`;
    for (const { recipe, text } of dumped(IMPORT, kinds, `simplejson.dumps(value, allow_nan=True, ${args})`))
      expect(simplejson.stringify(build(recipe, true), options)).toBe(text);
  });

  test('decimals and floats that are read and written again keep every character', () => {
    for (const { text } of dumped(IMPORT, "PLAIN + ['decimal']", 'simplejson.dumps(value)'))
      expect(simplejson.stringify(simplejson.parse(text))).toBe(text);
  });

  test("the user's decimal class stands for use_decimal=True", () => {
    const codec = simplejson.extend({ types: [decimalType(Decimal)] });
    const pairs = dumped(IMPORT, "['decimal', 'list']", 'simplejson.dumps(value)').map(({ text }) => [
      text,
      codec.stringify(codec.parse(text)),
    ]);
    const program = `${IMPORT}
load = lambda text: simplejson.loads(text, use_decimal=True)
send([ours for theirs, ours in receive() if load(theirs) != load(ours) or simplejson.dumps(load(ours)) != ours])`;
    expect(ask(program, pairs)).toEqual([]);
  });

  test("nonFinite: 'throw' is its default from 3.19 on, and ours that of earlier releases", () => {
    const program = `${IMPORT}
def attempt(run):
    try: return repr(run())
    except ValueError: return 'refused'
text = receive()
send([attempt(lambda: simplejson.dumps([float('nan')])), attempt(lambda: simplejson.loads(text)), attempt(lambda: simplejson.loads(text, **${isCurrent ? "{'allow_nan': True}" : '{}'}))])`;
    const expected = isCurrent ? ['refused', 'refused', '[nan]'] : ["'[NaN]'", '[nan]', '[nan]'];
    expect(ask(program, simplejson.stringify([NaN]))).toEqual(expected);
    expect(() => simplejson.stringify([NaN], { nonFinite: 'throw' })).toThrow('NaN');
  });

  test('for_json, iterable_as_array and RawJSON', () => {
    const program = `${IMPORT}
class Point:
    def for_json(self): return {'x': 1}
value = [Point(), (n for n in (1, 2)), simplejson.RawJSON('{"a":1.0}')]
send(simplejson.dumps(value, for_json=True, iterable_as_array=True))`;
    const value = [{ [toJson]: () => ({ x: 1 }) }, [1, 2].values(), raw('{"a":1.0}')];
    expect(simplejson.stringify(value)).toBe(ask(program));
  });

  test('the corpus', () =>
    expectCorpusRoundTrip(simplejson, IMPORT, 'simplejson.dumps(value)', 'simplejson.loads(text, use_decimal=True)'));
});
