import { defineType, JsonNumber } from 'jsonwright';
import { Complex, Frame, NDArray, Series } from 'jsonwright/arrays';
import {
  EnumMember,
  Fraction,
  jsonTricks,
  NonFiniteDecimal,
  Path,
  Slice,
  Uuid,
  ZonedTime,
} from 'jsonwright/dialects/json-tricks';
import { Temporal } from 'temporal-polyfill';

const { Duration, PlainDate, PlainDateTime, PlainTime, ZonedDateTime } = Temporal;

export class Pt {
  x = 1;
}

export const tricks = jsonTricks.extend({ types: [defineType({ name: 'geo.Pt', class: Pt })] });

const PARIS =
  '{"__datetime__": null, "year": 2021, "month": 10, "day": 31, "hour": 2, "tzinfo": "Europe/Paris", "is_dst": ';

/** A value, its tagged form, and its form with `primitives`. */
export const TRICKS_SAMPLES: [unknown, string, string?][] = [
  [new Complex(1, -2), '{"__complex__": [1.0, -2.0]}', '[1.0, -2.0]'],
  [
    PlainDateTime.from('2021-03-04T00:06'),
    '{"__datetime__": null, "year": 2021, "month": 3, "day": 4, "minute": 6}',
    '"2021-03-04T00:06:00"',
  ],
  [
    ZonedDateTime.from('2021-03-04[UTC]'),
    '{"__datetime__": null, "year": 2021, "month": 3, "day": 4, "tzinfo": "UTC", "is_dst": false}',
  ],
  [
    ZonedDateTime.from('2021-03-04[+05:30]'),
    '{"__datetime__": null, "year": 2021, "month": 3, "day": 4, "tzinfo": "UTC+05:30", "is_dst": false}',
  ],
  [ZonedDateTime.from('2021-10-31T02:00+02:00[Europe/Paris]'), `${PARIS}true}`],
  [ZonedDateTime.from('2021-10-31T02:00+01:00[Europe/Paris]'), `${PARIS}false}`],
  [PlainDate.from('2021-03-04'), '{"__date__": null, "year": 2021, "month": 3, "day": 4}', '"2021-03-04"'],
  [PlainTime.from('05:06'), '{"__time__": null, "hour": 5, "minute": 6}', '"05:06:00"'],
  [new ZonedTime(new PlainTime(), 'UTC'), '{"__time__": null, "tzinfo": "UTC"}', '"00:00:00+00:00"'],
  [Duration.from({ seconds: -1 }), '{"__timedelta__": null, "days": -1, "seconds": 86399}', '-1.0'],
  [new Set([1, 3]), '{"__set__": [1, 3]}', '[1, 3]'],
  [new JsonNumber('1.50'), '{"__decimal__": "1.50"}', '1.5'],
  [new NonFiniteDecimal('-Infinity'), '{"__decimal__": "-Infinity"}'],
  [new Fraction(1, -3), '{"__fraction__": true, "numerator": -1, "denominator": 3}', '-0.3333333333333333'],
  [new EnumMember('geo.E', 'a'), '{"__enum__": {"__enum_instance_type__": ["geo", "E"], "name": "a"}}'],
  [Uint8Array.of(104, 105), '{"__bytes_utf8__": "hi"}', '{"__bytes_b64__": "aGk="}'],
  [Uint8Array.of(0xef, 0xbb, 0xbf), '{"__bytes_utf8__": "\\ufeff"}'],
  [Uint8Array.of(255), '{"__bytes_b64__": "/w=="}'],
  [new Slice(1, null, 2), '{"__slice__": true, "start": 1, "stop": null, "step": 2}', '[1, null, 2]'],
  [new Path('a/b'), '{"__pathlib__": "a/b"}', '"a/b"'],
  [new Pt(), '{"__instance_type__": ["geo", "Pt"], "attributes": {"x": 1}}', '{"x": 1}'],
  [
    new Uuid('ff'.padStart(32, '0')),
    '{"__instance_type__": ["uuid", "UUID"], "slots": {"int": 255, "is_safe": {"__enum__": {"__enum_instance_type__": ["uuid", "SafeUUID"], "name": "unknown"}}, "__weakref__": null}}',
  ],
  [
    new NDArray([1, 2, 3, 4], [2, 2], 'float32'),
    '{"__ndarray__": [[1.0, 2.0], [3.0, 4.0]], "dtype": "float32", "shape": [2, 2], "Corder": true}',
    '[[1.0, 2.0], [3.0, 4.0]]',
  ],
  [new NDArray([5], [], 'int64'), '{"__ndarray__": 5, "dtype": "int64", "shape": []}'],
  [new NDArray(['a'], [1], 'S1'), '{"__ndarray__": [{"__bytes_utf8__": "a"}], "dtype": "|S1", "shape": [1]}'],
  [
    new Frame({ a: [5, 6] }),
    '{"__pandas_dataframe__": {"column_order": ["a"], "types": ["int64"]}, "index": [0, 1], "a": [5, 6]}',
    '{"index": [0, 1], "a": [5, 6]}',
  ],
  [
    new Series([5, null], { index: ['x', 'y'] }),
    '{"__pandas_series__": {"name": "None", "type": "object", "pandas_types": ["Int64"]}, "index": ["x", "y"], "data": [5, null]}',
  ],
];
