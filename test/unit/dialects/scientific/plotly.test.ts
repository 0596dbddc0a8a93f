import { Column, Complex, Frame, NDArray, Series } from 'jsonwright/arrays';
import { plotly } from 'jsonwright/dialects/plotly';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../../../support/errors.ts';
import { GENERAL_READING } from '../../../support/paths.ts';

describe('plotly', () => {
  it.each([
    [NDArray.fromList([1, 2], 'int16'), '{"dtype":"i2","bdata":"AQACAA=="}'],
    [NDArray.fromList([[1, 2]], 'uint8'), '{"dtype":"u1","bdata":"AQI=","shape":"1, 2"}'],
    [NDArray.fromList([NaN], 'float32'), '{"dtype":"f4","bdata":"AADAfw=="}'],
  ])('reads and writes an array (%#)', (y, text) => {
    expect(plotly.stringify({ data: [{ y }] })).toBe(`{"data":[{"y":${text}}]}`);
    expect(plotly.parse(`{"y":${text}}`)).toStrictEqual({ y });
  });

  it.each([
    '"dtype":"u1c","bdata":"AQI="',
    '"dtype":"uint8c","bdata":"AQI=","shape":2',
    '"dtype":"uint8","bdata":"AQI=","shape":"2"',
    '"dtype":"u1","bdata":"AQI=","shape":"2","_inputArray":{"0":1,"1":2,"bdata":"AQI=","dtype":"u1"}',
  ])('reads what plotly.js reads: %s', (members) => {
    expect(plotly.parse(`{${members}}`)).toStrictEqual(NDArray.fromList([1, 2], 'uint8'));
  });

  it.each([
    [BigInt64Array.of(-128n, 127n), '{"dtype":"i1","bdata":"gH8="}'],
    [BigUint64Array.of(256n), '{"dtype":"u2","bdata":"AAE="}'],
    [BigInt64Array.of(2n ** 60n + 1n), '[1152921504606846977]'],
    [NDArray.fromList([1], '>i2'), '{"dtype":"i2","bdata":"AQA="}'],
    [NDArray.fromList([true]), '[true]'],
    [NDArray.fromList([1, NaN], 'float16'), '[1.0,null]'],
    [NDArray.fromList(['2030-05-06', null], 'M8[D]'), '["2030-05-06",null]'],
    [new Float64Array(), '[]'],
    [NDArray.fromList(2, 'float32'), '2.0'],
    [{ range: Float64Array.of(0, 1.5) }, '{"range":[0.0,1.5]}'],
    [new Series([1, 2]), '{"dtype":"i1","bdata":"AQI="}'],
    [new Column('a', ['x', null]), '["x",null]'],
    [new Frame({ a: [1], b: [0.5] }), '[[1,0.5]]'],
    ['</script>', '"\\u003c/script\\u003e"'],
  ])('writes other values as plotly.js takes them (%#)', (value, text) => {
    expect(plotly.stringify(value)).toBe(text);
  });

  it('writes back as bytes what came as bytes, and passes other objects as data', () => {
    const text = '{"range":{"dtype":"f8","bdata":""},"a":{"bdata":"!"},"b":{"dtype":"f8"}}';
    expect(plotly.stringify(plotly.parse(text))).toBe(text);
  });

  it('refuses complex numbers', () => {
    for (const z of [new Complex(1, 2), NDArray.fromList(['1j'], 'complex64')])
      expect(errorOf(() => plotly.stringify({ z }))).toMatchObject({ code: 'unsupported', path: '/z' });
  });

  it.each([
    ['"dtype":"i8","bdata":""', /Unknown dtype "i8"/],
    ['"dtype":8,"bdata":""', /Unknown dtype/],
    ['"dtype":"i2","bdata":"AQ=="', /no whole number of int16/],
    ['"dtype":"i1","bdata":"A!=="', /base64/],
    ['"dtype":"i1","bdata":[1]', /base64/],
    ['"dtype":"i1","bdata":"AQ==","shape":"1000000, 1000000"', /needs 1000000000000 bytes/],
    ['"dtype":"i1","bdata":"AQ==","shape":"1,"', /shape/],
    ['"dtype":"i1","bdata":"AQ==","shape":"-1"', /shape/],
    ['"dtype":"i1","bdata":"AQ==","name":"x"', /found "name"/],
    [`"dtype":"i1","bdata":"${'A'.repeat(8000)}"`, /limits.bytes/],
  ])('says what is wrong, and where (%#)', (members, message) => {
    const error = errorOf(() => plotly.parse(`{"data":[{"y":{${members}}}]}`, { limits: { bytes: 1000 } }));
    expect([error.path, error.message]).toEqual(['/data/0/y', expect.stringMatching(message)]);
  });

  it('reads long arrays with the escapes of plotly.py as the general path does', () => {
    const y = new NDArray(new Uint8Array(9000).fill(255));
    const text = plotly.stringify({ y }).replaceAll('/', '\\u002f');
    expect([plotly.parse(text), plotly.parse(text, GENERAL_READING)]).toStrictEqual([{ y }, { y }]);
    expect(errorOf(() => plotly.parse(`{"bdata":"${'A'.repeat(5000)}\n"}`)).code).toBe('syntax');
  });
});

it('writes zoned times as the clock of their zone showed them', () => {
  const times = [new Date('2030-01-15T12:00Z'), null, new Date('2030-07-15T12:00Z')];
  const inZone = (zone: string) => plotly.stringify(new Series(times, { dtype: `datetime64[s, ${zone}]` }));
  expect(inZone('America/New_York')).toBe('["2030-01-15T07:00:00",null,"2030-07-15T08:00:00"]');
  expect(inZone('UTC+05:30')).toBe('["2030-01-15T17:30:00",null,"2030-07-15T17:30:00"]');
  expect(errorOf(() => inZone('Nowhere')).message).toContain('"Nowhere"');
});
