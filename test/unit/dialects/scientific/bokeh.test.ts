import { gzipSync } from 'node:zlib';
import Decimal from 'decimal.js';
import { decimalType, defineType, JsonNumber } from 'jsonwright';
import { Complex, Frame, NDArray, Series } from 'jsonwright/arrays';
import { bokeh, Model, Slice, Spec, struct } from 'jsonwright/dialects/bokeh';
import { bokeh2, ColumnData, hsl, RelativeDelta, rgb } from 'jsonwright/dialects/bokeh2';
import { ZonedTime } from 'jsonwright/dialects/jsonpickle';
import { Temporal } from 'temporal-polyfill';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { errorOf } from '../../../support/errors.ts';

const DELTA = '{"days":7,"hours":0,"microseconds":0,"minutes":0,"months":2,"seconds":0,"years":1}';

describe('bokeh2', () => {
  afterEach(() => vi.unstubAllEnvs());

  it.each([
    [{ b: new Date('2017-01-01'), a: Int32Array.of(0, 1, 2) }, '{"a":[0,1,2],"b":1483228800000.0}'],
    [new Map().set(10, 1).set(9, 2), '{"9":2,"10":1}'],
    [new Date(1001), '1000.9999999999999'],
    [Temporal.PlainDateTime.from('1970-01-02T00:00:00.0015'), '86400001.5'],
    [Temporal.ZonedDateTime.from('1970-01-02T00:00[+05:00]'), '86400000.0'],
    [Temporal.PlainDate.from('2021-03-04'), '"2021-03-04"'],
    [Temporal.PlainTime.from('00:01:00.0005'), '60000.5'],
    [Temporal.Duration.from('-PT1.5S'), '-1500.0'],
    [Temporal.Duration.from('P14M1W'), DELTA],
    [new RelativeDelta({ months: 14, hours: 168 }), DELTA],
    [[new JsonNumber('1.50'), new Decimal(2)], '[1.5,2.0]'],
    [Float32Array.of(1, NaN, Infinity, -Infinity, -0), '[1.0,"NaN","Infinity","-Infinity",-0.0]'],
    [NDArray.fromList(['1970-01-02T00:00:00.0015', null], 'M8[ns]'), '[86400001.5,-9223372036854776.0]'],
    [NDArray.fromList('1970-02', 'M8[M]'), '2678400000.0'],
    [new Slice(1, null, 2), '{"start":1,"step":2,"stop":null}'],
    [new Model({ name: 'Plot', id: '1000', attributes: { a: 1 } }), '{"id":"1000"}'],
    [
      [rgb(1, 2, 3), rgb(1, 2, 3, 0.5), hsl(90, 0.5, 0.25)],
      '["rgb(1, 2, 3)","rgba(1, 2, 3, 0.5)","hsl(90, 50.0%, 25.0%)"]',
    ],
  ])('writes what serialize_json writes (%#)', (value, text) => {
    expect(bokeh2.stringify(value, { types: [decimalType(Decimal)] })).toBe(text);
  });

  it('refuses what Bokeh refuses', () => {
    expect(errorOf(() => bokeh2.stringify({ a: Float64Array.of(NaN), b: [NaN] })).path).toBe('/b/0');
    for (const value of [new Set(), new Complex(1, 2), new ArrayBuffer(1)])
      expect(errorOf(() => bokeh2.stringify(value)).code).toBe('unsupported');
  });

  it('is pretty by option, or else by the environment', () => {
    expect(bokeh2.stringify({ a: 1 }, { pretty: true })).toBe('{\n  "a": 1\n}');
    expect(bokeh2.stringify({ a: 1 }, { indent: 1 })).toBe('{\n "a":1\n}');
    expect(bokeh2.stringify({ a: 1 })).toBe('{"a":1}');
    vi.stubEnv('BOKEH_PRETTY', 'false');
    expect(bokeh2.stringify({ a: 1 })).toBe('{\n  "a": 1\n}');
    expect(bokeh2.stringify({ a: 1 }, { pretty: false })).toBe('{"a":1}');
  });

  it('has a column form', () => {
    const data = new ColumnData({ x: [Int16Array.of(1, 2)], y: [0.5, NaN, [-Infinity]], z: BigInt64Array.of(1n) });
    const x = '{"__ndarray__":"AQACAA==","dtype":"int16","order":"little","shape":[2]}';
    expect(bokeh2.stringify(data)).toBe(`{"x":[${x}],"y":[0.5,"NaN",["-Infinity"]],"z":[1]}`);
    expect(bokeh2.parse(x.replace('little', 'big')).toList()).toEqual([256, 512]);
    const { index, at } = bokeh2.parse(bokeh2.stringify(new Frame({ at: [new Date(5)] })));
    expect([index.data, at.data]).toEqual([Int32Array.of(0), Float64Array.of(5)]);
  });

  it('takes buffers from beside the text', () => {
    const text = '{"__buffer__":"7","dtype":"int16","order":"little","shape":[2]}';
    expect(bokeh2.parse(text, { buffers: new Map([['7', Int16Array.of(1, 2).buffer]]) }).toList()).toEqual([1, 2]);
    expect(errorOf(() => bokeh2.parse(text)).message).toMatch(/buffer "7".*option buffers/);
  });
});

