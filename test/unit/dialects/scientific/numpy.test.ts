import fc from 'fast-check';
import { zipSync } from 'fflate';
import { Complex, complexType, Frame, NDArray, Series, toNpy } from 'jsonwright/arrays';
import { astropy, Quantity } from 'jsonwright/dialects/astropy';
import { jsonNumpy } from 'jsonwright/dialects/json-numpy';
import { numpy } from 'jsonwright/dialects/numpy';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../../../support/errors.ts';
import { SAMPLES } from '../../arrays/samples.ts';

const npz = (file: Uint8Array, change = (zip: Buffer) => zip) =>
  JSON.stringify({ a: { b64npz: change(Buffer.from(zipSync({ 'obj.npy': file }))).toString('base64') } });

describe('numpy', () => {
  it('writes the recipe, for typed arrays too', () => {
    const text = '{"a": [{"__ndarray__": "AQACAA==", "dtype": "int16", "shape": [2]}]}';
    expect(numpy.stringify({ a: [Int16Array.of(1, 2)] })).toBe(text);
    expect(numpy.parse(text)).toStrictEqual({ a: [new NDArray(Int16Array.of(1, 2), [2])] });
    expect(numpy.stringify(Float32Array.of(1, NaN), { form: 'list' })).toBe(
      '{"__ndarray__": [1.0, NaN], "dtype": "float32", "shape": [2]}',
    );
  });

  it.each(SAMPLES)('keeps %s in every form', (_, array) => {
    for (const form of ['base64', 'list'])
      expect(numpy.parse(numpy.stringify(array, { form }))).toStrictEqual(array.withOrder('C'));
    expect(numpy.parse(numpy.stringify(array, { form: 'npz' }))).toStrictEqual(array);
    expect(jsonNumpy.parse(jsonNumpy.stringify(array))).toStrictEqual(array.withOrder('C'));
  });

  it.each([
    ['text', '<U4'],
    ['2030-01-01', 'M8[D]'],
    [new Complex(1, 2), 'c8'],
    [{ a: 1 }, "[('a', 'u1')]"],
    [[1], 'object'],
  ])('keeps one value of rank 0 in the list form (%#)', (value, dtype) => {
    const array = new NDArray([value], [], dtype);
    expect(numpy.parse(numpy.stringify(array, { form: 'list' }))).toStrictEqual(array);
  });

  it('writes long rows of floats as it writes each float', () => {
    const floats = fc.float64Array({ minLength: 16, maxLength: 60 });
    const ordinary = Float64Array.from({ length: 5000 }, (_, n) => n / 64 + Number(n < 4500) / 3);
    fc.assert(
      fc.property(floats, fc.constantFrom(null, 2), (data, indent) => {
        const options = { form: 'list', indent };
        expect(numpy.stringify(data, options)).toBe(
          numpy.stringify(data, { ...options, replacer: (_, value) => value }),
        );
      }),
      {
        examples: [
          [ordinary, null],
          [ordinary, 2],
        ],
      },
    );
  });

  it('names the element that it cannot write', () => {
    const value = { a: NDArray.fromList([[[1], [NaN]]]) };
    expect(errorOf(() => numpy.stringify(value, { form: 'list', nonFinite: 'throw' })).path).toBe('/a/0/1/0');
  });

  it('reads flat lists, and lists without a shape or dtype', () => {
    expect(numpy.parse('{"__ndarray__": [1, 2], "dtype": "int8", "shape": [2, 1]}').toList()).toEqual([[1], [2]]);
    expect(numpy.parse('{"__ndarray__": [[1.5, 2]]}').shape).toEqual([1, 2]);
  });

  it('reads the same whatever the reading options make of numbers', () => {
    const text = '{"__ndarray__": [[1.0, 2.50]], "dtype": "float32", "shape": [1, 2]}';
    for (const options of [{ numbers: 'text' }, { parseInt: BigInt }, { objects: 'map' }])
      expect(numpy.parse(text, options)).toStrictEqual(NDArray.fromList([[1, 2.5]], 'float32'));
  });

  it('lets a type of the user win, and refuses data that looks like an array', () => {
    expect(numpy.stringify(new Complex(1, 2), { types: [complexType()] })).toBe('[1.0, 2.0]');
    expect(errorOf(() => numpy.stringify({ a: { __ndarray__: 1 } })).code).toBe('invalid-key');
  });

  it.each([
    ['"AQACAA==", "dtype": "int16", "shape": [3]', /needs 6 bytes/],
    ['"AQACAA==", "dtype": "int16", "shape": [1000000, 1000000]', /needs 2000000000000 bytes/],
    ['"AQACAA==", "dtype": "int16", "shape": [-2]', /Invalid shape/],
    ['"AQACAA==", "dtype": "int16"', /Invalid shape/],
    ['"AQACAA==", "dtype": "int17", "shape": [2]', /Unknown dtype "int17"/],
    ['"AQACAA==", "dtype": "float128", "shape": [2]', /long double/],
    ['"AQACAA==", "dtype": "object", "shape": []', /bytes/],
    ['"AQA!AA==", "dtype": "int16", "shape": [2]', /base64/],
    ['[1], "dtype": "int16", "shape": [1000000000]', /needs a list of 1000000000/],
    ['["a"], "dtype": "<U500000000", "shape": [1]', /limits.bytes/],
    ['[70000], "dtype": "int16", "shape": [1]', /cannot hold/],
  ])('refuses %s', (members, message) => {
    const error = errorOf(() => numpy.parse(`{"a": [{"__ndarray__": ${members}}]}`));
    expect([error.path, error.message]).toEqual(['/a/0', expect.stringMatching(message)]);
  });

  it('bounds and checks what it inflates', () => {
    const file = toNpy(new NDArray(new Uint8Array(1e6)));
    expect(numpy.parse(npz(file)).a.size).toBe(1e6);
    expect(errorOf(() => numpy.parse(npz(file), { limits: { bytes: 1e5 } }))).toMatchObject({
      code: 'limit',
      path: '/a',
    });
    const padded = Buffer.concat([toNpy(new NDArray(new Uint8Array(1))), file]);
    expect(errorOf(() => numpy.parse(npz(padded), { limits: { bytes: 1e5 } })).message).toMatch(
      /more than the 1 bytes/,
    );
    const wrongSum = (zip: Buffer) =>
      zip.fill(0, zip.lastIndexOf('PK\x01\x02') + 16, zip.lastIndexOf('PK\x01\x02') + 20);
    expect(errorOf(() => numpy.parse(npz(file, wrongSum))).message).toMatch(/damaged/);
    expect(errorOf(() => numpy.parse('{"b64npz": "AAAA"}')).message).toMatch(/zip archive/);
  });
});

