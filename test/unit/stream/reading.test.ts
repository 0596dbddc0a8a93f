import { createCodec, JsonNumber, parse } from 'jsonwright';
import { python } from 'jsonwright/dialects/python';
import { tagged } from 'jsonwright/dialects/tagged';
import { auditStream, excerptOf, formatStream, parseLines, parseStream, parseValues } from 'jsonwright/stream';
import { model } from 'jsonwright/zod';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { errorOf, rejectionOf } from '../../support/errors.js';
import { collect, cut, outcomeOf, textOf } from './support.js';

const select = (text, select, options = {}) => collect(parseStream(cut(text, [7]), { select, ...options }));

describe('select', () => {
  const text = '{"n":1,"rows":[{"id":9007199254740993},{"id":0.6441726684570313},3],"a/b":{"":[4],"~":[5,6]}}';

  test.each([
    ['', [parse(text)]],
    ['/n', [1]],
    ['/rows/*/id', [9007199254740993n, new JsonNumber('0.6441726684570313')]],
    ['/rows/2', [3]],
    ['/rows/02', []],
    ['/a~1b/*/*', [4, 5, 6]],
    ['/a~1b/~0/1', [6]],
    ['/a~1b/', [[4]]],
    ['/n/*', []],
  ])('%j', async (pointer, expected) => expect(await select(text, pointer)).toEqual(expected));

  test('withPath gives the pointer and the key', async () => {
    expect(await select(text, '/a~1b/*/1', { withPath: true })).toEqual([{ path: '/a~1b/~0/1', key: 1, value: 6 }]);
    expect(await select('{"x":1}', '/*', { withPath: true })).toEqual([{ path: '/x', key: 'x', value: 1 }]);
    expect(await select('1', '', { withPath: true })).toEqual([{ path: '', key: undefined, value: 1 }]);
  });

  test('a repeated key on the way', async () => {
    const repeated = '{"a":[1],"b":{"c":1,"c":2},"a":[2]}';
    expect(await select(repeated, '/a/*')).toEqual([1, 2]);
    expect(await select(repeated, '/a/*', { duplicateKeys: 'first' })).toEqual([1]);
    expect((await rejectionOf(select(repeated, '/a/*', { duplicateKeys: 'throw' }))).path).toBe('/b/c');
  });

  test('a value too long to hold is read as it comes', async () => {
    const row = 'x'.repeat(1 << 20);
    const [rows] = await collect(parseStream(['[', ...Array(20).fill(`"${row}",`), '1e400]']));
    expect(rows.filter((value) => value === row)).toHaveLength(20);
    expect(rows[20]).toEqual(new JsonNumber('1e400'));
  });
});

