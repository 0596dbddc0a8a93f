import fc from 'fast-check';
import { createCodec, parse, stringify } from 'jsonwright';
import { python } from 'jsonwright/dialects/python';
import { expect, test } from 'vitest';

test("an option that is undefined does not bring back the last call's options", () => {
  parse('9007199254740993', { numbers: 'double' });
  expect(parse('9007199254740993', { reviver: undefined })).toBe(9007199254740993n);
  stringify([NaN], { nonFinite: 'literal' });
  expect(stringify([NaN], { indent: undefined })).toBe('[null]');
});

test.each([
  ['json', createCodec()],
  ['python', python],
])('no call depends on those before it: %s', (_, codec) => {
  const maybe = (...values) => fc.constantFrom(undefined, ...values);
  const options = fc.record(
    { indent: maybe(0, 2), sortKeys: maybe(true), ascii: maybe(true, false), bigint: maybe('string') },
    { requiredKeys: [] },
  );
  const value = { é: [1n], a: null };
  const property = fc.property(fc.array(options), (calls) => {
    for (const call of calls) expect(codec.stringify(value, call)).toBe(codec.extend(call).stringify(value));
  });
  fc.assert(property);
});
