import fc from 'fast-check';
import { JsonNumber, stringify, toJsonValue } from 'jsonwright';
import { expect, test } from 'vitest';
import { plainValue } from '../../support/arbitraries.js';
import { errorOf } from '../../support/errors.js';

test('the built-in writes of it what stringify writes', () => {
  const property = fc.property(plainValue, fc.constantFrom(undefined, 2), (plain, indent) => {
    const value = { plain, id: 7n, tags: new Set(['a']), at: new Date(0), bytes: Buffer.of(1) };
    expect(JSON.stringify(toJsonValue(value, { bytes: 'hex', indent }))).toBe(stringify(value, { bytes: 'hex' }));
  });
  fc.assert(property);
  expect(toJsonValue(undefined)).toBeUndefined();
});

test.each([2n ** 64n, 10n ** 21n, new JsonNumber('0.10000000000000000001'), new JsonNumber('1e400')])(
  '%s keeps its digits, or is refused where the runtime cannot',
  (id) => {
    if (JSON.rawJSON) return expect(JSON.stringify(toJsonValue({ id }))).toBe(`{"id":${id}}`);
    const error = errorOf(() => toJsonValue({ id }));
    expect(error).toMatchObject({ code: 'inexact-number', path: '/id' });
    expect(error.remedy).toContain("bigint: 'string'");
  },
);

test('the remedy works, a spelling may go, and a bare NaN is refused', () => {
  expect(toJsonValue([2n ** 64n], { bigint: 'string' })).toEqual(['18446744073709551616']);
  expect(JSON.stringify(toJsonValue([new JsonNumber('1.50')]))).toBe(JSON.rawJSON ? '[1.50]' : '[1.5]');
  expect(errorOf(() => toJsonValue([NaN], { nonFinite: 'literal' }))).toMatchObject({ code: 'non-finite', path: '/0' });
});
