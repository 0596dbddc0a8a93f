import { Column, Complex, Frame, NDArray } from 'jsonwright/arrays';

const FLOATS = [0.1, -0, NaN, Infinity, -Infinity, 3];
const COMPLEX = [new Complex(0.1, -2), new Complex(NaN, -0)];
const RECORD = "[('id', 'u1'), ('at', '>f4', (2,)), ('more', [('name', '<U2'), ('tag', 'S2')])]";

const LISTS: [string, unknown][] = [
  ['bool', [true, false]],
  ['int8', [-128, 127]],
  ['uint8', [0, 255]],
  ['int16', [-32768, 1]],
  ['>u2', [65535, 1]],
  ['int32', [-(2 ** 31), 1]],
  ['uint32', [2 ** 32 - 1, 1]],
  ['int64', [-(2n ** 63n), 5n]],
  ['uint64', [2n ** 64n - 1n, 5n]],
  ['float16', FLOATS],
  ['float32', FLOATS],
  ['float64', FLOATS],
  ['>f8', FLOATS],
  ['complex64', COMPLEX],
  ['>c16', COMPLEX],
  ['datetime64[ns]', ['2030-05-06T07:08:09.000000001', null]],
  ['datetime64[M]', ['1969-12']],
  ['timedelta64[us]', [-5n, null]],
  ['<U3', ['é😀', '']],
  ['|S3', [Uint8Array.of(0, 255), new Uint8Array()]],
  [RECORD, [{ id: 1, at: [0.1, 2], more: { name: 'é', tag: 'x' } }]],
];

/** An array of every dtype, and of every odd shape. */
export const SAMPLES: [string, NDArray][] = [
  ...LISTS.map(([dtype, list]): [string, NDArray] => [dtype, NDArray.fromList(list, dtype)]),
  ['rank 0', new NDArray(Float32Array.of(0.1), [])],
  ['no rows', new NDArray(new Float64Array(), [0, 3])],
  ['no columns', new NDArray(new Int8Array(), [2, 0])],
  ['rank 3', new NDArray(Int32Array.of(1, 2, 3, 4, 5, 6), [1, 2, 3])],
  ['Fortran order', new NDArray(Int16Array.of(1, 2, 3, 4, 5, 6), [2, 3], 'int16', { order: 'F' })],
];

export const WIDE_FRAME = new Frame(
  [
    new Column('id', [2n ** 60n + 1n, -1n]),
    new Column('small', Uint8Array.of(1, 2)),
    new Column('x', [3, NaN]),
    new Column('maybe', [2n ** 60n + 1n, null]),
    new Column('ok', [true, false]),
    new Column('perhaps', [null, false]),
    new Column('text', ['é/', null]),
    new Column('strict', ['a', null], 'string'),
    new Column('kind', ['a', null], 'category', { categories: ['b', 'a'], ordered: true }),
    new Column('z', [new Complex(0.5, -2), new Complex(1, 0)]),
    new Column('at', ['2030-05-06T07:08:09.000000001', null], 'datetime64[ns]'),
    new Column('zoned', ['2030-05-06T07:08:09+02:00', null], 'datetime64[ns, Europe/Paris]'),
    new Column('took', [-1_500_000_001n, null], 'timedelta64[ns]'),
  ],
  { index: ['first', 'second'] },
);