describe('json-numpy', () => {
  it.each([
    ['"AQACAA==", "dtype": "<i2", "shape": [2]', [1, 2]],
    ['"AADAPw==", "dtype": "<f4", "shape": []', 1.5],
    ['"", "dtype": "<f8", "shape": [0, 3]', []],
    ['"AQIA", "dtype": [["a", "|u1"], ["b", "<i2"]], "shape": [1]', [{ a: 1, b: 2 }]],
    ['"AQI=", "dtype": [["a", "|u1", [2]]], "shape": [1]', [{ a: [1, 2] }]],
  ])('reads and writes %s', (members, list) => {
    const text = `{"__numpy__": ${members}}`;
    expect(jsonNumpy.parse(text).toList()).toEqual(list);
    expect(jsonNumpy.stringify(jsonNumpy.parse(text))).toBe(text);
  });
});

describe('astropy', () => {
  it('writes what its encoder writes', () => {
    const value = [
      new Complex(1, -2),
      new Set([1]),
      Buffer.from('Å'),
      Float32Array.of(0.1, 1),
      new Quantity([1, 2], 'm'),
    ];
    expect(astropy.stringify(value)).toBe(
      '[[1.0, -2.0], [1], "\\u00c5", [0.10000000149011612, 1.0], {"value": [1.0, 2.0], "unit": "m"}]',
    );
    expect(astropy.stringify(new Quantity(5, 'm'), { floatFormat: '.2f' })).toBe('{"value": 5.00, "unit": "m"}');
    expect(errorOf(() => astropy.stringify({ a: Uint8Array.of(255) })).path).toBe('/a');
  });
});

it.each([NaN, -Infinity, 2n ** 60n])(
  'reads back %s of rank 0 from the list form when it is written as text',
  (value) => {
    const array = NDArray.fromList(value);
    const text = numpy.stringify(array, { form: 'list', nonFinite: 'string', bigint: 'string' });
    expect(numpy.parse(text)).toEqual(array);
  },
);

it.each([numpy, jsonNumpy, astropy])('keeps the whole floats of a frame floats (%#)', (codec) => {
  const frame = new Frame({ x: Float64Array.of(1), n: [1], maybe: [2] }, { dtypes: { maybe: 'Float64' } });
  expect(codec.stringify(frame)).toContain('[[1.0, 1, 2.0]]');
  expect(codec.stringify(frame, { floatFormat: '.2f' })).toContain('[[1.00, 1, 2.00]]');
  expect(codec.stringify(new Series([1, null], { dtype: 'Float32' }))).toContain('[1.0, null]');
});

describe('long doubles in lists', () => {
  const listed = (list: string, dtype = 'float128') => `{"__ndarray__": ${list}, "dtype": "${dtype}", "shape": [2]}`;

  it.each([
    [listed('[123.0, NaN]'), 'float64'],
    [listed('["1+2j", "0.5-1j"]', 'complex256'), 'complex128'],
  ])('are doubles where no digit is lost, and go back as they came: %s', (text, dtype) => {
    for (const numbers of ['exact', 'text']) {
      const array = numpy.parse(text, { numbers });
      expect([array.dtype, numpy.stringify(array)]).toEqual([dtype, text]);
    }
  });

  it('may be text', () => {
    expect(numpy.parse(listed('["1e-05", "-inf"]')).toList()).toEqual([1e-5, -Infinity]);
  });

  it.each([
    listed('[1, 0.33333333333333333334]'),
    listed('[1, 1e400]'),
    listed('[1, 9007199254740993]'),
    listed('[1, "0.33333333333333333334j"]', 'complex256'),
  ])('are refused where one would be: %s', (text) => {
    expect(errorOf(() => numpy.parse(`[${text}]`))).toMatchObject({ code: 'unsupported', path: '/0' });
  });
});
