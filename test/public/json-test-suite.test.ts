import { JsonError, parse, stringify } from 'jsonwright';
import { format } from 'jsonwright/text';
import { expect, test } from 'vitest';
import { GENERAL_READING } from '../support/paths.js';
import { readTestSuite } from '../support/shared-data.js';

const cases = (prefix) => readTestSuite().filter(([name]) => name.startsWith(prefix));
const readers = [(input) => parse(input), (input) => parse(input, GENERAL_READING), (input) => parse(format(input))];

test('the suite is whole', () => expect([cases('y_').length, cases('n_').length]).toEqual([95, 186]));

test.each(cases('y_'))('%s is accepted', (_name, bytes) => {
  const expected = JSON.stringify(JSON.parse(bytes.toString()));
  for (const read of readers) {
    for (const input of [bytes, bytes.toString()])
      expect(JSON.stringify(JSON.parse(stringify(read(input))))).toBe(expected);
  }
});

test.each(cases('n_'))('%s is refused', (_name, bytes) => {
  for (const read of readers)
    for (const input of [bytes, bytes.toString()]) expect(() => read(input)).toThrow(JsonError);
});

// The verdicts that docs/errors-and-limits.md states.
test.each([...cases('i_'), ...cases('test_transform/')])('%s is refused only for invalid bytes', (name, bytes) => {
  const isInvalid = !/utf-?16/i.test(name) && !Buffer.from(bytes.toString()).equals(bytes);
  for (const read of readers) {
    if (isInvalid) expect(() => read(bytes)).toThrow(/not valid UTF-8/);
    else expect(parse(stringify(read(bytes)))).toEqual(parse(stringify(parse(bytes))));
  }
});
