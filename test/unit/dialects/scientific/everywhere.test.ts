import fc from 'fast-check';
import { createCodec, JsonError } from 'jsonwright';
import { Frame, NDArray } from 'jsonwright/arrays';
import { astropy } from 'jsonwright/dialects/astropy';
import { bokeh, Model, Spec } from 'jsonwright/dialects/bokeh';
import { bokeh2, ColumnData } from 'jsonwright/dialects/bokeh2';
import { jsonNumpy } from 'jsonwright/dialects/json-numpy';
import { Fraction, mathjs } from 'jsonwright/dialects/mathjs';
import { numpy } from 'jsonwright/dialects/numpy';
import { pandas } from 'jsonwright/dialects/pandas';
import { plotly } from 'jsonwright/dialects/plotly';
import { tagged } from 'jsonwright/dialects/tagged';
import { parseStream, stringifyChunks } from 'jsonwright/stream';
import { describe, expect, it } from 'vitest';
import { SAMPLES, WIDE_FRAME } from '../../arrays/samples.ts';

const ARRAYS = SAMPLES.map(([, array]) => array);
const REAL = ARRAYS.filter(({ type }) => !/[cSV]/.test(type.kind));
const MODEL = new Model({ name: 'A', id: '1', attributes: { x: new Spec({ value: new Set([NaN]) }) } });

const CASES = [
  ['plain', createCodec(), [...ARRAYS, WIDE_FRAME]],
  ['tagged', tagged, [...ARRAYS, WIDE_FRAME]],
  ...['base64', 'list', 'npz'].map((form) => [`numpy, ${form}`, numpy.extend({ form }), ARRAYS]),
  ['json-numpy', jsonNumpy, ARRAYS],
  ['astropy', astropy, REAL],
  ['bokeh2', bokeh2, REAL.map((x) => new ColumnData({ x }))],
  ['bokeh', bokeh, [...REAL, [MODEL, MODEL], Int8Array.of(1), new ArrayBuffer(2)]],
  ['plotly', plotly, REAL],
  ['mathjs', mathjs, [...ARRAYS, new Fraction(1, 3)]],
  ...['split', 'records', 'columns', 'values', 'table'].map((orient) => [
    `pandas, ${orient}`,
    pandas.extend({ orient }),
    [WIDE_FRAME],
  ]),
];

describe.each(CASES)('%s', (_, codec, values) => {
  it('streams as it writes and reads', async () => {
    const numbers = Float64Array.from({ length: 20_000 }, (_, n) => Math.sin(n));
    const large = codec.dialect === 'pandas' ? new Frame({ numbers }) : new NDArray(numbers);
    for (const value of [...values, large]) {
      const chunks = [...stringifyChunks([value], { codec })];
      expect(chunks.join('')).toBe(codec.stringify([value]));
      if (value === large) expect(chunks.length).toBeGreaterThan(1);
      const read = [];
      for await (const item of parseStream(chunks, { codec, select: '/*' })) read.push(item);
      expect(read.length).toBe(1);
      if (value !== large) expect(read).toStrictEqual([codec.parse(codec.stringify(value))]);
    }
  });

  it('gives a value or a JsonError for a changed document', () => {
    const documents = values.map((value) => codec.stringify(value).match(/"(?:[^"\\]|\\.)*"|[\w.+-]+|./g));
    const odd = [
      'null',
      '-1',
      '0',
      '1e400',
      '1000000000000',
      '"__proto__"',
      '"object"',
      '[]',
      '[[1]]',
      '{}',
      '{"toString":1}',
    ];
    const edit = fc.tuple(
      fc.nat(),
      fc.constantFrom(...odd, ...documents.flat().filter((token) => token.length > 1)),
      fc.nat(),
    );
    fc.assert(
      fc.property(fc.constantFrom(...documents), fc.array(edit, { minLength: 1, maxLength: 3 }), (document, edits) => {
        const tokens = [...document];
        for (const [where, replacement, within] of edits) {
          const at = where % tokens.length;
          const token = tokens[at];
          const cut = 1 + (within % Math.max(token.length - 2, 1));
          if (token[0] === '"' && within % 3 === 0)
            tokens[at] = `${token.slice(0, cut)}${within % 10}${token.slice(cut + 1)}`;
          else if (/[\w"]/.test(token)) tokens[at] = replacement;
        }
        try {
          codec.parse(tokens.join(''));
        } catch (error) {
          expect(error).toBeInstanceOf(JsonError);
          expect(error.code, error.message).not.toBe('hook');
        }
      }),
    );
  });
});
