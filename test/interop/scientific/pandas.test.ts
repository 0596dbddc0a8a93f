import { Complex, Frame, Series } from 'jsonwright/arrays';
import { pandas } from 'jsonwright/dialects/pandas';
import { describe, expect, it } from 'vitest';
import { pythonsWith } from '../../support/python.ts';
import { expectEqualAgain } from './exchange.ts';

const PRELUDE = `
import io, json, sys, warnings
import numpy as np, pandas as pd
warnings.simplefilter('ignore')
simple = pd.DataFrame({
    'id': [2**62 + 1, -2**63 + 1, 0], 'x': [1.0, 0.25, np.nan], 'whole': [1.0, 2.0, 3.0], 'ok': [True, False, True],
    'text': ['é/"', None, 'x'], 'made_at': pd.to_datetime(['2020-01-01 00:00:00.123', None, '1999-12-31 00:00:00.000']),
}, index=[5, 3, 4])
typed = simple.assign(
    zoned=simple.made_at.dt.tz_localize('Europe/Paris'),
    kind=pd.Categorical(['a', 'b', 'a'], ['b', 'a', 'c'], True), strict=pd.array(['a', None, ''], 'string'))
# pandas 1.5 writes these but cannot read them back.
wide = typed.assign(
    n=pd.array([1, None, 2], 'Int64'), flag=pd.array([True, None, False]),
    z=[1 + 2j, 0.5j, np.nan], took=pd.to_timedelta([-1.5, 90061, None], unit='s'), big=np.uint64([2**64 - 1, 1, 2]))
frames = {
    'simple': simple, 'typed': typed, 'wide': wide, 'empty': simple[:0][['x']].reset_index(drop=True),
    'dated': simple.set_index(pd.date_range('2020', periods=3)), 'levels': simple.set_index(['ok', 'id']),
    'series': pd.Series([1.5, 2.0, None], ['b', 'a', 'c'], name='mass'),
}
`;

