import Decimal from 'decimal.js';
import { type Codec, decimalType, defineType, JsonError, JsonNumber } from 'jsonwright';
import { Complex, Frame, NDArray } from 'jsonwright/arrays';
import { loadDialects } from '../support/dialects.js';
import { Link, SAMPLES } from '../unit/tagged/samples.js';

export const SYNTAX_SEEDS = {
  json: [
    '{"a":[1,-0.5e+3,true,false,null],"é":"\\u00e9\\n😀","id":12345678901234567890,"r":[0.6441726684570313,1e400,1e200]}',
    '[{"a":{"a":[[],{}]}},\r\n{"k":":12345678901234567890,","k":2.50}]',
  ],
  python: ['{"a": [NaN, -Infinity, Infinity, -1], "b": ", NaN,"}'],
  jsonc: ['// c\n{"a": /* 1e400, */ [1,],}'],
  json5: ["{a: [+1, .5, 5., 0xFF, -Infinity], 'b\\x41': 'c\\\n', /* c */ \\u0064: null,}"],
};

const shared = [1];
const VALUES = [
  ...Object.values(SAMPLES).flatMap((sample) => [sample, ...Object.values(sample)]),
  { a: [shared, shared], d: new JsonNumber('1.50'), c: new Complex(1, -2) },
  new NDArray(new Float64Array(24).fill(NaN, 20), [2, 3, 4]),
  new NDArray(BigInt64Array.of(1n, -1n), [2], 'datetime64[ns]'),
  new NDArray(Float32Array.of(1, 2), [], 'complex64'),
  NDArray.fromList([['ab'], ['c']], '<U2'),
  NDArray.fromList([true, false], 'bool'),
  Frame.fromRecords([
    { a: 1.5, b: 'x', c: new Date(0), d: 5n },
    { a: null, b: null, c: new Date(1), d: 6n },
  ]),
];

/** Forms that a dialect writes only when asked. */
const VARIANTS = {
  'json-tricks': [{ compact: true }],
  jsonpickle: [{ numpyHandlers: false }],
  numpy: [{ form: 'list' }, { form: 'npz' }],
  pandas: [{ orient: 'split' }, { orient: 'table' }, { orient: 'records', dateFormat: 'iso' }],
};

/** Each dialect with valid documents: all that it can write of the values above. */
export async function loadSeeds(): Promise<{ codec: Codec; documents: string[] }[]> {
  const types = [defineType({ name: 'Link', class: Link }), decimalType(Decimal)];
  const codecs = (await loadDialects()).flatMap((dialect) =>
    [{}, ...(VARIANTS[dialect.dialect] ?? [])].map((options) => dialect.extend({ types, ...options })),
  );
  return codecs.map((codec) => ({ codec, documents: VALUES.flatMap((value) => written(codec, value)) }));
}

function written(codec: Codec, value: unknown): string[] {
  try {
    return [codec.stringify(value) ?? 'null'];
  } catch (error) {
    if (error instanceof JsonError && error.code !== 'hook') return [];
    throw error;
  }
}