describe('bokeh', () => {
  const plain = bokeh.extend({ gzip: false });
  const bytes = '{"type":"bytes","data":"AQACAA=="}';

  it.each([
    [[NaN, -Infinity], '[{"type":"number","value":"nan"},{"type":"number","value":"-inf"}]'],
    [{ type: 'x', id: 'y' }, '{"type":"map","entries":[["type","x"],["id","y"]]}'],
    [new Map().set('b', 1).set(2, 3), '{"type":"map","entries":[["b",1],[2,3]]}'],
    [[{}, new Set(), new Set([1])], '[{"type":"map"},{"type":"set"},{"type":"set","entries":[1]}]'],
    [new Slice(1, null, 2), '{"type":"slice","start":1,"stop":null,"step":2}'],
    [Int16Array.of(1, 2), `{"type":"typed_array","array":${bytes},"order":"little","dtype":"int16"}`],
    [
      NDArray.fromList([1, 2], 'int16'),
      `{"type":"ndarray","array":${bytes},"shape":[2],"dtype":"int16","order":"little"}`,
    ],
    [
      NDArray.fromList([['a'], ['b']], 'object'),
      '{"type":"ndarray","array":["a","b"],"shape":[2,1],"dtype":"object","order":"little"}',
    ],
    [new Model({ name: 'P', attributes: { type: 'x' } }), '{"type":"object","name":"P","attributes":{"type":"x"}}'],
    [new Spec({ field: 'x', units: 'data' }), '{"type":"field","field":"x","units":"data"}'],
    [struct({ title: 'a' }), '{"title":"a"}'],
  ])('reads and writes its forms (%#)', (value, text) => {
    expect(plain.stringify(value)).toBe(text);
    expect(bokeh.parse(text)).toStrictEqual(value);
    expect(bokeh.parse(bokeh.stringify(value))).toStrictEqual(value);
    expect(plain.stringify(bokeh.parse(text))).toBe(text);
  });

  it('reads bytes with and without gzip', () => {
    for (const data of ['aGk=', 'H4sIAAEAAAAC/8vIBACsKpPYAgAAAA==']) {
      const value = bokeh.parse(`{"type":"bytes","data":"${data}"}`);
      expect([value, plain.stringify(value)]).toEqual([Uint8Array.of(104, 105), '{"type":"bytes","data":"aGk="}']);
    }
    const lookalike = new NDArray(new Uint8Array(gzipSync('hi')));
    expect(bokeh.parse(plain.stringify(lookalike))).toEqual(lookalike);
  });

  it('inflates no further than the shape and the limit', () => {
    const bomb = gzipSync(new Uint8Array(2e7));
    const array = (data: Buffer, size: number) =>
      `[{"type":"ndarray","array":{"type":"bytes","data":"${data.toString('base64')}"},"shape":[${size}],"dtype":"uint8"}]`;
    const failure = (text: string) => errorOf(() => bokeh.parse(text, { limits: { bytes: 1e6 } }));
    expect(failure(array(bomb, 2e7))).toMatchObject({ code: 'limit', path: '/0' });
    expect(failure(array(bomb, 4)).message).toMatch(/more than the 4 bytes/);
    bomb.writeUInt32LE(4, bomb.length - 4);
    expect(failure(array(bomb, 4)).message).toMatch(/more than the 4 bytes/);
  });

  it('narrows 64-bit integers only where they fit, and writes NaT as NaN', () => {
    const again = (array: NDArray) => bokeh.parse(bokeh.stringify(array)).data;
    expect(again(NDArray.fromList([-5n]))).toEqual(Int32Array.of(-5));
    expect(again(NDArray.fromList([2n ** 60n + 1n]))).toEqual([2n ** 60n + 1n]);
    expect(again(NDArray.fromList([new Date(5), null], 'M8[ms]'))).toEqual(Float64Array.of(5, NaN));
  });

  it('keeps models shared, in cycles too', () => {
    const model = new Model({ name: 'A', id: 'p1' });
    model.attributes.self = model;
    const text = bokeh.stringify([model, model]);
    expect(text).toBe('[{"type":"object","name":"A","id":"p1","attributes":{"self":{"id":"p1"}}},{"id":"p1"}]');
    const [first, second] = bokeh.parse(text);
    expect([first === second, first.attributes.self === first]).toEqual([true, true]);
  });

  it('writes registered classes as dataclasses, and dates by choice', () => {
    class Point {
      at = new Date(0);
    }
    const codec = bokeh.extend({ types: [defineType({ name: 'm.Point', class: Point })], dates: 'tagged' });
    expect(codec.parse(codec.stringify(new Point()))).toStrictEqual(new Point());
    expect(bokeh.stringify(new Point())).toBe('{"type":"map","entries":[["at",0.0]]}');
  });

  it('refuses unknown types by name', () => {
    expect(errorOf(() => bokeh.parse('[{"type":"symbol","name":"x"}]'))).toMatchObject({
      code: 'unknown-type',
      path: '/0',
    });
  });
});

