import { parse, stringify } from 'jsonwright';
import { format } from 'jsonwright/text';
import { expect, test } from 'vitest';
import { GENERAL_READING, GENERAL_WRITING } from '../support/paths.js';
import { CORPUS, readCorpus } from '../support/shared-data.js';

const numbersIn = (text) => text.replace(/"(?:[^"\\]|\\.)*"/g, '').match(/-?\d[\d.eE+-]*/g);

test.each(CORPUS)('%s keeps every digit, on both paths', (name) => {
  const text = readCorpus(name);
  const written = stringify(parse(text));
  expect(written === stringify(parse(text, GENERAL_READING), GENERAL_WRITING)).toBe(true);
  expect(numbersIn(stringify(parse(text, { numbers: 'text', objects: 'map' })))).toEqual(numbersIn(format(text)));
  expect(
    numbersIn(written)
      .map((number) => parse(number))
      .map(String)
      .sort(),
  ).toEqual(
    numbersIn(text)
      .map((number) => String(parse(number)))
      .sort(),
  );
});

test('the ids in twitter.json are intact', () => {
  const { statuses } = parse(readCorpus('twitter.json'));
  const source = [...readCorpus('twitter.json').matchAll(/^ {6}"id": (\d+)/gm)].map((match) => BigInt(match[1]));
  expect(source).toHaveLength(100);
  expect(parse(stringify(statuses)).map((status) => status.id)).toEqual(source);
});
