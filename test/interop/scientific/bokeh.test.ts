import { JsonNumber } from 'jsonwright';
import { Frame, NDArray, Series } from 'jsonwright/arrays';
import { bokeh, Model, Slice, Spec } from 'jsonwright/dialects/bokeh';
import { bokeh2, ColumnData, hsl, RelativeDelta, rgb } from 'jsonwright/dialects/bokeh2';
import { ZonedTime } from 'jsonwright/dialects/jsonpickle';
import { Temporal } from 'temporal-polyfill';
import { describe, expect, it } from 'vitest';
import { bokeh36, current, bokeh2 as withBokeh2 } from '../../support/python.ts';
import { expectEqualAgain, through } from './exchange.ts';

const IMPORTS = `
import array, json, sys, numpy as np, pandas as pd
from datetime import *
from decimal import Decimal
from bokeh.colors import HSL, RGB
from bokeh.core.json_encoder import serialize_json
`;

/** A value of ours, and the same in Python. */
const IN_BOTH: [unknown, string][] = [
  [new Date(1001), 'datetime(1970, 1, 1, 0, 0, 1, 1000)'],
  [Temporal.PlainDateTime.from('2021-03-04T05:06:07.000008'), 'datetime(2021, 3, 4, 5, 6, 7, 8)'],
  [
    Temporal.ZonedDateTime.from('1970-01-02T00:00[+05:00]'),
    'datetime(1970, 1, 2, tzinfo=timezone(timedelta(hours=5)))',
  ],
  [Temporal.PlainDate.from('2021-03-04'), 'date(2021, 3, 4)'],
  [Temporal.PlainTime.from('00:01:00.0005'), 'time(0, 1, 0, 500)'],
  [new ZonedTime(Temporal.PlainTime.from('00:01'), '+02:00'), 'time(0, 1, tzinfo=timezone(timedelta(hours=2)))'],
  [Temporal.Duration.from('-PT1.5S'), 'timedelta(seconds=-1.5)'],
  [new Slice(1, null, 2), 'slice(1, None, 2)'],
  [[rgb(1, 2, 3), rgb(1, 2, 3, 0.5), hsl(90, 0.5, 0.25)], '[RGB(1, 2, 3), RGB(1, 2, 3, 0.5), HSL(90, 0.5, 0.25)]'],
  [new Map().set(10, 'é').set(9, null), "{10: 'é', 9: None}"],
  [NDArray.fromList([[1, NaN, -Infinity]], 'float32'), 'np.float32([[1, np.nan, -np.inf]])'],
  [NDArray.fromList([1n, -2n]), 'np.int64([1, -2])'],
  [NDArray.fromList([true, false]), 'np.array([True, False])'],
  [NDArray.fromList(['a', 'b']), "np.array(['a', 'b'])"],
  [new NDArray(['a', null]), "np.array(['a', None])"],
  [
    NDArray.fromList(['1970-01-02T00:00:00.0015', null], 'M8[ns]'),
    "np.array(['1970-01-02T00:00:00.0015', 'NaT'], 'M8[ns]')",
  ],
  [NDArray.fromList([1500], 'm8[us]'), "np.array([1500], 'm8[us]')"],
];

describe('Bokeh 2.4', () => {
  const prelude = `${IMPORTS}
from dateutil.relativedelta import relativedelta
from bokeh.models import Range1d
from bokeh.util.serialization import decode_base64_dict, transform_column_source_data as columns
`;

  it('writes the text that we write', () => {
    const cases: [unknown, string][] = [
      ...IN_BOTH,
      [new RelativeDelta({ months: 14, hours: 168 }), 'relativedelta(months=14, hours=168)'],
      [new JsonNumber('1.50'), "Decimal('1.50')"],
      [new Series([5, NaN], { index: ['a', 'b'] }), "pd.Series([5, np.nan], ['a', 'b'])"],
      [new Model({ name: 'Range1d', id: '7' }), "Range1d(id='7')"],
      [
        new ColumnData({
          x: [Int16Array.of(1, 2)],
          y: [0.5, NaN, [-Infinity]],
          z: BigInt64Array.of(1n),
          s: new Series([0.5]),
        }),
        "columns({'x': [np.int16([1, 2])], 'y': [0.5, np.nan, [-np.inf]], 'z': np.int64([1]), 's': pd.Series([0.5])})",
      ],
      [
        new Frame({ at: [new Date(5)], n: ['x'] }, { index: ['a'] }),
        "columns(dict(pd.DataFrame({'at': pd.to_datetime([5], unit='ms'), 'n': ['x']}, ['a']).reset_index()))",
      ],
    ];
    const texts = `[[serialize_json(value, pretty=pretty) for pretty in (False, True)] for value in [${cases.map(([, source]) => source)}]]`;
    expect(cases.map(([value]) => [false, true].map((pretty) => bokeh2.stringify(value, { pretty })))).toEqual(
      JSON.parse(withBokeh2.run(`${prelude}print(json.dumps(${texts}))`)),
    );
  });

  it('gets back the seeded columns that it wrote', () => {
    const program = `${prelude}
a_column = lambda: pick([lambda: an_array([*REALS, '?', 'M8[ms]', 'U9'], 1), lambda: several(pick(SCALARS)), lambda: several(lambda: an_array(REALS, 1))])()
write = lambda: serialize_json({'data': columns(dict(several(lambda: (pick(TEXTS), a_column()))))})
exchange(write, lambda text: json.loads(text, object_hook=lambda o: decode_base64_dict(o) if '__ndarray__' in o else o))`;
    expectEqualAgain(withBokeh2, program, through(bokeh2));
  });
});

