import fc from 'fast-check';
import { parse, stringify } from 'jsonwright';
import { Complex, complexType, Dtype, fromNpy, NDArray } from 'jsonwright/arrays';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../../support/errors.ts';
import { SAMPLES } from './samples.ts';

describe('Dtype', () => {
  it.each([
    ['>i2', 'int16', '>i2', '>i2'],
    ['|b1', 'bool', 'bool', '|b1'],
    ['>u1', 'uint8', 'uint8', '|u1'],
    ['M8[10s]', 'datetime64[10s]', 'datetime64[10s]', '<M8[10s]'],
    ['>U2', '<U2', '>U2', '>U2'],
    ['S3', '|S3', '|S3', '|S3'],
  ])('spells %s', (given, name, text, descr) => {
    const type = Dtype.from(given);
    expect([type.name, String(type), type.descr]).toEqual([name, text, descr]);
  });

  it('reads records with gaps', () => {
    const text = "{'names': ['a', 'b'], 'formats': ['u1', ('<i2', (2,))], 'offsets': [0, 2], 'itemsize': 8}";
    const { descr } = Dtype.from(text);
    expect(JSON.stringify(descr)).toBe('[["a","|u1"],["","|V1"],["b","<i2",[2]],["","|V2"]]');
    expect(String(Dtype.from(descr))).toBe(text);
  });

  it.each(['float128', '<f16', 'longdouble', 'complex256', "[('a', '<f16')]"])('refuses %s by name', (name) => {
    expect(errorOf(() => Dtype.from(name)).message).toMatch(/long double/);
  });

  it.each(['int7', 'constructor', 'f8[s]', 'M8[x]', 'U9999999999', "[('a', 'u1'), ('a', 'u1')]", '['.repeat(1e5), 7])(
    'refuses a bad spelling (%#)',
    (name) => {
      expect(errorOf(() => Dtype.from(name)).code).toMatch(/unknown-type|malformed/);
    },
  );
});