describe('options', () => {
  test('hooks get paths in the whole document', async () => {
    const seen = [];
    await select('{"rows":[{"a":1.50},{"a":{}}]}', '/rows/*', {
      objectHook: (object, { path }) => seen.push(`object ${path}`) && object,
      reviver: (_, value, { path, source }) => seen.push(`${path} ${source}`) && value,
    });
    expect(seen).toContain('/rows/0/a 1.50');
    expect(seen).toContain('object /rows/1/a');
  });

  test("the call's options go over the codec's", async () => {
    const codec = createCodec({ numbers: 'text', objects: 'map' });
    expect(await select('[{"a":1.0}]', '/*', { codec, objects: 'object' })).toEqual([{ a: new JsonNumber('1.0') }]);
    expect(await select('[{"a":NaN},{"a":1},{"a":NaN}]', '/*', { codec: python })).toEqual([
      { a: NaN },
      { a: 1 },
      { a: NaN },
    ]);
  });

  test('a reference works inside a selected value, and is refused out of it', async () => {
    const rows = [0, 1, 2, 3].map((id) => ({ id: BigInt(id), when: new Date(id) }));
    for (const row of rows) row.self = row;
    const read = (value) => collect(parseStream(tagged.stringify(value), { select: '/rows/*', codec: tagged }));
    const values = await read({ rows });
    expect(values).toEqual(rows);
    expect(values[2].self).toBe(values[2]);
    const error = await rejectionOf(read({ rows: [rows[0], { other: rows[0] }] }));
    expect(error.path).toMatch(/^\/rows\/1\/other/);
    expect(error.message).toMatch(/select/);
  });

  test("a schema's issues have their place in the whole document", async () => {
    const text = '{"rows": [\n  {"n": 1},\n  {"n": 2}, {"m": 0,\n   "n": "x"}\n]}';
    const schema = z.object({ n: z.number() });
    const { issues, message } = errorOf(() => parse(text, { schema: z.object({ rows: z.array(schema) }) }));
    expect(issues).toMatchObject([{ path: '/rows/2/n', line: 4, column: 9 }]);
    for (const numbers of ['exact', 'text']) {
      for (const size of [1, 7, 100]) {
        const outcome = await outcomeOf(parseStream(cut(text, [size]), { select: '/rows/*', schema, numbers }));
        expect(outcome).toMatchObject({ values: [{ n: 1 }, { n: 2 }], fault: { issues, message } });
        const whole = await outcomeOf(parseStream(cut(`\n  {"n": null}\n\n`, [size]), { schema, numbers }));
        expect(whole.fault).toMatchObject({ path: '/n', line: 2, column: 9 });
      }
    }
    expect((await outcomeOf(parseLines('{"n":1}\n\n{"n":[]}', { schema }))).fault).toMatchObject({
      line: 3,
      column: 6,
    });
  });

  test('a model decodes the records', async () => {
    const order = model(z.object({ id: z.bigint(), at: z.date() }));
    const line = '{"id":7,"at":"1970-01-01T00:00:00Z"}';
    const expected = { id: 7n, at: new Date(0) };
    expect(await select(`[${line},${line}]`, '/*', { codec: order })).toEqual([expected, expected]);
    expect(await collect(parseLines(line, order.readOptions))).toEqual([expected]);
    const { fault } = await outcomeOf(parseLines(`${line}\n${line.replace('7', '7.5')}`, { codec: order }));
    expect(fault).toMatchObject({ code: 'validation', path: '/id', line: 2, column: 7 });
    expect(errorOf(() => parseLines(line, { codec: order, schema: z.any() })).code).toBe('option');
  });

  test.each([parseStream, parseLines, parseValues])('limits hold, selected or not (%#)', async (read) => {
    for (const select of ['', '/*', '/none']) {
      const codeOf = async (text, limits) => (await outcomeOf(read(text, { select, limits }))).fault?.code;
      expect(await codeOf(`[[1],[2],[${'1'.repeat(20_001)}],[3]]`)).toBe('limit');
      expect(await codeOf('[[1],[2],[123456],[3]]', { digits: 5 })).toBe('limit');
      expect(await codeOf('[[1],[2],[[3]],[4]]', { depth: 2 })).toBe('limit');
      expect(await codeOf('[[1],[2],[[3]],[4]]', { depth: 3 })).toBeUndefined();
    }
  });

  test('wrong options are refused at once', () => {
    expect(errorOf(() => parseStream('1', { selct: '/a' })).message).toMatch(/'selct' for parseStream.*select/);
    expect(errorOf(() => parseStream('1', { select: 'rows.*' })).message).toMatch(/JSON Pointer/);
    expect(errorOf(() => parseStream('1', () => {})).code).toBe('option');
    expect(errorOf(() => parseValues('1', { onError() {} })).code).toBe('option');
    expect(errorOf(() => parseLines('1', { codec: JSON })).code).toBe('option');
    expect(errorOf(() => parseStream(Promise.resolve('1'))).message).toMatch(/await/);
    expect(errorOf(() => formatStream('1', { lines: true, values: true })).code).toBe('option');
    expect(errorOf(() => auditStream('1', { onError() {} })).code).toBe('option');
  });
});

