import fc from 'fast-check';
import { parse } from 'jsonwright';
import { parseStream } from 'jsonwright/stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import { numberLiteral } from '../../../support/arbitraries.js';
import { GENERAL_READING } from '../../../support/paths.js';
import { collect, cut, damaged, wholeOutcomeOf } from '../../stream/support.js';

// A reviver needs the text of each number, so with one the reader takes them token by token.
const BY_TOKENS = { reviver: (_, value) => value };

// This much text has the kernel compiled, where there is WebAssembly. It then reads the runs.
parse(`${' '.repeat(300_000)}1`);

const listOf = (element, minLength, maxLength) =>
  fc
    .tuple(fc.array(element, { minLength, maxLength, size: 'max' }), fc.constantFrom(',', ', ', ',\n\t', ' ,'))
    .map(([elements, comma]) => `[${elements.join(comma)}${comma.slice(1, -1)}]`);
const mostly = (usual, ...others) => fc.oneof({ arbitrary: usual, weight: 20 }, fc.constantFrom(...others));
const row = listOf(mostly(numberLiteral, '[1]', 'null'), 1, 4);
const numericText = fc.oneof(
  listOf(mostly(numberLiteral, '"é😀"', '[]', '[2]', '{}'), 7, 60),
  listOf(mostly(row, '"é😀"', '[]', '7'), 7, 30),
);

const outcome = (text, options) => wholeOutcomeOf(() => parse(text, options));

test.each(['exact', 'bigint', 'text', 'double', 'strict'])('runs give what tokens give: %s', (numbers) => {
  const property = fc.property(numericText, (text) => {
    expect(outcome(text, { numbers, ...GENERAL_READING })).toStrictEqual(outcome(text, { numbers, ...BY_TOKENS }));
  });
  fc.assert(property, { numRuns: 300 });
});

test('and the same errors, at the same places', () => {
  const bounds = fc.record({ digits: fc.integer({ min: 15, max: 60 }), depth: fc.integer({ min: 1, max: 3 }) });
  const property = fc.property(damaged(numericText), fc.option(bounds, { nil: undefined, freq: 2 }), (text, limits) => {
    expect(outcome(text, { limits: limits ?? GENERAL_READING.limits })).toStrictEqual(
      outcome(text, { ...BY_TOKENS, limits }),
    );
  });
  fc.assert(property, { numRuns: 1500 });
});

const reals = Array.from({ length: 3000 }, (_, index) => Math.sin(index) * 10 ** (index % 30) + 0.5);
const doubles = reals.map((value) => (Number.isInteger(value) ? 1 / value : value));
const long = { flat: doubles, rows: doubles.map((value) => [value, -value]), wide: Array(8).fill(doubles) };

test('long arrays are read whole, wherever chunks end', async () => {
  const text = JSON.stringify(long);
  expect(parse(text)).toEqual(long);
  expect(await collect(parseStream(cut(text, [997]), GENERAL_READING))).toEqual([long]);
});

test('they are read where there is no TextEncoder', () => {
  vi.stubGlobal('TextEncoder', undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  expect(parse(JSON.stringify(long))).toEqual(long);
});
