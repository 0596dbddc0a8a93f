// What pymongo writes, read and written by us, must be the same BSON for pymongo: equal in value and in type.

import * as bson from 'bson';
import fc from 'fast-check';
import { mongodb } from 'jsonwright/dialects/mongodb';
import { expect, test } from 'vitest';
import { bsonDocument } from '../support/bson-values.js';
import { current } from '../support/python.js';

const PRELUDE = `
import sys, bson, datetime
from bson import json_util as j
shared = dict(tz_aware=True, tzinfo=datetime.timezone.utc, datetime_conversion=bson.DatetimeConversion.DATETIME_AUTO)
modes = {mode.lower(): j.JSONOptions(json_mode=getattr(j.JSONMode, mode), **shared) for mode in ['RELAXED', 'CANONICAL', 'LEGACY']}
`;
const eachLine = (expression, lines) =>
  current.run(`${PRELUDE}\nfor line in sys.stdin.buffer: print(${expression})`, lines.join('\n')).trim().split('\n');
const toBson = (lines) => eachLine("bson.encode(j.loads(line, json_options=modes['canonical'])).hex()", lines);

/** The lines that pymongo reads as other BSON than it should. */
const differing = (lines, expected) =>
  toBson(lines).flatMap((hex, index) => (hex === expected[index] ? [] : lines[index]));

const documents = fc.sample(bsonDocument, 400);
const encoded = documents.map((document) => Buffer.from(bson.serialize(document)).toString('hex'));

test.each(['canonical', 'relaxed', 'legacy'])('%s text goes back as it came', (written) => {
  const decoded = "bson.decode(bytes.fromhex(line.decode()), modes['canonical'].with_options(document_class=dict))";
  const lines = eachLine(`j.dumps(${decoded}, json_options=modes['${written}'])`, encoded);
  const expected = toBson(lines);
  expect(expected).toHaveLength(documents.length);
  for (const options of [{}, { bson }]) {
    const values = lines.map((line) => mongodb.parse(line, options));
    // The relaxed mode does not tell a small int64 from an int32.
    for (const mode of written === 'canonical' ? ['canonical'] : ['canonical', 'relaxed'])
      expect(
        differing(
          values.map((value) => mongodb.stringify(value, { mode })),
          expected,
        ).slice(0, 2),
      ).toEqual([]);
  }
});

test("pymongo reads the bson package's values from us", () => {
  const lines = documents.map((document) => mongodb.stringify(document, { mode: 'canonical' }));
  expect(differing(lines, encoded).slice(0, 2)).toEqual([]);
});

test('we read the offsets that pymongo writes', () => {
  const zone = 'datetime.timezone(datetime.timedelta(minutes=int(line)))';
  const lines = eachLine(`j.dumps(datetime.datetime.fromtimestamp(1614834367.5, ${zone}))`, [330, -210, 0]);
  expect(lines.map((line) => mongodb.parse(line))).toEqual(Array(3).fill(new Date(1614834367500)));
});
