import Decimal from 'decimal.js';
import fc from 'fast-check';
import { JsonNumber, parse, stringify } from 'jsonwright';
import { describe, expect, test } from 'vitest';
import { documentText, numberLiteral } from '../../support/arbitraries.js';
import { errorOf } from '../../support/errors.js';
import { GENERAL_READING } from '../../support/paths.js';

const exact = (text) => new JsonNumber(text);

describe('reading', () => {
  test.each([
    ['7', 7, 7, 7],
    ['-0', -0, -0, exact('-0')],
    ['1.10', 1.1, 1.1, exact('1.10')],
    ['1E3', 1000, 1000, exact('1E3')],
    ['0.30000000000000004', 0.1 + 0.2, 0.1 + 0.2, 0.1 + 0.2],
    ['9007199254740991', 2 ** 53 - 1, 2 ** 53 - 1, 2 ** 53 - 1],
    ['-9007199254740992', -(2n ** 53n), -(2n ** 53n), -(2n ** 53n)],
    ['0.6441726684570313', exact('0.6441726684570313'), 0.6441726684570312, exact('0.6441726684570313')],
    ['4e400', exact('4e400'), Infinity, exact('4e400')],
    ['3e-324', exact('3e-324'), 5e-324, exact('3e-324')],
    ['1e-999999999999', exact('1e-999999999999'), 0, exact('1e-999999999999')],
    ['0e999', 0, 0, exact('0e999')],
  ])('%s in each mode', (text, byDefault, asPython, asText) => {
    expect(parse(`[${text}]`)).toStrictEqual([byDefault]);
    expect(parse(text, { numbers: 'bigint' })).toStrictEqual(asPython);
    expect(parse(text, { numbers: 'text' })).toStrictEqual(asText);
    expect(parse(text, { numbers: 'double' })).toBe(Number(text));
  });

  test('each literal is classed by its decimal value', () => {
    const property = fc.property(numberLiteral, (text) => {
      let expected = Number(text);
      if (/^-?\d+$/.test(text)) expected = Number.isSafeInteger(expected) ? expected : BigInt(text);
      else if (!new Decimal(text).eq(String(expected))) expected = exact(text);
      expect(parse(text)).toStrictEqual(expected);
      expect(parse(text, GENERAL_READING)).toStrictEqual(expected);
    });
    fc.assert(property, { numRuns: 20_000 });
  });

  test.each(['exact', 'bigint', 'text', 'double'])('the fast path equals the general one: %s', (numbers) => {
    const property = fc.property(documentText, (text) => {
      expect(stringify(parse(text, { numbers }))).toBe(stringify(parse(text, { numbers, ...GENERAL_READING })));
    });
    fc.assert(property, { numRuns: 1500 });
  });

  test('a document cannot forge a stand-in, and a number-like string stays a string', () => {
    const text = '[":12345678901234567890,",1e200,{"a":12345678901234567891,"a":2e200},12345678901234567892]';
    expect(parse(text)).toEqual([':12345678901234567890,', 1e200, { a: 2e200 }, 12345678901234567892n]);
    expect(parse('[{"k":"9007199254740993"},{"k":"007"},"42n"]')).toEqual([
      { k: '9007199254740993' },
      { k: '007' },
      '42n',
    ]);
  });

  test.each([
    '[012345678901234567890]',
    '[1234567890123456789.]',
    '[1.2.345678901234567890]',
    '{12345678901234567890 :1}',
    '[+1e400]',
  ])('swapping a number does not mend %s', (text) => expect(errorOf(() => parse(text)).code).toBe('syntax'));

  test('only the number that needs it gets an exact type', () => {
    expect(parse('{"qty":3,"id":18446744073709551615}')).toEqual({ qty: 3, id: 2n ** 64n - 1n });
  });

  test('strict mode says which number a double would change', () => {
    expect(parse('[1.10,100000000000000000000]', { numbers: 'strict' })).toEqual([1.1, 1e20]);
    const error = errorOf(() => parse('{"a":\n [9007199254740993]}', { numbers: 'strict' }));
    expect(error).toMatchObject({ code: 'inexact-number', path: '/a/0', line: 2, column: 3 });
  });

  test('hooks get the source text and win over the mode', () => {
    const hooks = {
      parseInt: (text) => `i${text}`,
      parseFloat: (text) => `f${text}`,
      parseConstant: (text) => `c${text}`,
    };
    const value = parse('[1,0.10000000000000000010,1e2,-Infinity]', { ...hooks, numbers: 'strict', syntax: 'python' });
    expect(value).toEqual(['i1', 'f0.10000000000000000010', 'f1e2', 'c-Infinity']);
  });

  test('digits are limited on both paths', () => {
    for (const text of [`[${'9'.repeat(20_001)}]`, `[1.${'0'.repeat(20_000)}]`, `1e${'0'.repeat(20_000)}`]) {
      expect(errorOf(() => parse(text)).code).toBe('limit');
    }
    expect(parse(`-${'9'.repeat(20_000)}`)).toBe(1n - 10n ** 20_000n);
    expect(parse('-1.2e+3', { limits: { digits: 3 } })).toBe(-1200);
    expect(errorOf(() => parse('[1234]', { limits: { digits: 3 }, numbers: 'double' })).code).toBe('limit');
  });
});

