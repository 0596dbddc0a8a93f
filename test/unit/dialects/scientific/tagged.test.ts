import { Complex, Frame, NDArray, Series } from 'jsonwright/arrays';
import { tagged } from 'jsonwright/dialects/tagged';
import { describe, expect, it } from 'vitest';
import { SAMPLES, WIDE_FRAME } from '../../arrays/samples.ts';

const column = (name: string, dtype: string, data: string) =>
  `{"name":${name},"dtype":"${dtype}","values":{"$ndarray":{"dtype":"${dtype}","shape":[1],"data":[${data}]}}}`;

describe('the stored forms of version 1', () => {
  it.each([
    [new Complex(-0, 1.5), '{"$complex":[{"$number":"-0"},1.5]}'],
    [
      new NDArray(Float32Array.of(0.1, NaN, -0, 4), [2, 2], '>f4', { order: 'F' }),
      '{"$ndarray":{"dtype":">f4","shape":[2,2],"order":"F","data":[[0.1,"-0"],["NaN",4]]}}',
    ],
    [NDArray.fromList([5n]), '{"$ndarray":{"dtype":"int64","shape":[1],"data":["5"]}}'],
    [
      NDArray.fromBytes(Uint8Array.of(1, 0, 0xc0, 0x7f), [1], 'float32'),
      '{"$ndarray":{"dtype":"float32","shape":[1],"base64":"AQDAfw=="}}',
    ],
    [
      new Series([0.5], { name: 'x', index: [true] }),
      `{"$frame":{"columns":[${column('"x"', 'float64', '0.5')}],"index":[${column('null', 'bool', 'true')}],"series":true}}`,
    ],
  ])('stay as they are (%#)', (value, text) => {
    expect(tagged.stringify(value)).toBe(text);
    expect(tagged.stringify(tagged.parse(text))).toBe(text);
    expect(tagged.parse(text)).toStrictEqual(value);
  });

  it.each([
    ...SAMPLES,
    ['a large array', new NDArray(Float64Array.from({ length: 2000 }, (_, n) => n / 7))],
    ['objects', new NDArray([[1], new Set([1n]), NDArray.fromList([1]), undefined], [2, 2], 'object')],
    ['one object', new NDArray([[1]], [], 'object')],
    ['a frame', WIDE_FRAME],
    ['a frame in a frame', new Frame({ $a: [new Frame({ b: [1] })] })],
  ])('keep %s, also through another JSON library', (_, value) => {
    expect(tagged.parse(tagged.stringify(value))).toStrictEqual(value);
    expect(tagged.deserialize(JSON.parse(JSON.stringify(tagged.serialize(value))))).toStrictEqual(value);
  });

  it('keep an array shared', () => {
    const array = NDArray.fromList([1]);
    const [first, second] = tagged.parse(tagged.stringify([array, array]));
    expect(first).toBe(second);
  });
});
