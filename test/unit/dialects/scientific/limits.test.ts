import { stringify } from 'jsonwright';
import { Dtype, NDArray } from 'jsonwright/arrays';
import { bokeh } from 'jsonwright/dialects/bokeh';
import { jsonNumpy } from 'jsonwright/dialects/json-numpy';
import { mathjs } from 'jsonwright/dialects/mathjs';
import { numpy } from 'jsonwright/dialects/numpy';
import { pandas } from 'jsonwright/dialects/pandas';
import { plotly } from 'jsonwright/dialects/plotly';
import { tagged } from 'jsonwright/dialects/tagged';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../../../support/errors.ts';

const times = <T>(length: number, make: (at: number) => T): T[] => Array.from({ length }, (_, at) => make(at));

describe('a small document cannot ask for unbounded work', () => {
  const scattered = times(8000, (row) => ({ [`k${row}`]: 1 }));

  it.each([
    ['records', JSON.stringify(scattered), {}],
    ['lines', scattered.map((record) => JSON.stringify(record)).join('\n'), { lines: true }],
    ['columns', JSON.stringify({ ...scattered }), {}],
    [
      'table',
      JSON.stringify({ schema: { fields: times(8000, (name) => ({ name })) }, data: times(8000, () => ({})) }),
      {},
    ],
  ])('by pandas %s with few keys in common', (_, text, options) => {
    expect(errorOf(() => pandas.parse(text, options)).code).toBe('limit');
  });

  it('by such records, when they are written as a frame', () => {
    for (const options of [{ orient: 'split' }, { lines: true }])
      expect(errorOf(() => pandas.stringify(scattered, options)).code).toBe('limit');
  });

  it('but a dense frame is read under any limit', () => {
    const text = JSON.stringify(times(2000, (row) => ({ a: row, b: row })));
    expect(pandas.parse(text, { limits: { bytes: 100 } }).length).toBe(2000);
  });

  it.each([
    [numpy, '{"__ndarray__":"","dtype":"int8","shape":[1000000,0]}'],
    [numpy, '{"__ndarray__":[],"dtype":"int8","shape":[1000000,0]}'],
    [jsonNumpy, '{"__numpy__":"","dtype":"|i1","shape":[1000000,0]}'],
    [plotly, '{"bdata":"","dtype":"i1","shape":"1000000, 0"}'],
    [bokeh, '{"type":"ndarray","array":[],"dtype":"object","shape":[1000000,0]}'],
    [bokeh, '{"type":"ndarray","array":{"type":"bytes","data":""},"dtype":"int8","shape":[1000000,0]}'],
  ])('by many shapes with a zero (%#)', (codec, text) => {
    expect(codec.parse(text).shape).toEqual([1_000_000, 0]);
    expect(errorOf(() => codec.parse(`[${times(100, () => text)}]`)).code).toBe('limit');
  });

  it('by bigints that the engine hashes alike', () => {
    const keys = times(30_000, (at) => BigInt(at + 1) << 64n);
    const texts = [
      `{"type":"set","entries":[${keys}]}`,
      `{"type":"map","entries":[${keys.map((key) => `[${key},1]`)}]}`,
    ];
    for (const text of texts) expect(errorOf(() => bokeh.parse(text)).code).toBe('limit');
    const table = `{"schema":{"fields":[{"name":"a","constraints":{"enum":[${keys}]}}]},"data":[]}`;
    expect(errorOf(() => pandas.parse(table)).code).toBe('limit');
  });

  it('by axes of length 1', () => {
    const ones = times(60, () => 1);
    for (const array of [
      new NDArray(new Int8Array(), [1e6, ...ones, 0]),
      new NDArray(new Int8Array(1e6), [1e6, ...ones]),
    ])
      expect(errorOf(() => stringify(array)).code).toBe('limit');
  });

  it.each(['int8', 'object'])('by one row that stands for many, as %s', (dtype) => {
    const row = times(500, () => 1);
    const plane = times(500, () => row);
    const text = tagged.stringify({ cube: times(500, () => plane) }).slice(0, -1);
    const array = `{"$ndarray":{"dtype":"${dtype}","shape":[500,500,500],"data":{"$ref":"/cube"}}}`;
    expect(errorOf(() => tagged.parse(`${text},"a":${array}}`)).code).toMatch(/limit|malformed/);
  });

  it('by a dtype whose fields share their lists', () => {
    let descr: unknown = 'u1';
    for (let depth = 0; depth < 9; depth++) descr = times(10, (at) => [`f${at}`, descr]);
    expect(errorOf(() => Dtype.from(descr)).code).toBe('limit');
  });

  it('by a long dtype in a message', () => {
    const dtype = times(5000, (at) => [`a${at}`, 'u1']);
    const texts = [{ __ndarray__: 'AAAA' }, { __ndarray__: [1] }].map((array) =>
      JSON.stringify({ ...array, dtype, shape: [1] }),
    );
    for (const text of texts) expect(errorOf(() => numpy.parse(text)).message.length).toBeLessThan(400);
  });

  it.each([
    '"SparseMatrix","values":[],"index":[],"ptr":[0,1000000000],"size":[1,1]',
    '"SparseMatrix","values":[],"index":[],"ptr":[0],"size":[1,1000000000]',
    '"SparseMatrix","values":[1],"index":[5],"ptr":[0,1],"size":[1,1]',
    '"Unit","value":{"mathjs":"Fraction","n":"1","d":"3"},"unit":"km^100000000"',
    '"Unit","value":{"mathjs":"Fraction","n":"1","d":"3"},"unit":"km ^ -1e8"',
  ])('by what math.js would take unchecked: %s', (members) => {
    const math = { reviver: (_, { mathjs: name }) => name };
    expect(errorOf(() => mathjs.parse(`[{"mathjs":${members}}]`, { math })).path).toBe('/0');
  });
});
