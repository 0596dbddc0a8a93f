import fc from 'fast-check';
import { float, python } from 'jsonwright/dialects/python';
import { expect, test } from 'vitest';
import { finiteDouble, plainValue } from '../../support/arbitraries.js';
import { current } from '../../support/python.js';
import { CORPUS, readCorpus } from '../../support/shared-data.js';
import { build, speakingTo } from './samples.js';

const { ask, dumped } = speakingTo(current);

test.each([
  ['', {}],
  ['indent=2', { indent: 2 }],
  ['indent=0', { indent: 0 }],
  ["indent='\\t', sort_keys=True", { indent: '\t', sortKeys: true }],
  ["separators=(',', ':')", { separators: [',', ':'] }],
  ["indent=1, separators=(', ', ' : ')", { indent: 1, separators: [', ', ' : '] }],
])('writes the bytes of json.dumps(%s)', (args, options) => {
  for (const { recipe, text } of dumped('', "PLAIN + ['nan', 'map', 'tuple']", `json.dumps(value, ${args})`))
    expect(python.stringify(build(recipe, true), options)).toBe(text);
});

test('ascii: false is ensure_ascii=False, but for lone surrogates, which UTF-8 cannot hold', () => {
  for (const { recipe, text } of dumped('', 'PLAIN', 'json.dumps(value, ensure_ascii=False)'))
    expect(python.stringify(build(recipe, true), { ascii: false })).toBe(text.replace(/\p{Surrogate}/gu, '\\ud800'));
});

test("reads what json.dumps writes, and numbers: 'text' gives the same text back", () => {
  for (const { recipe, text } of dumped('', "PLAIN + ['nan']", 'json.dumps(value)')) {
    expect(python.parse(text)).toStrictEqual(build(recipe));
    expect(python.stringify(python.parse(text, { numbers: 'text' }))).toBe(text);
  }
});

test('spells every double as repr does', () => {
  const powers = Array.from({ length: 2098 }, (_, power) => 2 ** (power - 1074));
  const values = Float64Array.from([...fc.sample(finiteDouble, 50_000), ...powers]);
  const program = "import array, json, sys; print(json.dumps(list(array.array('d', sys.stdin.buffer.read()))), end='')";
  expect(python.stringify(values).split(' ')).toEqual(current.run(program, new Uint8Array(values.buffer)).split(' '));
});

test('what it writes is what json.dumps makes of the value that json.loads reads from it', () => {
  const texts = fc.sample(plainValue, 500).map((value) => python.stringify(value));
  expect(ask('send([json.dumps(json.loads(text)) for text in receive()])', texts)).toEqual(texts);
});

test.each(CORPUS)('%s comes out as from Python', (name) => {
  const source = readCorpus(name);
  const text = current.run("import json, sys; print(json.dumps(json.load(sys.stdin)), end='')", source);
  expect(python.stringify(python.parse(text, { numbers: 'text', objects: 'map' })) === text).toBe(true);
  expect(
    python.stringify(python.parse(source, { parseFloat: (literal) => float(Number(literal)), objects: 'map' })) ===
      text,
  ).toBe(true);
});
