import { JsonNumber } from 'jsonwright';
import { Complex, Frame, type Label, NDArray, Series } from 'jsonwright/arrays';
import { pandas } from 'jsonwright/dialects/pandas';
import { stringifyLines } from 'jsonwright/stream';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../../../support/errors.ts';
import { WIDE_FRAME } from '../../arrays/samples.ts';

const FRAME = new Frame({ 10: [2n ** 60n + 1n, null], b: Float64Array.of(1, NaN) }, { index: [2, 1] });

describe('pandas', () => {
  it.each([
    ['columns', '{"10":{"2":1152921504606846977,"1":null},"b":{"2":1.0,"1":null}}'],
    ['index', '{"2":{"10":1152921504606846977,"b":1.0},"1":{"10":null,"b":null}}'],
    ['split', '{"columns":["10","b"],"index":[2,1],"data":[[1152921504606846977,1.0],[null,null]]}'],
    ['records', '[{"10":1152921504606846977,"b":1.0},{"10":null,"b":null}]'],
    ['values', '[[1152921504606846977,1.0],[null,null]]'],
  ])('reads and writes the orient %s', (orient, text) => {
    expect(pandas.stringify(FRAME, { orient })).toBe(text);
    const frame = pandas.parse(text, orient === 'index' ? { orient } : {});
    expect(Object.values(frame.dtypes)).toEqual(['Int64', 'float64']);
    expect(pandas.stringify(frame, { orient })).toBe(text);
  });

  it('keeps every dtype in the orient table', () => {
    const frame = pandas.parse(pandas.stringify(WIDE_FRAME, { orient: 'table' }), { dtypes: { small: 'uint8' } });
    expect(frame).toStrictEqual(WIDE_FRAME);
  });

  it.each(['split', 'records', 'index', 'values', 'table'])('keeps a series in the orient %s', (orient) => {
    const name = /split|table/.test(orient) ? 'z' : null;
    const series = new Series([new Complex(1, 0.5)], {
      name,
      index: /records|values/.test(orient) ? undefined : ['a'],
    });
    const text = pandas.stringify(series, { orient });
    expect(pandas.parse(text, orient === 'table' ? { typ: 'series' } : {})).toStrictEqual(series);
  });

  it('keeps the order of columns such as "2", "1"', () => {
    expect(pandas.parse('[{"2":1,"1":2}]').columns).toEqual(['2', '1']);
  });

  it('loses no digit', () => {
    const frame = new Frame({ x: [0.1 + 0.2, 5e-324, 1e300] });
    expect(pandas.parse(pandas.stringify(frame))).toStrictEqual(frame);
    expect(pandas.parse('[1234.567890123456664]').dtypes).toEqual({ null: 'float64' });
    expect(pandas.parse('[0.10000000000000000001]').toList()).toEqual([new JsonNumber('0.10000000000000000001')]);
  });

  it('writes times in the unit that holds them, or the one asked for', () => {
    const times = new Frame({
      date: NDArray.fromList(['2030-05-06T07:08:09.000001'], 'M8[ns]'),
      took: NDArray.fromList([-1500], 'm8[us]'),
    });
    const write = (options) => pandas.stringify(times, { orient: 'values', ...options });
    expect(write({})).toBe('[[1904281689000001,-1.5]]');
    expect(write({ dateUnit: 's' })).toBe('[[1904281689,0]]');
    expect(write({ dateFormat: 'iso' })).toBe('[["2030-05-06T07:08:09.000001","P-1DT23H59M59.998500S"]]');
    for (const dateFormat of ['epoch', 'iso']) {
      const frame = pandas.parse(pandas.stringify(times, { dateFormat }), { dtypes: { took: 'timedelta64[us]' } });
      expect(frame.toRecords()).toEqual(times.toRecords());
    }
  });

  it('takes for times only what is named or shaped like them', () => {
    const text = '{"columns":["made_at","n"],"index":[40000000],"data":[[1577836800000,1577836800000]]}';
    expect(pandas.parse(text).dtypes).toEqual({ made_at: 'datetime64[ns]', n: 'int64' });
    expect(pandas.parse('[{"load_time":1577836800}]').dtypes.load_time).toBe('int64');
    expect(pandas.parse('[{"date":1577836800}]', { dateUnit: 's' }).dtypes.date).toBe('datetime64[ns]');
    expect(pandas.parse(text).index).toEqual([40000000]);
    expect(pandas.parse(text, { convertDates: false }).dtypes.made_at).toBe('int64');
    expect(pandas.parse(text, { convertDates: ['n'] }).toRecords()[0].n).toBe('2020-01-01T00:00:00.000000000');
  });

  it('reads and writes JSON Lines', () => {
    const text = '{"a":1,"b":2.0}\n{"a":null,"b":0.5}\n';
    const lines = pandas.extend({ lines: true });
    expect(lines.stringify(lines.parse(Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n\r\n')}`)))).toBe(text);
    expect(lines.stringify(lines.parse(text.replaceAll('\n', '\r')))).toBe(text);
    expect(errorOf(() => lines.parse('[\n{"a":1}\n]')).message).toMatch(/leave out lines/);
    expect(pandas.stringify([{ a: 1 }, { a: 2 }], { lines: true })).toBe('{"a":1}\n{"a":2}\n');
    expect(errorOf(() => lines.parse('{"a":1}\n\n{"a":}'))).toMatchObject({ line: 3, column: 6, path: '/1/a' });
  });

  it('writes frames at any depth, and records as a frame', () => {
    expect(pandas.stringify({ f: [new Frame({ a: [1] })] }, { orient: 'records' })).toBe('{"f":[[{"a":1}]]}');
    expect(pandas.stringify([{ a: 1 }], { orient: 'split', index: false })).toBe('{"columns":["a"],"data":[[1]]}');
  });

  it.each(['split', 'values', 'table', 'columns'])('leaves excluded columns out of the orient %s', (orient) => {
    const text = pandas.stringify([{ a: 1, secret: 'x' }], { orient, exclude: { keys: [/^sec/] } });
    expect(text).toBe(pandas.stringify([{ a: 1 }], { orient }));
  });

  it('says what does not fit', () => {
    expect(errorOf(() => pandas.parse('{"columns":["a"],"data":[[1],[1,2]]}')).path).toBe('/data/1');
    expect(errorOf(() => pandas.parse('{"a":1}', { orient: 'records' })).message).toMatch(/a list.*'records'/);
    expect(errorOf(() => pandas.stringify(new Frame({ a: [1, 2] }, { index: ['x', 'x'] }))).message).toMatch(/'split'/);
    expect(errorOf(() => pandas.parse('{"columns":[{"toString":1}],"data":[]}')).message).toMatch(/name of a column/);
    const scattered = JSON.stringify(Array.from({ length: 2000 }, (_, row) => ({ [`k${row}`]: 1 })));
    expect(errorOf(() => pandas.parse(scattered, { limits: { bytes: 1e6 } })).code).toBe('limit');
  });
});

describe('pandas, on reading', () => {
  const read = (...given: Parameters<typeof pandas.parse>): Frame => pandas.parse(...given) as Frame;

  it('does not move a column to 1970 for one far date', () => {
    const times = [Date.UTC(2024, 0), Date.UTC(9999, 11, 31)];
    const text = pandas.stringify(new Frame({ end_at: times.map((time) => new Date(time)) }));
    expect(read(text).column('end_at').toList()).toEqual(times);
    expect(read(text, { dateUnit: 'ms' }).column('end_at').toList()[1]).toMatch(/^9999-12-31T/);
  });

  it('takes days past the range of nanoseconds', () => {
    const frame = read('[{"d":"9999-12-31"}]', { dtypes: { d: 'datetime64[D]' } });
    expect(frame.toRecords()).toEqual([{ d: '9999-12-31' }]);
  });

  it("gives a frame for JSON Lines under objects: 'map'", () => {
    const frame = read('{"2":1.0,"1":3}\n{"2":2.0,"1":4}', { lines: true, objects: 'map' });
    expect([frame.columns, frame.dtypes]).toEqual([['2', '1'], { 2: 'float64', 1: 'int64' }]);
  });

  it('finds the cells of a table under names that are no text', () => {
    const names: Label[] = [['a', 1], true, 1e-7];
    const frame = new Frame(new Map(names.map((name) => [name, [1]])));
    expect(read(pandas.stringify(frame, { orient: 'table' }))).toEqual(frame);
  });

  it('takes whole floats in the names of a MultiIndex', () => {
    expect(read('{"columns":[[1.0,"a"]],"index":[0],"data":[[1]]}').columns).toEqual([[1, 'a']]);
  });
});

describe('pandas gets back what it wrote', () => {
  const table = (field: string, cell: string) =>
    `{"schema":{"fields":[{"name":"a",${field}}],"pandas_version":"1.4.0"},"data":[{"a":${cell}}]}`;

  it.each([
    ['"type":"string","extDtype":"str"', '"x"', 'str'],
    ['"type":"string","extDtype":"string"', 'null', 'string'],
    ['"type":"datetime","freq":"ME"', '"2020-01-01T00:00:00.000"', 'datetime64[ns]'],
    ['"type":"datetime"', '"2020-01-01T00:00:00.000000"', 'datetime64[ns]'],
    ['"type":"datetime"', '"2020-01-01T00:00:00.000Z"', 'datetime64[ns, UTC]'],
    ['"type":"integer","extDtype":"Sparse[int64, 0]"', '1', 'int64'],
  ])('in a table: %s, %s', (field, cell, dtype) => {
    const frame = pandas.parse(table(field, cell));
    expect([frame.dtypes.a, pandas.stringify(frame, { orient: 'table', index: false })]).toEqual([
      dtype,
      table(field, cell),
    ]);
  });

  it('but not a field that a dtype of the caller has outdated', () => {
    const frame = pandas.parse(table('"type":"integer"', '1'), { dtypes: { a: 'float64' } });
    expect(pandas.stringify(frame, { orient: 'table', index: false })).toBe(table('"type":"number"', '1.0'));
  });

  it.each([
    ['[{"date":253402214400000}]', {}],
    ['[{"date":253402214400000,"made_at":1577836800000}]', {}],
    ['[{"date":1577836800}]', { dateUnit: 's' }],
    ['[{"date":"2020-01-01T00:00:00.000Z"}]', {}],
    ['[{"took":1500}]', { dateUnit: 'us', dtypes: { took: 'timedelta64[ns]' } }],
  ])('as times: %s', (text, options) => {
    expect(pandas.stringify(pandas.parse(text, options), { orient: 'records' })).toBe(text);
  });
});

describe('pandas writes one export in one unit', () => {
  const [whole, fine] = ['2020-01-01T00:00:00Z', '2020-01-01T00:00:00.000001Z'].map((text) =>
    Temporal.Instant.from(text),
  );
  const frameOf = (columns) =>
    new Frame(columns, { dtypes: Object.fromEntries(Object.keys(columns).map((name) => [name, 'M8[ns]'])) });
  const counts = (text: string) => text.match(/\d{13}[\d.]*/g);

  it.each([
    ['columns', frameOf({ a: [whole], b: [fine] }), {}],
    ['columns, as lines', frameOf({ a: [whole], b: [fine] }), { lines: true }],
    ['the index and a column', new Frame(frameOf({ b: [fine] }).data, { index: [new Date('2020')] }), {}],
    ['records', [{ a: whole }, { a: fine }], {}],
    ['records, as lines', [{ a: whole }, { a: fine }], { lines: true }],
    ['records, as a frame', [{ a: whole }, { a: fine }], { orient: 'split' }],
  ])('the finest that it needs: %s', (_, value, options) => {
    expect(counts(pandas.stringify(value, options))).toEqual(['1577836800000000', '1577836800000001']);
  });

  it('with a fraction where it cannot look ahead', async () => {
    let lines = '';
    for await (const chunk of stringifyLines([{ a: whole }, { a: fine }], { codec: pandas })) lines += chunk;
    for (const text of [lines, pandas.stringify([frameOf({ a: [whole] }), frameOf({ a: [fine] })])])
      expect(counts(text)).toEqual(['1577836800000', '1577836800000.001']);
    const frame = pandas.parse(lines, { lines: true, convertDates: ['a'] });
    expect(frame.column('a').toList()[1]).toBe('2020-01-01T00:00:00.000001000');
  });
});

it('tells what it guessed', () => {
  const guessesIn = (text: string, options = {}) => {
    const guesses = [];
    pandas.parse(text, { ...options, onGuess: (guess) => guesses.push(guess) });
    return guesses;
  };
  expect(guessesIn('{"stock":{"4006381333931":3}}')).toEqual([{ name: null, isIndex: true, unit: 'ms' }]);
  expect(guessesIn('[{"date":"2020-01-01"}]')).toEqual([{ name: 'date', isIndex: false, unit: undefined }]);
  for (const convertDates of [false, ['index']])
    expect(guessesIn('{"stock":{"4006381333931":3}}', { convertDates })).toEqual([]);
});

describe('pandas writes back as it came', () => {
  const table = (fields: string, data: string, key = '') =>
    `{"schema":{"fields":[${fields}],${key}"pandas_version":"1.4.0"},"data":[${data}]}`;
  const [INDEX, KEY] = ['{"name":"index","type":"integer"}', '"primaryKey":["index"],'];

  it.each([
    ['whole floats as names', 'split', '{"columns":[1.0,["a",2.0]],"index":[0],"data":[[1,2]]}'],
    ['a whole float as the name of a series', 'split', '{"name":2.0,"index":[0],"data":[1]}'],
    ['a whole float as a field', 'table', table(`${INDEX},{"name":1.0,"type":"integer"}`, '{"index":0,"1.0":5}', KEY)],
    ['repeated labels, which have no primary key', 'table', table(INDEX, '{"index":7},{"index":7}')],
    [
      'a far date with nine places',
      'table',
      table(`${INDEX},{"name":"t","type":"datetime"}`, '{"index":0,"t":"9999-12-31T00:00:00.000001000"}', KEY),
    ],
  ])('%s', (_, orient, text) => {
    expect(pandas.stringify(pandas.parse(text), { orient })).toBe(text);
  });
});

it('names the remedy for a series of lists, which looks like a frame', () => {
  const text = '{"0":[1],"1":[2,3]}';
  expect(errorOf(() => pandas.parse(text)).remedy).toContain('typ');
  expect(pandas.parse(text, { typ: 'series' }).toList()).toEqual([[1], [2, 3]]);
});
