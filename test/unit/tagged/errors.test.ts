import { readFileSync } from 'node:fs';
import { AxiosError } from 'axios';
import { defineType } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { transformer } from 'jsonwright/transformer';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { errorOf } from '../../support/errors.js';

function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
}

const axiosError = new AxiosError('timeout', 'ECONNABORTED', { auth: { username: 'ada', password: 'hunter2' } });

describe.each([
  ['tagged', tagged],
  ['transformer', transformer],
])('%s', (_name, codec) => {
  const roundTrip = (value, { parse, stringify } = codec) => parse(stringify(value));
  const zodError = z.object({ id: z.bigint().max(5n) }).safeParse({ id: 7n }).error;

  test.each([
    [zodError, Error, ['issues']],
    [new z.ZodError(zodError.issues), Error, ['issues']],
    [new DOMException('stop', 'AbortError'), Error, ['code']],
    [new AggregateError([new RangeError('r')], 'all', { cause: 1n }), AggregateError, ['errors', 'cause']],
    [thrownBy(() => readFileSync('/no/such/file')), Error, ['code', 'errno', 'syscall', 'path']],
    [thrownBy(() => Buffer.alloc('x')), TypeError, ['code']],
  ])('keeps what one expects of a well-known error: %#', (error, Class, more) => {
    const copy = roundTrip(error);
    expect(copy.constructor).toBe(Class);
    for (const key of ['name', 'message', ...more]) expect(copy[key]).toEqual(error[key] ?? 'missing');
  });

  test('keeps what an error hides out of the text', () => {
    const error = Object.defineProperty(new Error('m'), 'token', { value: 'hunter2' });
    expect(codec.stringify(error)).toBe('{"$error":{"class":"Error","message":"m"}}');
  });

  test("refuses an axios error, with a remedy that leaves the request's password out", () => {
    const error = new Error('wrapped', { cause: axiosError });
    const { path, remedy } = errorOf(() => codec.stringify(error));
    expect([path, remedy]).toEqual(['/cause', expect.stringContaining("fields: ['name', 'message', 'code']")]);
    const types = [defineType({ name: 'AxiosError', class: AxiosError, fields: ['name', 'message', 'code'] })];
    const safe = codec.extend({ types });
    expect(safe.stringify(error)).not.toContain('hunter2');
    expect(roundTrip(error, safe).cause).toMatchObject({ message: 'timeout', code: 'ECONNABORTED' });
  });
});

test.each(['skip', 'null', 'describe'])('unsupported: %s writes no part of an axios error', (unsupported) => {
  expect(tagged.stringify([axiosError], { unsupported })).not.toContain('hunter2');
});
