import fc from 'fast-check';
import { defineType, JsonError } from 'jsonwright';
import { django } from 'jsonwright/dialects/django';
import { jsonstar } from 'jsonwright/dialects/jsonstar';
import { jsonweb } from 'jsonwright/dialects/jsonweb';
import { python } from 'jsonwright/dialects/python';
import { simplejson } from 'jsonwright/dialects/simplejson';
import { parseLines, stringifyChunks, stringifyStream } from 'jsonwright/stream';
import { describe, expect, test } from 'vitest';
import { plainValue } from '../../../support/arbitraries.js';
import { TRICKS_SAMPLES, tricks } from './json-tricks-samples.js';
import { MORE_PICKLES, PICKLE_SAMPLES, pickle } from './jsonpickle-samples.js';

async function collect(source) {
  const items = [];
  for await (const item of source) items.push(item);
  return items;
}

const CODECS = [python, simplejson, django, jsonstar, jsonweb, tricks, pickle];

describe.each(CODECS.map((codec) => [codec.dialect, codec]))('%s', (_, codec) => {
  test('plain data is as in python, and comes back', () => {
    fc.assert(
      fc.property(plainValue, (value) => {
        const text = codec.stringify(value);
        expect(text).toBe(python.stringify(value));
        expect(codec.parse(text)).toEqual(value);
      }),
    );
  });

  test('streams give the same text, and pull only as they write', async () => {
    const value = { at: new Date(0), tags: new Set([[1]]), bytes: new Uint8Array(70_000) };
    expect([...stringifyChunks(value, { codec, indent: 1 })].join('')).toBe(codec.stringify(value, { indent: 1 }));
    async function* rows() {
      yield Promise.resolve(value);
      yield value;
    }
    const text = (await collect(stringifyStream({ rows: rows() }, { codec }))).join('');
    expect(text).toBe(codec.stringify({ rows: [value, value] }));
    expect(await collect(parseLines([text], { codec }))).toEqual([codec.parse(text)]);
    function* endless() {
      for (;;) yield { n: 1 };
    }
    const [first] = stringifyChunks(endless(), { codec });
    expect(first).toMatch(/^\[{"n": 1}, /);
  });

  test("filters and replacers see the user's members and none of the dialect's", () => {
    class User {
      password = 'secret';
      at = new Date(0);
      n = 1;
    }
    const keys = [];
    const replacer = (key, value) => keys.push(key) && value;
    const options = { types: [defineType({ name: 'User', class: User })], exclude: { keys: ['password', 'year'] } };
    const text = codec.stringify({ user: new User() }, { ...options, replacer, sortKeys: true });
    expect(keys).toEqual(['', 'user', 'at', 'n']);
    expect(text).not.toContain('secret');
    expect(String(codec.parse(text, { types: options.types }).user.at)).toMatch(/^1970-01-01T00:00:00/);
  });
});

const STAND_INS = [
  null,
  true,
  -1,
  0,
  1.5,
  1e30,
  2 ** 31,
  '',
  'x',
  '__proto__',
  [],
  [[]],
  [null, null],
  {},
  { 'py/id': 0 },
  { 'py/id': 1 },
  { 'py/tuple': [] },
  { toString: 1, valueOf: 1 },
];

/** Each way to take out or replace one value. */
function* mutations(json) {
  yield* STAND_INS;
  if (typeof json !== 'object' || json === null) return;
  for (const key of Object.keys(json)) {
    const put = (value) => Object.assign(Array.isArray(json) ? [...json] : { ...json }, { [key]: value });
    yield Array.isArray(json) ? json.toSpliced(Number(key), 1) : put(undefined);
    for (const child of mutations(json[key])) yield put(child);
  }
}

test.each([
  ...TRICKS_SAMPLES.map(([, text]) => [text, tricks]),
  ...[...PICKLE_SAMPLES.map(([, text]) => text), ...MORE_PICKLES].map((text) => [text, pickle]),
])('a damaged %s gives a value or says what is wrong', (text, codec) => {
  const faults = [];
  for (const json of mutations(JSON.parse(text))) {
    try {
      codec.parse(JSON.stringify(json));
    } catch (error) {
      // No hook is given, so that code would stand for a crash of the decoder's.
      if (!(error instanceof JsonError) || error.code === 'hook') faults.push([JSON.stringify(json), error.message]);
    }
  }
  expect(faults.slice(0, 3)).toEqual([]);
});

test.each([django, jsonstar, jsonweb, tricks, pickle])('$dialect: a subclass of Date keeps its instant', (codec) => {
  class SingaporeDate extends Date {
    override toISOString() {
      return new Date(this.getTime() + 8 * 3_600_000).toISOString().replace('Z', '+08:00');
    }
  }
  expect(codec.stringify(new SingaporeDate(0))).toBe(codec.stringify(new Date(0)));
  expect(codec.stringify(new Date(NaN))).toBe('null');
});
