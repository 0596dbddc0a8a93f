import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { JsonNumber } from 'jsonwright';
import { expect, test } from 'vitest';
import { numberLiteral } from '../../../support/arbitraries.js';

test("on a double's exact digits, the methods give what Number's give", () => {
  const exact = fc.tuple(fc.integer(), fc.integer({ min: -40, max: 36 })).map(([n, power]) => n * 2 ** power);
  const property = fc.property(exact, fc.oneof(fc.nat(12), fc.nat(99)), (double, digits) => {
    const number = new JsonNumber(double.toExponential(100));
    expect(number.toFixed(digits)).toBe(double.toFixed(digits));
    expect(number.toExponential(digits)).toBe(double.toExponential(digits));
    expect(number.toPrecision(digits + 1)).toBe(double.toPrecision(digits + 1));
  });
  fc.assert(property);
});

test('on any digits they give what decimal.js gives', () => {
  const property = fc.property(numberLiteral, fc.nat(30), (text, digits) => {
    const [number, decimal] = [new JsonNumber(text), new Decimal(text)];
    if (decimal.abs().lt(1e21)) expect(number.toFixed(digits)).toBe(decimal.toFixed(digits));
    expect(number.toExponential()).toBe(decimal.toExponential());
    expect(number.toExponential(digits)).toBe(decimal.toExponential(digits));
    expect(number.toPrecision(digits + 1)).toBe(decimal.toPrecision(digits + 1));
  });
  fc.assert(property);
});

test.each([
  ['1.005', 'toFixed', [2], '1.01'],
  ['-0.001', 'toFixed', [2], '-0.00'],
  ['0.5', 'toFixed', [], '1'],
  ['2.55', 'toFixed', ['1.9'], '2.6'],
  ['1e21', 'toFixed', [2], '1e+21'],
  ['123456789012345678901234.567', 'toFixed', [2], '123456789012345678901234.57'],
  ['1.50e999999999999999999999', 'toFixed', [2], '1.5e+999999999999999999999'],
  ['1e-999999999999999999999', 'toFixed', [2], '0.00'],
  ['0e999999999999', 'toFixed', [1], '0.0'],
  ['9.99e999999999999999999999', 'toPrecision', [2], '1.0e+1000000000000000000000'],
  ['99.96', 'toPrecision', [3], '100'],
  ['10.20', 'toPrecision', [], '10.20'],
  ['12345678901234567.89', 'toLocaleString', ['de'], '12.345.678.901.234.567,89'],
  ['1.005', 'toLocaleString', ['en', { style: 'currency', currency: 'USD' }], '$1.01'],
  ['-1e400', 'toLocaleString', ['en'], '-1e+400'],
  ['1e-999999999999', 'toLocaleString', ['en'], '0'],
])('%s %s %j', (text, method, args, expected) => expect(new JsonNumber(text)[method](...args)).toBe(expected));

test.each([
  ['toFixed', -1],
  ['toFixed', 101],
  ['toExponential', 101],
  ['toPrecision', 0],
])('%s(%i) is out of range, as for a number', (method, digits) => {
  expect(() => new JsonNumber('1')[method](digits)).toThrow(RangeError);
});