it('keeps the cells of a series without a name apart from its index', () => {
  expect(Object.keys(bokeh.parse(bokeh.stringify(new Series([5, 6]))) as object)).toEqual(['index', 'values']);
});

describe('what Bokeh wrote goes back as it came', () => {
  const bytes = '{"type":"bytes","data":"AQACAA=="}';

  it.each([
    bytes,
    `{"type":"typed_array","array":${bytes},"order":"little","dtype":"int16"}`,
    `{"type":"ndarray","array":${bytes},"shape":[2],"dtype":"int16","order":"little"}`,
    '{"type":"date","iso":"2021-03-04T00:00:00.000Z"}',
    '{"defs":[{"type":"model","name":"A","extends":{"id":"B"},"properties":[{"name":"x","kind":"Any","default":1}]}]}',
    '{"type":"event","name":"button_click","values":{"type":"map","entries":[["model",{"id":"p1"}]]}}',
    '{"id":"p1","title":"a"}',
  ])('%s', (text) => {
    expect(bokeh.stringify(bokeh.parse(text))).toBe(text);
  });

  it('unless gzip is asked for', () => {
    expect(bokeh.stringify(bokeh.parse(bytes), { gzip: true })).toContain('H4sI');
  });

  it("under an extension's own tag, once that is registered", () => {
    class Point {}
    const codec = bokeh.extend({ types: [defineType({ name: 'point', class: Point })] });
    const point = codec.parse('{"type":"point","x":1}');
    expect([point instanceof Point, codec.stringify(point)]).toEqual([true, '{"type":"point","x":1}']);
  });

  it('from the column form of version 2', () => {
    const text = '{"x":{"__ndarray__":"AADAfw==","dtype":"float32","order":"little","shape":[1]}}';
    expect(bokeh2.stringify(bokeh2.parse(text))).toBe(text);
  });
});

it('keeps the members that Bokeh needs under any filter', () => {
  const values = [new Spec({ value: null }), new Spec({ value: [] }), new Spec({ field: 'x' }), new Slice(1)];
  const exclude = { nulls: true, empty: true, keys: ['field'] };
  expect(bokeh.parse(bokeh.stringify(values, { exclude }))).toStrictEqual(values);
});

it('writes a series, missing objects and zoned times of day as Bokeh does', () => {
  expect(bokeh2.stringify(new Series([5, 6], { index: ['a', 'b'] }))).toBe('[5,6]');
  expect(bokeh2.stringify(new NDArray(['a', null]))).toBe('["a","NaN"]');
  const time = new ZonedTime(Temporal.PlainTime.from('00:01'), '+02:00');
  expect([bokeh2.stringify(time), bokeh.stringify(time)]).toEqual(['60000.0', '60000.0']);
});
