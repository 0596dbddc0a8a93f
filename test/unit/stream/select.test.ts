import { JsonNumber } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import {
  auditStream,
  extractStream,
  formatStream,
  parseStream,
  parseValues,
  select,
  stringifyLines,
} from 'jsonwright/stream';
import { audit } from 'jsonwright/text';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { errorOf, rejectionOf } from '../../support/errors.js';
import { collect, cut, textOf } from './support.js';

const textOfBytes = async (pieces) => Buffer.concat(await collect(pieces)).toString();

// With this much white space the kernel does the work.
describe.each([0, 20_000])('behind %i spaces', (spaces) => {
  const padded = (text) => ' '.repeat(spaces) + text;
  const text = padded('{"rows":[{"id":9007199254740993,"2":"\\u00e9\\/\\n","1":1.50},{"id":[]}]}');
  const extract = (source, options) => textOfBytes(extractStream(source, options));

  test.each([text, Buffer.from(text), Buffer.from(text, 'utf16le')])(
    'select gives the values at once (%#)',
    (input) => {
      expect(select(input, '/rows/*/id')).toEqual([9007199254740993n, []]);
      expect(select(input, '/rows/0/1', { numbers: 'text' })).toEqual([new JsonNumber('1.50')]);
      expect(select(input, '/rows/1', { withPath: true })).toEqual([{ path: '/rows/1', key: 1, value: { id: [] } }]);
      expect(select(input, '/none')).toEqual([]);
    },
  );

  test('select checks all of the input, and its arguments', () => {
    expect(errorOf(() => select(padded('[1,{"a":?}]'), '/0'))).toMatchObject({ path: '/1/a', column: spaces + 9 });
    expect(errorOf(() => select(text, '/rows/*/id', { schema: z.bigint() })).path).toBe('/rows/1/id');
    for (const wrong of [[text, 'rows'], [text], [[text], ''], [text, '', { select: '' }]]) {
      expect(errorOf(() => select(...wrong)).code).toBe('option');
    }
  });

  test('extractStream keeps numbers and the order of keys', async () => {
    expect(await extract(text, { select: '/rows/*' })).toBe(
      '{"id":9007199254740993,"2":"é/\\n","1":1.50}\n{"id":[]}\n',
    );
    expect(await extract(text, { select: '/rows/*/2', raw: true })).toBe('é/\n\n');
    expect(await extract(text, { select: '/none' })).toBe('');
    expect(await extract(padded('{"a":1,"a":2}'))).toBe('{"a":2}\n');
    expect((await rejectionOf(extract(padded('{"a":1,"a":2}'), { duplicateKeys: 'throw' }))).code).toBe(
      'duplicate-key',
    );
  });

  test('extractStream makes an array of lines or matches', async () => {
    const lines = padded('{"a":[1]}\n?\n2');
    const options = { lines: true, array: true, onError() {} };
    expect(await extract(lines, options)).toBe('[{"a":[1]},2]\n');
    expect(await extract(lines, { ...options, indent: 2 })).toBe(`${JSON.stringify([{ a: [1] }, 2], null, 2)}\n`);
    expect(await extract(lines, { ...options, select: '/none', indent: 2 })).toBe('[]\n');
  });

  test('documents may follow one another, as in RFC 7464', async () => {
    const sequence = padded('\x1e{ "a":\n1 }\n\x1e9007199254740993\n[]');
    expect(await collect(parseValues(cut(sequence, [7000])))).toEqual([{ a: 1 }, 9007199254740993n, []]);
    const expected = '{"a":1}\n9007199254740993\n[]\n';
    expect(await textOf(formatStream(sequence, { values: true }))).toBe(expected);
    expect(await textOfBytes(formatStream(sequence, { values: true, output: 'bytes' }))).toBe(expected);
    expect(await collect(auditStream(sequence, { values: true }))).toMatchObject([{ line: 3 }]);
  });

  test('each piece of formatted JSON Lines is a line', async () => {
    expect(await collect(formatStream(padded('[ 1 ]\n{ }\n2'), { lines: true }))).toEqual(['[1]\n', '{}\n', '2\n']);
  });

  test('a later version of tagged is seen under select', async () => {
    const later = Buffer.from(`{"$jsonwright":2,"rows":[1]}${' '.repeat(spaces)}`);
    expect((await rejectionOf(collect(parseStream(later, { select: '/x/*', codec: tagged })))).message).toMatch(
      /upgrade/i,
    );
  });
});

test('the paths of many findings share their start', () => {
  const findings = audit(`${'[1e999,'.repeat(30_000)}0${']'.repeat(30_000)}`);
  expect([findings.length, findings[2].path, findings.at(-1).path.length]).toEqual([30_000, '/1/1/0', 60_000]);
});

test('a value whose toJSON gives undefined keeps its line', async () => {
  const lines = stringifyLines([1, { toJSON() {} }, 2]);
  expect([[...lines].join(''), await textOf(lines)]).toEqual(['1\nnull\n2\n', '1\nnull\n2\n']);
});
