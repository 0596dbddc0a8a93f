import fc from 'fast-check';
import { JsonError } from 'jsonwright';
import { NDArray } from 'jsonwright/arrays';
import { bokeh2, ColumnData } from 'jsonwright/dialects/bokeh2';
import { jsonNumpy } from 'jsonwright/dialects/json-numpy';
import { numpy } from 'jsonwright/dialects/numpy';
import { tagged } from 'jsonwright/dialects/tagged';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../../../support/errors.ts';
import { GENERAL_READING } from '../../../support/paths.ts';

const ARRAY = new NDArray(
  Float64Array.from({ length: 1002 }, (_, n) => (n % 100 ? Math.sin(n) : NaN)),
  [2, 501],
);
const VALUE = { a: [ARRAY, 2n ** 60n], base64: 'A'.repeat(5000), b: new NDArray(ARRAY.data.slice()) };
const INSERTS = [
  '',
  '\\/',
  '\\"',
  '\\u0041',
  '"',
  '\n',
  '=',
  '-',
  '_',
  'é',
  'Ł',
  'A',
  ']',
  '[',
  ',',
  'e400',
  'NaN',
  '9'.repeat(20),
];

function outcome(read: () => unknown): unknown {
  try {
    // Bytes are quicker to compare as text.
    return tagged.stringify(read());
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    return error.message;
  }
}

describe('long payloads', () => {
  it.each([
    ['numpy', numpy, VALUE],
    ['numpy lists', numpy.extend({ form: 'list' }), VALUE],
    ['json-numpy', jsonNumpy, VALUE],
    ['bokeh2', bokeh2, new ColumnData(VALUE)],
    ['tagged', tagged, VALUE],
    ['tagged, arrays only', tagged, VALUE.a],
  ])('%s reads them as the general path does, whole or damaged', (_, codec, value) => {
    const text = codec.stringify(value);
    const quotes = Array.from(text.matchAll(/"/g), ({ index }) => index);
    const place = fc.oneof(
      fc.nat(text.length),
      fc.tuple(fc.constantFrom(...quotes), fc.nat(6)).map(([at, by]) => Math.max(at + by - 3, 0)),
    );
    expect(codec.stringify(codec.parse(text))).toBe(codec.stringify(codec.parse(text, GENERAL_READING)));
    fc.assert(
      fc.property(place, fc.nat(1), fc.constantFrom(...INSERTS), (at, removed, insert) => {
        const changed = text.slice(0, at) + insert + text.slice(at + removed);
        expect(outcome(() => codec.parse(changed))).toBe(outcome(() => codec.parse(changed, GENERAL_READING)));
      }),
      { numRuns: Number(process.env.RUNS ?? 50) },
    );
  });

  it('reads escaped slashes, as PHP writes them', () => {
    expect(numpy.parse(numpy.stringify(ARRAY).replaceAll('/', '\\/'))).toStrictEqual(ARRAY);
  });

  it('refuses a stray character in any piece of long base64', () => {
    const text = numpy.stringify(new Uint8Array(150_000));
    const start = text.indexOf('AAAA');
    for (const at of [0, 65_534, 65_535, 65_536, 199_990]) {
      for (const stray of '=-_ éŁ')
        expect(
          errorOf(() => numpy.parse(text.slice(0, start + at) + stray + text.slice(start + at + 1))).message,
        ).toMatch(/base64/);
    }
  });
});