describe('parseLines', () => {
  test('passes over blank lines, carriage returns and byte-order marks', async () => {
    const text = '\ufeff{"id":9007199254740993}\r\n\r\n \t\n\ufeff"a\u2028b"\nnull';
    expect(await collect(parseLines(Buffer.from(text)))).toEqual([{ id: 9007199254740993n }, 'a\u2028b', null]);
    expect(await collect(parseLines(''))).toEqual([]);
    expect(await collect(parseLines('// note\n1 // one\n', { syntax: 'jsonc' }))).toEqual([1]);
  });

  test('errors have the line, also those of a dialect', async () => {
    const { values, fault } = await outcomeOf(parseLines('1\r\n\r\n{"a":x}\n2'));
    expect([values, fault]).toMatchObject([[1], { code: 'syntax', path: '/a', line: 3, column: 6, offset: 10 }]);
    const unknown = await outcomeOf(parseLines('1\n{"a":{"$nope":1}}', { codec: tagged }));
    expect(unknown.fault).toMatchObject({ code: 'unknown-type', path: '/a', line: 2 });
  });

  test('a line holds one whole value', async () => {
    expect((await outcomeOf(parseLines('[1,\n2]'))).fault).toMatchObject({ code: 'truncated', line: 1 });
    expect(await outcomeOf(parseLines('1\r2'))).toMatchObject({
      values: [],
      fault: { message: expect.stringMatching(/line feed/) },
    });
  });

  test.each([1, 4, 100])('onError goes on past bad syntax and bad bytes (chunks of %i)', async (size) => {
    const bytes = Buffer.from('1\n{oops\n"caf\xe9 \xe9"\n"\xe2\n2\n[3', 'latin1');
    const bad = [];
    const onError = (error, line) => bad.push([error.code, error.line, line]);
    expect(await collect(parseLines(cut(bytes, [size]), { onError }))).toEqual([1, 2]);
    expect(bad).toEqual([
      ['syntax', 2, '{oops'],
      ['encoding', 3, '"caf'],
      ['encoding', 4, '"'],
      ['truncated', 6, '[3'],
    ]);
  });

  test('onError stops the stream by throwing', async () => {
    const stop = new Error('enough');
    const onError = () => {
      throw stop;
    };
    await expect(collect(parseLines('x\n1', { onError }))).rejects.toBe(stop);
  });

  test('select applies to each line', async () => {
    expect(await collect(parseLines('{"a":[1,2]}\n{}\n{"a":[3]}', { select: '/a/*' }))).toEqual([1, 2, 3]);
  });
});

test('parseValues reads values with or without white space between them', async () => {
  expect(await collect(parseValues(cut('{"a":1}{\n}[2]"x"12 34 null\n', [1])))).toEqual([
    { a: 1 },
    {},
    [2],
    'x',
    12,
    34,
    null,
  ]);
  expect(await collect(parseValues(' \n'))).toEqual([]);
  expect(await outcomeOf(parseValues('{} {"a"'))).toMatchObject({ values: [{}], fault: { code: 'truncated' } });
});

test('formatStream and auditStream take JSON Lines', async () => {
  const text = '{ "a": 1.0 }\r\n\n[ 9007199254740993 ]';
  expect(await textOf(formatStream(text, { lines: true }))).toBe('{"a":1.0}\n[9007199254740993]\n');
  expect(await collect(auditStream(text, { lines: true }))).toMatchObject([{ path: '/0', line: 3, column: 3 }]);
});

test('excerptOf gives the line around a fault, which the error itself does not show', async () => {
  const error = await rejectionOf(
    collect(parseStream([`[${'0,\n'.repeat(5000)}`, '"secret", ', '?, 2\r\n]'], { select: '/*' })),
  );
  expect(excerptOf(error)).toEqual({ before: '"secret", ', after: '?, 2' });
  expect(JSON.stringify(error) + error.stack).not.toContain('secret');
  expect(excerptOf(new Error())).toBeUndefined();
});

test('formatStream keeps the lines of JSON Lines that hold only comments', async () => {
  const text = '  // head\r\n[ 1 ]\n \n/* a */ /* b */\n';
  expect(await textOf(formatStream(text, { lines: true, syntax: 'jsonc' }))).toBe('// head\n[1]\n/* a */ /* b */\n');
});

test('formatStream indents each line of JSON Lines on request', async () => {
  expect(await textOf(formatStream('[1]\n{}', { lines: true, indent: 1 }))).toBe('[\n 1\n]\n{}\n');
});

test.each(['utf8', 'UTF8', 'utf-8'])(
  'onError goes on past bad bytes when the encoding is named %s',
  async (encoding) => {
    expect(await collect(parseLines(Buffer.from('1\n"\xff"\n2', 'latin1'), { encoding, onError() {} }))).toEqual([
      1, 2,
    ]);
  },
);

test('a long line with many bad bytes is reported once, and the next has its place', async () => {
  const chunk = Buffer.alloc(1000, 'x').fill(0xff, 500, 501);
  const bad = [];
  const onError = ({ line, offset }) => bad.push([line, offset]);
  expect(await collect(parseLines(['"', ...Array(2000).fill(chunk), '"\n?\n1'], { onError }))).toEqual([1]);
  expect(bad).toEqual([
    [1, 501],
    [2, 502],
  ]);
});

test('documents that are spread over lines lead to parseValues', async () => {
  for (const text of ['{\n}\n{\n}', '{} {}']) {
    for (const read of [parseStream, parseLines])
      expect((await outcomeOf(read(text))).fault.message).toMatch(/parseValues/);
  }
});
