import ComplexJs from 'complex.js';
import fc from 'fast-check';
import { parse, stringify } from 'jsonwright';
import { Complex, complexType } from 'jsonwright/arrays';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../../support/errors.ts';

describe('Complex', () => {
  it.each([
    ['pair', '[3,-1]'],
    ['object', '{"real":3,"imag":-1}'],
    ['string', '"3-1j"'],
  ])('is written as a %s and read back', (as, text) => {
    expect(stringify(new Complex(3, -1), { types: [complexType({ as })] })).toBe(text);
    expect(stringify(new ComplexJs(3, -1), { types: [complexType({ as, class: ComplexJs })] })).toBe(text);
    expect(Complex.from(parse(text))).toStrictEqual(new Complex(3, -1));
  });

  it('is a pair of floats by default', () => {
    expect(stringify([new Complex(-0, 2), new Complex(NaN, 1)])).toBe('[[-0,2],[null,1]]');
    expect(stringify(new Complex(1, Infinity), { floatFormat: '.1f', nonFinite: 'string' })).toBe('[1.0,"Infinity"]');
    expect(JSON.stringify(new Complex(1, 2))).toBe('[1,2]');
  });

  it.each([
    ['(1+2j)', 1, 2],
    ['2j', 0, 2],
    ['-j', 0, -1],
    ['1e-3', 0.001, 0],
    ['1e+3j', 0, 1000],
    ['-inf+nanj', -Infinity, NaN],
  ])('reads the text %s', (text, re, im) => {
    expect(Complex.from(text)).toStrictEqual(new Complex(re, im));
  });

  it('reads its own text back', () => {
    fc.assert(
      fc.property(fc.double(), fc.double(), (re, im) => {
        expect(Complex.from(String(new Complex(re, im)))).toStrictEqual(new Complex(re, im));
      }),
    );
  });

  it.each([[''], ['1+'], ['1 2j'], [[1, 2, 3]], [{ real: 1 }], [[1, 'x']], [null], [true]])('refuses %j', (value) => {
    expect(errorOf(() => Complex.from(value)).code).toBe('malformed');
  });
});
