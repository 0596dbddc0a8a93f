import fc from 'fast-check';
import { defineType, JsonError } from 'jsonwright';
import { Frame, NDArray } from 'jsonwright/arrays';
import { django } from 'jsonwright/dialects/django';
import { jsonstar } from 'jsonwright/dialects/jsonstar';
import { jsonweb } from 'jsonwright/dialects/jsonweb';
import { python } from 'jsonwright/dialects/python';
import { simplejson } from 'jsonwright/dialects/simplejson';
import { parseLines, stringifyChunks, stringifyStream } from 'jsonwright/stream';
import { describe, expect, test } from 'vitest';
import { plainValue } from '../../../support/arbitraries.js';
import { errorOf } from '../../../support/errors.js';
import { TRICKS_SAMPLES, tricks } from './json-tricks-samples.js';
import { FLAVOURED, MORE_PICKLES, PICKLE_SAMPLES, pickle } from './jsonpickle-samples.js';

async function collect(source) {
  const items = [];
  for await (const item of source) items.push(item);
  return items;
}

const CODECS = [python, simplejson, django, jsonstar, jsonweb, tricks, pickle];

test.each([pickle, simplejson.extend({ itemSortKey: ([key]) => key })])(
  "$dialect keeps an excluded member out of another object's toJSON",
  (codec) => {
    class User {
      name = 'Bo';
      password = 'secret';
    }
    class Post {
      author = new User();
      toJSON() {
        return { author: { ...this.author } };
      }
    }
    const types = [defineType({ name: 'User', class: User, exclude: ['password'] })];
    expect(codec.stringify(new Post(), { types })).toBe('{"author": {"name": "Bo"}}');
  },
);

test("an excluded field of an array's records is never written", () => {
  const records = NDArray.fromList([{ a: 1, pw: 'secret' }], "[('a', 'u1'), ('pw', '<U6')]");
  const exclude = { keys: ['pw'] };
  for (const [codec, value] of [
    [pickle, records],
    [tricks, records],
    [tricks, new Frame({ records })],
  ])
    expect(errorOf(() => codec.stringify(value, { exclude })).problem).toContain('"pw"');
  expect(tricks.stringify(records, { exclude, primitives: true })).not.toContain('secret');
});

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

  test('what a type excludes is not written, wherever the instance stands', () => {
    class User {
      name = 'Bo';
      password = 'secret';
    }
    class Row {
      values = { name: 'Bo', password: 'secret' };
      get password() {
        return this.values.password;
      }
    }
    const types = [User, Row].map((type) => defineType({ name: type.name, class: type, exclude: ['password'] }));
    const options = { types, ...(codec === simplejson && { itemSortKey: ([key]) => key }) };
    const user = new User();
    const value = [user, new Set([user]), new Map([['a', user]]), new Error('x', { cause: user })];
    expect(codec.stringify(value, options)).toMatch(/^(?!.*secret)(?=.*Bo)/);
    expect(errorOf(() => codec.stringify(new Row(), options)).message).toMatch(/fields|encode/);
  });
});

test.each([
  [jsonweb, '{"area": 6, "h": 3, "w": 2, "__type__": "Box"}'],
  [tricks, '{"__instance_type__": [null, "Box"], "attributes": {"area": 6, "h": 3, "w": 2}}'],
  [pickle, '{"py/object": "__main__.Box", "area": 6, "h": 3, "w": 2}'],
  [pickle, '{"py/object": "__main__.Box", "py/state": {"area": 6, "h": 3, "w": 2}}'],
  [pickle, '{"py/reduce": [{"py/type": "__main__.Box"}, {"py/tuple": []}, {"area": 6, "h": 3, "w": 2}]}'],
])('a getter stays live (%#)', (codec, text) => {
  class Box {
    get area() {
      return this.w * this.h;
    }
  }
  const box = codec.parse(text, { types: [defineType({ name: 'Box', class: Box })] });
  box.w = 10;
  expect(box.area).toBe(30);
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
  ...[...[...PICKLE_SAMPLES, ...FLAVOURED].map(([, text]) => text), ...MORE_PICKLES].map((text) => [text, pickle]),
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