describe('NDArray', () => {
  it('takes its dtype from a typed array, which it shares', () => {
    const data = Int16Array.of(1, 2, 3, 4, 5, 6);
    const array = new NDArray(data, [2, 3]);
    expect(array.data).toBe(data);
    expect([array.dtype, array.shape, stringify(array.toList())]).toEqual(['int16', [2, 3], '[[1,2,3],[4,5,6]]']);
    expect(new NDArray(Buffer.from([1]), [1]).data).toStrictEqual(Uint8Array.of(1));
  });

  it.each([
    [[1, 2], 'float64'],
    [[true], 'bool'],
    [[1n, 2], 'int64'],
    [[2n ** 63n], 'uint64'],
    [['a', '😀é'], '<U2'],
    [[new Complex(1, 2), 3], 'complex128'],
    [[new Date(0)], 'datetime64[ms]'],
    [[1, 'a'], 'object'],
  ])('infers a dtype from values (%#)', (values, dtype) => {
    expect(new NDArray(values, [values.length]).dtype).toBe(dtype);
  });

  it.each(SAMPLES)('takes %s through lists, bytes and plain JSON', (_, array) => {
    const { type, shape, order } = array;
    expect(NDArray.fromList(array.toList(), type, { shape, order })).toStrictEqual(array);
    expect(NDArray.fromBytes(array.toBytes({ order }), shape, String(type), { order })).toStrictEqual(array);
    const lists = parse(stringify(array, { nonFinite: 'string' }));
    expect(NDArray.fromList(lists, type, { shape, order })).toStrictEqual(array);
    if (array.size) expect(NDArray.fromList(array.toList(), type).shape).toEqual(shape);
  });

  it('takes the dtype of typed rows', () => {
    expect(NDArray.fromList([Int8Array.of(1), Int8Array.of(2)])).toStrictEqual(new NDArray(Int8Array.of(1, 2), [2, 1]));
  });

  it('finds the shape of records given as lists and of complex pairs', () => {
    const dtype = "[('a', 'u1', (2,)), ('b', '<U1')]";
    expect(NDArray.fromList(parse('[[[1,2],"x"]]'), dtype).toList()).toEqual([{ a: [1, 2], b: 'x' }]);
    expect(NDArray.fromList([[1, 2]], 'complex64', { pairs: true }).toList()).toEqual([new Complex(1, 2)]);
    expect(new NDArray([1, 2], [1], 'complex64').toList()).toEqual([new Complex(1, 2)]);
  });

  it('reads column-major, big-endian and strided bytes', () => {
    const bytes = Uint8Array.of(0, 1, 0, 2, 0, 3, 0, 4);
    expect(NDArray.fromBytes(bytes, [2, 2], '>i2', { order: 'F' }).data).toEqual(Int16Array.of(1, 3, 2, 4));
    expect(NDArray.fromBytes(bytes, [2], '>i2', { strides: [-4], offset: 6 }).toList()).toEqual([4, 2]);
    expect(NDArray.fromBytes(bytes.subarray(1, 3), [], 'int16').toList()).toBe(1);
    expect(errorOf(() => NDArray.fromBytes(bytes, [3], 'i2', { strides: [4] })).code).toBe('malformed');
  });

  it('keeps every float16 but NaN through its value', () => {
    const bits = Uint16Array.from({ length: 65536 }, (_, n) => ((n & 0x7fff) > 0x7c00 ? 0 : n));
    expect(NDArray.fromList(new NDArray(bits, [65536], 'float16').toList(), 'float16').data).toEqual(bits);
  });

  it('keeps every datetime through its text', () => {
    const unit = fc.constantFrom('Y', 'M', 'W', 'D', 'h', 'm', '10s', 'ms', 'us', 'ns', 'as');
    fc.assert(
      fc.property(unit, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), (name, count) => {
        const array = new NDArray(BigInt64Array.of(count), [1], `datetime64[${name}]`);
        expect(NDArray.fromList(array.toList(), array.dtype)).toEqual(array);
      }),
    );
  });

  it.each([
    [[[1], [300]], 'int8', /int8 cannot hold element \[1\]\[0\] \(300\)/],
    [[1.5], 'int64', /cannot hold/],
    [[-1n], 'uint64', /cannot hold/],
    [[1e40], 'float32', /cannot hold/],
    [['abc'], 'U2', /cannot hold/],
    [['2021-02-30'], 'M8[D]', /cannot hold/],
    [['2021-02-03T00:00:00.5'], 'M8[s]', /cannot hold/],
    [[{ a: 1, b: 2 }], "[('a', 'u1')]", /cannot hold/],
    [[[1, 2], [3]], 'int8', /needs a list of 2 at \[1\]/],
  ])('refuses what would change (%#)', (list, dtype, message) => {
    expect(errorOf(() => NDArray.fromList(list, dtype)).message).toMatch(message);
  });

  it('refuses a shape that does not fit', () => {
    for (const shape of [[3], [-1], [0.5, 4], [2 ** 53, 0, 2]])
      expect(errorOf(() => new NDArray(Int8Array.of(1, 2), shape)).message).toMatch(/shape/);
    expect(errorOf(() => stringify(new NDArray([], [1e9, 0]))).code).toBe('limit');
  });

  it('follows the writing options', () => {
    const array = new NDArray(Float32Array.of(0.1, 2, -0, NaN), [2, 2]);
    expect(stringify({ array })).toBe('{"array":[[0.1,2],[-0,null]]}');
    expect(stringify(array, { floatFormat: '.1f', nonFinite: 'string', indent: 1, inlineArrays: 4 })).toBe(
      '[\n [0.1, 2.0],\n [-0.0, "NaN"]\n]',
    );
    expect(errorOf(() => stringify({ array }, { nonFinite: 'throw' })).path).toBe('/array/1/1');
    const complex = NDArray.fromList([new Complex(0.1, -1)], 'complex64');
    expect(stringify(complex, { types: [complexType({ as: 'string' })] })).toBe('["0.1-1j"]');
  });
});

describe('the arguments of NDArray', () => {
  const square = NDArray.fromList(
    [
      [1, 2],
      [3, 4],
    ],
    'int16',
  );

  it.each([
    [() => NDArray.fromBytes(Uint8Array.of(1, 0), [1], 'i2', { byteOrder: '<' as never }), /'byteOrder'/],
    [() => square.toBytes({ byteOrder: 'native' as never }), /'byteOrder'/],
    [() => square.toBytes({ order: 'f' as never }), /'order'/],
    [() => square.withOrder('f' as never), /'order'/],
    [() => NDArray.fromBytes(Uint16Array.of(1, 2) as never, [1], 'i2'), /Give a Uint8Array/],
    [() => fromNpy(new ArrayBuffer(8) as never), /Give a Uint8Array/],
    [() => fromNpy('data.npy' as never), /Give a Uint8Array/],
  ])('are checked, not misread (%#)', (run, message) => {
    expect(errorOf(run).message).toMatch(message);
  });

  it('may ask for years in months', () => {
    expect(NDArray.fromList([2], 'timedelta64[Y]').withUnit('M').toList()).toEqual([24n]);
  });
});
