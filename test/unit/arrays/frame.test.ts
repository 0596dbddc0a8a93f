import * as arrow from 'apache-arrow';
import { JsonNumber, stringify } from 'jsonwright';
import { Column, Frame, NDArray, Series } from 'jsonwright/arrays';
import { python } from 'jsonwright/dialects/python';
import { describe, expect, it } from 'vitest';
import { errorOf } from '../../support/errors.ts';
import { WIDE_FRAME } from './samples.ts';

describe('Frame', () => {
  const records = [
    { id: 2n ** 60n, n: 1, x: 0.5, ok: true, at: new Date(5), note: 'a', maybe: null },
    { id: 7n, n: 2, x: 2, ok: null, at: null, note: null, maybe: 3 },
  ];

  it('says that one object is no list of records', () => {
    expect(errorOf(() => Frame.fromRecords({ a: 1 })).remedy).toBe('Give an array of objects.');
  });

  it('gives its records back', () => {
    const frame = Frame.fromRecords(records);
    expect(Object.values(frame.dtypes).join(' ')).toBe('int64 int64 float64 boolean datetime64[ms, UTC] object Int64');
    expect(frame.toRecords()).toStrictEqual(records);
    expect([frame.length, frame.index]).toEqual([2, [0, 1]]);
  });

  it('takes an index and dtypes by name', () => {
    const frame = Frame.fromRecords(records, { index: ['n', 'note'], dtypes: { x: 'float32' } });
    expect(stringify(frame.index)).toBe('[[1,"a"],[2,null]]');
    expect(frame.column('x').values.data).toEqual(Float32Array.of(0.5, 2));
    expect(frame.toRecords()).toEqual(records);
  });

  it('fills missing members with null, and keeps __proto__ as a name', () => {
    const rows = Frame.fromRecords(JSON.parse('[{"__proto__":"x"},{"b":"y"}]')).toRecords();
    expect(JSON.stringify(rows)).toBe('[{"__proto__":"x","b":null},{"__proto__":null,"b":"y"}]');
  });

  it.each([
    [() => new Frame({ a: [1], b: [1, 2] }), /"b" has 2 rows/],
    [() => new Frame({ a: [1] }, { index: [1, 2] }), /index has 2 rows/],
    [() => new Frame({ a: [1.5] }, { dtypes: { a: 'Int8' } }), /cannot hold.*column "a"/],
    [() => new Frame({ a: [1] }, { dtypes: { b: 'int8' } }), /no column "b"/],
    [() => new Frame([{ a: 1 }]), /fromRecords/],
    [() => new Column('k', ['z'], 'category', { categories: ['a'] }), /cannot hold "z"/],
  ])('says what is wrong (%#)', (make, message) => {
    expect(errorOf(make).message).toMatch(message);
  });

  it('is written as nested lists', () => {
    const frame = new Frame({ a: Float32Array.of(0.1, NaN), b: Float64Array.of(1, 2) }, { index: ['x', 'y'] });
    expect(stringify(frame)).toBe('{"columns":["a","b"],"index":["x","y"],"data":[[0.1,1],[null,2]]}');
    expect(stringify(frame, { floatFormat: '.1f', nonFinite: 'string' })).toContain('[[0.1,1.0],["NaN",2.0]]');
    expect(stringify(new Series([1, 2], { name: 'n' }))).toBe('{"name":"n","index":[0,1],"data":[1,2]}');
  });
});

describe('Frame and Apache Arrow', () => {
  const overTheWire = (frame: Frame) => Frame.fromArrow(arrow.tableFromIPC(arrow.tableToIPC(frame.toArrow(arrow))));

  it('keeps every dtype, the nulls and the index', () => {
    expect(overTheWire(WIDE_FRAME)).toStrictEqual(WIDE_FRAME);
    const table = WIDE_FRAME.toArrow(arrow);
    expect([...table.getChild('maybe')]).toEqual([2n ** 60n + 1n, null]);
    expect(String(table.getChild('zoned').type)).toBe('Timestamp<NANOSECOND, Europe/Paris>');
  });

  it('keeps odd units, nested cells and no rows', () => {
    const frame = new Frame({
      month: NDArray.fromList(['2030-05', null], 'M8[M]'),
      day: NDArray.fromList(['2030-05-06', null], 'M8[D]'),
      hours: NDArray.fromList([3, null], 'm8[h]'),
      half: NDArray.fromList([0.5, NaN], 'float16'),
      nested: [{ list: [1.5, 2], text: 'a' }, null],
    });
    expect(overTheWire(frame)).toStrictEqual(frame);
    const empty = new Frame({ a: new Int8Array(), b: [] });
    expect(overTheWire(empty)).toStrictEqual(empty);
  });

  it('reads sliced tables of several batches', () => {
    const batch = (n: number[]) =>
      new arrow.Table({
        n: arrow.makeVector(Int16Array.from(n)),
        at: arrow.vectorFromArray([null, ...n.slice(1)], new arrow.TimestampMillisecond()),
      });
    const frame = Frame.fromArrow(
      batch([1, 2])
        .concat(batch([3, 4, 5]))
        .slice(1, 4),
    );
    expect(frame.column('n').values.data).toEqual(Int16Array.of(2, 3, 4));
    expect(frame.column('at').toList()).toEqual(['1970-01-01T00:00:00.002', null, '1970-01-01T00:00:00.004']);
  });

  it('reads decimals with all their digits', () => {
    const data = Uint32Array.of(5, 0, 0, 0, -1234, -1, -1, -1);
    const price = arrow.makeVector(arrow.makeData({ type: new arrow.Decimal(2, 10, 128), length: 2, data }));
    const cells = Frame.fromArrow(new arrow.Table({ price })).column('price').toList();
    expect(cells).toEqual([new JsonNumber('0.05'), new JsonNumber('-12.34')]);
  });

  it('refuses cells that Arrow would change', () => {
    for (const mixed of [
      [1, 'a'],
      [{ a: 1 }, { a: 'x' }],
    ])
      expect(errorOf(() => new Frame({ mixed }).toArrow(arrow)).message).toMatch(/no type for the column "mixed"/);
  });
});

