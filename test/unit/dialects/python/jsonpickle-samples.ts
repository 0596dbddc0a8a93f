import { defineType, JsonNumber } from 'jsonwright';
import { Complex, NDArray } from 'jsonwright/arrays';
import {
  EnumMember,
  Fraction,
  frozenset,
  jsonpickle,
  Path,
  Range,
  Slice,
  tuple,
  Uuid,
} from 'jsonwright/dialects/jsonpickle';
import { Temporal } from 'temporal-polyfill';

export class Pt {
  x = 1;
}

export const pickle = jsonpickle.extend({ types: [defineType({ name: '__main__.Pt', class: Pt })] });

export const call = (type, args) => `{"py/reduce": [{"py/type": "${type}"}, {"py/tuple": [${args}]}]}`;
const moment = (type, args) =>
  `{"py/object": "datetime.${type}", "__reduce__": [{"py/type": "datetime.${type}"}, [${args}]]}`;
const shared = [1];

export const PICKLE_SAMPLES: [unknown, string][] = [
  [tuple(1, 2), '{"py/tuple": [1, 2]}'],
  [new Set([1]), '{"py/set": [1]}'],
  [frozenset([1]), call('builtins.frozenset', '[1]')],
  [Uint8Array.of(104, 105), '{"py/b64": "aGk="}'],
  [new Pt(), '{"py/object": "__main__.Pt", "x": 1}'],
  [new Complex(1, -2), '{"py/object": "builtins.complex", "py/newargs": {"py/tuple": [1.0, -2.0]}}'],
  [new Uuid('ff'.padStart(32, '0')), '{"py/object": "uuid.UUID", "hex": "000000000000000000000000000000ff"}'],
  [Int16Array.of(1), '{"py/object": "array.array", "typecode": "h", "values": [1]}'],
  [new JsonNumber('1.50'), call('decimal.Decimal', '"1.50"')],
  [new Path('a/b'), call('pathlib.Path', '"a/b"')],
  [new Range(1, 9, 2), call('builtins.range', '1, 9, 2')],
  [new Slice(1, null, 2), call('builtins.slice', '1, null, 2')],
  [
    new EnumMember('art.Colour', 'red'),
    '{"py/reduce": [{"py/function": "builtins.getattr"}, {"py/tuple": [{"py/type": "art.Colour"}, "red"]}]}',
  ],
  [new Fraction(1, 3), call('fractions.Fraction', '1, 3')],
  [Temporal.PlainDate.from('2021-03-04'), moment('date', '"B+UDBA=="')],
  [Temporal.PlainTime.from('05:06:07.000008'), moment('time', '"BQYHAAAI"')],
  [Temporal.PlainDateTime.from('2021-03-04T05:06:07.000008'), moment('datetime', '"B+UDBAUGBwAACA=="')],
  [
    Temporal.ZonedDateTime.from('2021-03-04T05:06:07.000008[UTC]'),
    moment('datetime', `"B+UDBAUGBwAACA==", ${call('datetime.timezone', call('datetime.timedelta', '0, 0, 0'))}`),
  ],
  [
    Temporal.ZonedDateTime.from('2021-10-31T02:30+01:00[Europe/Paris]'),
    moment('datetime', `"B+WKHwIeAAAAAA==", ${call('zoneinfo.ZoneInfo', '"Europe/Paris"')}`),
  ],
  [Temporal.Duration.from({ seconds: -1 }), call('datetime.timedelta', '-1, 86399, 0')],
  [[shared, shared], '[[1], {"py/id": 1}]'],
  [
    new Map([
      ['a', 1],
      [1, 2],
      [tuple(null), 3],
    ]),
    '{"a": 1, "json://1": 2, "json://{\\"py/tuple\\": [null]}": 3}',
  ],
  [{ 'py/id': 0, 'json://1': 1 }, '{"json://\\"py/id\\"": 0, "json://\\"json://1\\"": 1}'],
  [new NDArray(Int16Array.of(1, 2)), '{"py/object": "numpy.ndarray", "dtype": "int16", "values": [1, 2]}'],
];

const reduce = (type, args, rest) => call(type, args).replace(/]}$/, `, ${rest}]}`);

/** Classes of the standard library that read as ordinary values, and go back as what they were. */
export const FLAVOURED: [unknown, string][] = [
  [{ a: [1] }, '{"py/object": "collections.defaultdict", "a": [1], "default_factory": {"py/type": "builtins.list"}}'],
  [
    new Map([[1, 2]]),
    '{"py/object": "collections.defaultdict", "default_factory": {"py/object": "jsonpickle.handlers.CloneFactory", "exemplar": []}, "json://1": 2}',
  ],
  [{ a: 2 }, call('collections.Counter', '{"a": 2}')],
  [{ a: [1] }, reduce('types.SimpleNamespace', '', '{"a": [1]}')],
  [[1, [2]], reduce('collections.deque', '{"py/tuple": []}, 5', 'null, {"py/tuple": [1, [2]]}')],
  [Uint8Array.of(104, 105), '{"py/bytea": {"py/b64": "aGk="}}'],
  [
    Object.defineProperty(Object.assign(new Error('no'), { args: ['no', [1]], code: 3 }), 'name', {
      value: 'KeyError',
    }),
    reduce('builtins.KeyError', '"no", [1]', '{"code": 3}'),
  ],
];

/** Forms that are read, and written in another way or only by option. */
export const MORE_PICKLES: string[] = [
  '{"py/b85": "XlV"}',
  '{"py/object": "__main__.Pt", "py/state": {"v": [1]}}',
  '{"py/object": "__main__.Pt", "next": {"py/id": 0}}',
  '{"py/reduce": [{"py/type": "collections.OrderedDict"}, {"py/tuple": []}, null, null, {"py/tuple": [{"py/tuple": ["a", 1]}]}]}',
  moment(
    'datetime',
    '"B+UKHwIeAAAAAA==", {"py/reduce": [{"py/function": "pytz._p"}, {"py/tuple": ["Europe/Paris", 3600, 0, "CET"]}]}',
  ),
  '{"py/object": "numpy.ndarray", "values": "eJxjYCAEAAAiAAE=", "shape": [17], "dtype": "int16", "byteorder": "<"}',
  '{"py/object": "numpy.ndarray", "base": {"py/object": "numpy.ndarray", "dtype": "uint8", "values": [1, 2, 3, 4]}, "offset": 1, "strides": [2], "shape": [2], "dtype": "uint8", "values": [2, 4]}',
  '{"py/object": "numpy.float32", "dtype": "float32", "value": 1.5}',
  '{"py/object": "numpy.dtypes.Int16DType", "dtype": "int16"}',
  jsonpickle.stringify(
    NDArray.fromList(
      [[1, [2, 3]]],
      [
        ['a', 'M8[s]'],
        ['b', '>i2', [2]],
      ],
      { shape: [1] },
    ),
    { numpyHandlers: false },
  ),
];