const ORIENTS = ['split', 'records', 'index', 'columns', 'values', 'table'];
describe.each(pythonsWith('pandas'))('pandas of $name', (environment) => {
  const python = (program: string, input?: unknown) =>
    JSON.parse(environment.run(PRELUDE + program, JSON.stringify(input ?? null)));

  /** What pandas writes, as [frame, orient, date format, text]. */
  const WRITTEN: [string, string, string, string][] = python(`
print(json.dumps([[name, orient, dates, frame.to_json(orient=orient, date_format=dates)]
    for name, frame in frames.items() for orient in ${JSON.stringify(ORIENTS)} for dates in ['epoch', 'iso']
    if (orient, dates) != ('table', 'epoch')]))`);

  it.each(WRITTEN)('%s, %s, %s: what it writes is read and written back the same', (name, orient, dateFormat, text) => {
    const frame = pandas.parse(text, { orient, typ: name === 'series' ? 'series' : 'frame' });
    // Apart from an escape that JSON does not need, and two spellings of durations in the orient table.
    const normal = (json: string) =>
      json
        .replaceAll('\\/', '/')
        .replaceAll('"NaT"', 'null')
        .replace(/(\.\d*?)0+S"/g, '$1S"');
    expect(normal(pandas.stringify(frame, { orient, dateFormat }))).toBe(normal(text));
  });

  it('is told apart by its shape', () => {
    for (const [name, orient, , text] of WRITTEN.filter(
      ([name, orient]) => /simple|series/.test(name) && orient !== 'index',
    )) {
      const typ = name === 'series' && orient !== 'table' ? 'series' : 'frame';
      expect(pandas.parse(text)).toStrictEqual(pandas.parse(text, { orient, typ }));
    }
  });

  it('agrees on the dtypes', () => {
    const theirs = python('print(json.dumps(wide.dtypes.astype(str).to_dict()))');
    const [, , , text] = WRITTEN.find(([name, orient]) => name === 'wide' && orient === 'table');
    const frame = pandas.parse(text);
    // A table does not record the unit, and pandas too reads its times as nanoseconds.
    expect(frame.dtypes).toEqual(JSON.parse(JSON.stringify(theirs).replace(/\[[mu]?s\b/g, '[ns')));
    expect(frame.toRecords()[0]).toMatchObject({ id: 2n ** 62n + 1n, z: new Complex(1, 2), took: -1_500_000_000n });
  });

  it('reads a frame and a series that were made here, in every orient', () => {
    const frame = new Frame(
      {
        id: [2n ** 62n + 1n, 1n - 2n ** 63n, 0],
        x: [1, 0.25, NaN],
        whole: Float64Array.of(1, 2, 3),
        ok: [true, false, true],
        text: ['é/"', null, 'x'],
        made_at: ['2020-01-01T00:00:00.123', null, '1999-12-31'],
      },
      { index: [5, 3, 4], dtypes: { made_at: 'datetime64[ns]' } },
    );
    const series = new Series([1.5, 2, NaN], { name: 'mass', index: ['b', 'a', 'c'] });
    const texts = ORIENTS.map((orient) => [
      orient,
      pandas.stringify(frame, { orient }),
      pandas.stringify(series, { orient }),
    ]);
    const program = `
same = []
for orient, *texts in json.load(sys.stdin):
    for text, original, typ in zip(texts, [simple, frames['series']], ['frame', 'series']):
        read = lambda text: pd.read_json(io.StringIO(text), orient=orient, typ='frame' if orient == 'table' else typ)
        same.append(read(text).equals(read(original.to_json(orient=orient))))
print(json.dumps(same))`;
    expect(python(program, texts)).toEqual(Array(12).fill(true));
  });

  it('gets its own dtypes back from the orient table', () => {
    const [, , , text] = WRITTEN.find(([name, orient]) => name === 'typed' && orient === 'table');
    const program = `
back = pd.read_json(io.StringIO(json.load(sys.stdin)), orient='table')
theirs = pd.read_json(io.StringIO(typed.to_json(orient='table')), orient='table')
print(json.dumps(back.equals(theirs) and back.astype(typed.dtypes).equals(typed)))`;
    expect(python(program, pandas.stringify(pandas.parse(text), { orient: 'table' }))).toBe(true);
  });

  it('gets every bit of doubles and nanoseconds, in JSON Lines', () => {
    const x = Float64Array.from({ length: 500 }, (_, n) => Math.sin(n + 1) * 10 ** ((n % 60) - 30));
    const date = BigInt64Array.from(x, (_, n) => 1_600_000_000_000_000_001n + BigInt(n));
    const text = pandas.stringify(new Frame({ x, date }, { dtypes: { date: 'datetime64[ns]' } }), { lines: true });
    const program = `
frame = pd.read_json(io.StringIO(json.load(sys.stdin)), lines=True, precise_float=True)
lines = frame[['date']].to_json(orient='records', lines=True, date_unit='ns')
print(json.dumps([frame.x.values.tobytes().hex(), str(frame.date.dtype), lines]))`;
    const [hex, dtype, lines] = python(program, text);
    expect([hex, dtype]).toEqual([Buffer.from(x.buffer).toString('hex'), 'datetime64[ns]']);
    expect(pandas.parse(lines, { lines: true }).column('date').values.data).toEqual(date);
  });

  it('reads times with a fixed offset from a table as instants', () => {
    const text = python(`
frame = pd.DataFrame({'a': pd.to_datetime(['2020-01-01T00:00+02:00'])})
print(json.dumps(frame.to_json(orient='table')))`);
    expect((pandas.parse(text) as Frame).column('a').toList()).toEqual(['2019-12-31T22:00:00.000000000Z']);
  });

  it('gets back the seeded frames that it wrote, in every orient', () => {
    const program = `
import datetime, pandas as pd
def a_frame(orient):
    rows = random.randint(1, 4)
    cells = lambda make, missing=None: [make() if random.random() < 0.8 else missing for _ in range(rows)]
    times = lambda: pd.to_datetime(cells(lambda: random.randrange(10**15, 4 * 10**15)), unit='us')
    # pandas 1.5 cannot read its own table of integers with gaps.
    gap = 0 if orient == 'table' and pd.__version__ < '2' else None
    columns = [
        lambda: [an_int(62) for _ in range(rows)], lambda: cells(a_float, math.nan), lambda: cells(lambda: pick(TEXTS)),
        lambda: cells(lambda: pick([True, False])), lambda: pd.array(cells(lambda: an_int(30), gap), 'Int64'),
        lambda: pd.array(cells(lambda: pick(TEXTS)), 'string'), lambda: pd.array(cells(lambda: 2.0), 'Float64'),
        lambda: pd.Categorical(cells(lambda: pick([1.0, 2.0])), [2.0, 1.0], pick([True, False])),
        lambda: cells(lambda: [1.0, {'a': an_int(30)}]), times, times, lambda: times().tz_localize('UTC').tz_convert('Europe/Paris'),
    ]
    indexes = [
        lambda: None, lambda: random.sample(TEXTS[:4], rows), lambda: random.sample(range(99), rows), lambda: np.arange(rows) / 2,
        lambda: pd.date_range('2020', periods=rows, tz=pick([None, 'Asia/Tokyo'])),
    ]
    if orient == 'table':
        indexes += [lambda: pd.period_range('2020', periods=rows, freq='M'), lambda: pd.MultiIndex.from_arrays([range(rows), ['a'] * rows], names=['n', None])]
    names = random.sample(['date', 'made_at', 'x', 'é/', '2', '1'], random.randint(1, 4))
    return pd.DataFrame({name: pick(columns)() for name in names}, index=pick(indexes)())
def write():
    orient = pick(${JSON.stringify(ORIENTS)} + ['table'] * 2)
    frame, typ = a_frame(orient), 'frame' if orient == 'table' else pick(['frame', 'frame', 'series'])
    options = {'orient': orient, 'lines': orient == 'records' and typ == 'frame' and pick([True, False])}
    dates = {'date_format': 'iso' if orient == 'table' else pick(['iso', 'epoch']), 'date_unit': pick(['s', 'ms', 'ms', 'us', 'ns'])}
    return [options, typ, (frame if typ == 'frame' else frame.iloc[:, 0]).to_json(**options, **dates)]
def read(written):
    options, typ, text = written
    return pd.read_json(io.StringIO(text), typ=typ, precise_float=True, **options)
def equal(a, b):
    check = pd.testing.assert_frame_equal if isinstance(a, pd.DataFrame) else pd.testing.assert_series_equal
    try: check(a, b, check_exact=True, check_index_type=True)
    except AssertionError: return False
    return repr(a.values.tolist()) == repr(b.values.tolist())
exchange(write, read, equal)`;
    expectEqualAgain(environment, program, ([options, typ, text]) => [
      options,
      typ,
      pandas.stringify(pandas.parse(text, { ...options, typ }), options),
    ]);
  });
});