describe('categories', () => {
  const dates = (...times: number[]): Date[] => times.map((time) => new Date(time));

  it('count equal Dates as one', () => {
    expect(new Column('c', dates(0, 5, 0), 'category').categories).toEqual(dates(0, 5));
  });

  it.each([
    new Column('c', [1, 2, null], 'category'),
    new Column('c', dates(0, 5, 0), 'category', { categories: dates(5, 0) }),
  ])('come back from Arrow as they were (%#)', (column) => {
    const table = new Frame([column]).toArrow(arrow);
    expect(Frame.fromArrow(table).data).toEqual([column]);
    const joined = Frame.fromArrow(table.concat(new Frame([column]).toArrow(arrow)).slice(1)).column('c');
    expect(joined.toList()).toEqual([...column.toList(), ...column.toList()].slice(1));
    expect(joined.categories).toEqual(column.categories);
  });

  it.each(['category', 'object'])('keep the instants of zoned times, as does %s', (dtype) => {
    expect(new Series(new Column('c', dates(5)), { dtype }).toList()).toEqual(dates(5));
  });
});

it('gives Arrow a null for a member that an object lacks', () => {
  const table = new Frame({ c: [{ a: 1 }, { b: [{ x: 'y' }, {}] }] }).toArrow(arrow);
  expect(Frame.fromArrow(table).column('c').toList()).toEqual([
    { a: 1, b: null },
    { a: null, b: [{ x: 'y' }, { x: null }] },
  ]);
});

it('takes one Column as the index, with its name', () => {
  const frame = new Frame({ x: [0.5] }, { index: new Column('id', [7]) });
  expect(frame.toRecords()).toEqual([{ id: 7, x: 0.5 }]);
});

it('keeps whole floats floats beside other columns and in records', () => {
  const frame = new Frame({ x: Float64Array.of(1), n: [1], maybe: [2] }, { dtypes: { maybe: 'Float64' } });
  expect(stringify(frame)).toContain('[[1,1,2]]');
  expect(stringify(frame, { floatFormat: '.2f' })).toContain('[[1.00,1,2.00]]');
  expect(python.stringify(frame)).toContain('[[1.0, 1, 2.0]]');
  const records = NDArray.fromList([[1, 1]], "[('x', 'f4'), ('n', 'u1')]");
  expect(stringify(records, { floatFormat: '.2f' })).toBe('[{"x":1.00,"n":1}]');
});

it('names the row of a cell that a nullable dtype cannot hold', () => {
  expect(errorOf(() => new Column('a', [null, 1.5], 'Int8')).message).toMatch(/element \[1\]/);
});

describe('repeated names in Arrow', () => {
  const overTheWire = (table) => Frame.fromArrow(arrow.tableFromIPC(arrow.tableToIPC(table)));

  it('keep a level and a column apart', () => {
    const frame = new Frame({ id: [0.5] }, { index: [new Column('id', [7]), new Column('id', ['a'])] });
    expect(overTheWire(frame.toArrow(arrow))).toStrictEqual(frame);
  });

  it('are refused among the columns, both ways', () => {
    const frame = new Frame([new Column(1, [7]), new Column('1', [0.5])]);
    expect(errorOf(() => frame.toArrow(arrow)).message).toMatch(/two columns named "1"/);
    const { schema, batches } = arrow.tableFromArrays({ a: Int32Array.of(7), b: Float32Array.of(0.5) });
    const twins = new arrow.Schema(schema.fields.map((field) => field.clone({ name: 'a' })));
    const table = new arrow.Table(new arrow.RecordBatch(twins, batches[0].data));
    expect(errorOf(() => overTheWire(table)).message).toMatch(/two columns named "a"/);
  });
});

it("follows a subclass's toJSON", () => {
  class Summary extends Frame {
    toJSON() {
      return { rows: this.length };
    }
  }
  expect(stringify(new Summary({ a: [1] }))).toBe('{"rows":1}');
});