describe.each([
  { version: '3.6', python: bokeh36, gzip: false },
  { version: '3.9', python: current, gzip: true },
])('Bokeh $version', ({ python, gzip }) => {
  const prelude = `${IMPORTS}
from bokeh.core.serialization import Deserializer, Serializer
write = lambda value: serialize_json(Serializer(deferred=False).encode(value))
read = lambda text: Deserializer().deserialize(json.loads(text))
`;

  it('writes the forms that we write', () => {
    const cases: [unknown, string][] = [
      ...IN_BOTH,
      [[NaN, new Set([1]), {}, Buffer.from('hi'), Int16Array.of(1)], "[np.nan, {1}, {}, b'hi', array.array('h', [1])]"],
      [new Spec({ field: 'x', units: 'data' }), "Field('x', units='data')"],
    ];
    // Two gzips of the same bytes differ, so those are compared unpacked.
    const program = `${prelude}
import base64, gzip
from bokeh.core.property.vectorization import Field
unpack = lambda o: ${gzip ? 'gzip.decompress' : 'bytes'}(base64.b64decode(o['data'])).hex() if o.get('type') == 'bytes' else o
plain = lambda texts: [json.dumps(json.loads(text, object_hook=unpack)) for text in texts]
css = lambda value: [color.to_css() for color in value] if isinstance(value, list) and isinstance(value[0], RGB) else value
print(json.dumps([plain(json.load(sys.stdin)), plain(write(css(value)) for value in [${cases.map(([, source]) => source)}])]))`;
    const [ours, theirs] = JSON.parse(
      python.run(program, JSON.stringify(cases.map(([value]) => bokeh.stringify(value, { gzip })))),
    );
    expect(ours).toEqual(theirs);
  });

  it('gets back the seeded values that it wrote', () => {
    const program = `${prelude}
leaves = [lambda: an_array([*REALS, '?', 'M8[ms]', 'U9'], 1)] * 3 + [
    lambda: random.randbytes(3), lambda: set(several(an_int)), lambda: slice(1, None), lambda: array.array('h', [1, 2]), lambda: timedelta(1)]
exchange(lambda: write(a_tree(SCALARS + leaves, TEXTS + [1, 2.0, 2.5, None])), read)`;
    expectEqualAgain(python, program, through(bokeh));
  });

  it('gets back a document with a model of its own, and an event', () => {
    const program = `${prelude}
from bokeh.core.properties import Int, List, String
from bokeh.document import Document
from bokeh.events import Tap
from bokeh.model import DataModel
from bokeh.plotting import figure
class Settings(DataModel):
    count = Int(3)
    names = List(String)
given = json.load(sys.stdin)
if given is None:
    plot = figure(title='é')
    plot.scatter(np.arange(3), np.float32([1, np.nan, 2]), size=7.0, fill_color=None)
    document = Document()
    for root in plot, Settings(count=5): document.add_root(root)
    print(json.dumps([serialize_json(document.to_json(deferred=False)), write(Tap(plot, x=1.0, y=2.5))]))
else:
    document = Document.from_json(json.loads(given))
    plot, settings = document.roots
    print(json.dumps([str(plot.renderers[0].data_source.data['y']), repr(plot.renderers[0].glyph.size.value), settings.count]))`;
    const [document, event] = JSON.parse(python.run(program, 'null'));
    expect(document).toContain('"defs":[{"type":"model"');
    const lessBytes = (text: string) => text.replace(/"H4sI[^"]*"/g, '');
    for (const text of [document, event]) expect(lessBytes(through(bokeh)(text))).toBe(lessBytes(text));
    expect(JSON.parse(python.run(program, JSON.stringify(through(bokeh)(document))))).toEqual([
      '[ 1. nan  2.]',
      '7.0',
      5,
    ]);
  });
});