describe('round trips', () => {
  test.each([
    '{"val":0.6441726684570313}',
    '1234567890'.repeat(6).concat('12'),
    `1.${'0'.repeat(60)}1`,
    '[4e400]',
    '36893488147419103233',
    '[1.0000000000000002,3e-12,3e-18]',
  ])('%s by default', (text) => expect(stringify(parse(text))).toBe(text));

  test("any spelling with numbers: 'text'", () => {
    const roundTrip = (text) => {
      expect(stringify(parse(text, { numbers: 'text' }))).toBe(text);
    };
    roundTrip('{"gain":4.0,"n":4,"rest":[10.20,1.0E+3,-0]}');
    fc.assert(fc.property(numberLiteral, roundTrip), { numRuns: 2000 });
  });
});

describe('writing', () => {
  test.each([
    ['null', '[null,null,null,[null]]'],
    ['string', '["NaN","-Infinity",null,["Infinity"]]'],
    ['literal', '[NaN,-Infinity,null,[Infinity]]'],
  ])('nonFinite: %s', (nonFinite, text) => {
    expect(stringify([NaN, -Infinity, null, Float32Array.of(Infinity)], { nonFinite })).toBe(text);
  });

  test("nonFinite: 'throw' says where", () => {
    const values = new Float64Array(40).fill(NaN, 33);
    expect(errorOf(() => stringify({ values }, { nonFinite: 'throw' }))).toMatchObject({
      code: 'non-finite',
      path: '/values/33',
    });
  });

  test('bigint', () => {
    const value = [7n, -(2n ** 53n), BigInt64Array.of(-(2n ** 63n))];
    expect(stringify(value)).toBe('[7,-9007199254740992,[-9223372036854775808]]');
    expect(stringify(value, { bigint: 'string' })).toBe('["7","-9007199254740992",["-9223372036854775808"]]');
    expect(stringify(value, { bigint: 'string-if-unsafe' })).toBe('[7,"-9007199254740992",["-9223372036854775808"]]');
  });

  test('float arrays keep the sign of zero, and float32 gets its own shortest digits', () => {
    expect(stringify(Float32Array.of(5, -0, 0.1, 1e-45, 3.4028235e38))).toBe('[5,-0,0.1,1e-45,3.4028235e+38]');
    expect(stringify(new Float64Array(20).fill(-0, 18))).toBe(`[${'0,'.repeat(18)}-0,-0]`);
    const survives = (array) => {
      expect(Float32Array.from(JSON.parse(stringify(array)))).toEqual(array);
    };
    fc.assert(fc.property(fc.float32Array({ noNaN: true, noDefaultInfinity: true }), survives));
  });

  test.each([
    ['.2f', [0.125, 0.375, 12.5, 2, 1e21, '0.125'], '[0.12,0.38,12.50,2,1000000000000000000000.00,"0.125"]'],
    ['.0f', Float64Array.of(2.5, 3.5, -0), '[2,4,-0]'],
    ['.2e', Float64Array.of(1234.5, 2, 9.995, 1125), '[1.23e+03,2.00e+00,9.99e+00,1.12e+03]'],
    ['.3g', Float64Array.of(2, 1234.5, 100, 3e-12, 0.0001), '[2,1.23e+03,100,3e-12,0.0001]'],
  ])('floatFormat %s', (floatFormat, value, text) => expect(stringify(value, { floatFormat })).toBe(text));

  test('a floatFormat function gets the context, and its text is checked', () => {
    expect(stringify({ t: 12.5, u: 1.5 }, { floatFormat: (n, { key }) => n.toFixed(key === 't' ? 2 : 1) })).toBe(
      '{"t":12.50,"u":1.5}',
    );
    expect(errorOf(() => stringify({ t: 12.5 }, { floatFormat: () => '12,5' }))).toMatchObject({
      code: 'hook',
      path: '/t',
    });
  });
});

describe('JsonNumber', () => {
  test('is its text, and near its double', () => {
    expect([String(exact('10.20')), +exact('10.20')]).toEqual(['10.20', 10.2]);
    expect(JSON.stringify(exact('10.20'))).toContain('10.20');
  });

  test.each(['', '01', '1.', '+1', 'NaN', '1,2', '1\n'])('refuses %j', (text) => {
    expect(errorOf(() => exact(text)).code).toBe('syntax');
  });

  test('cannot be made to break the grammar, nor be imitated', () => {
    expect(errorOf(() => stringify([Object.assign(exact('1'), { text: '1]' })])).path).toBe('/0');
    expect(stringify({ text: '1', rawJSON: '1' })).toBe('{"text":"1","rawJSON":"1"}');
  });
});
