import { once } from 'node:events';
import express from 'express';
import { createCodec, JsonNumber, parse, stringify } from 'jsonwright';
import { python } from 'jsonwright/dialects/python';
import { tagged } from 'jsonwright/dialects/tagged';
import { install } from 'jsonwright/global';
import { stringifyChunks } from 'jsonwright/stream';
import { audit, canonicalize, format } from 'jsonwright/text';
import { expect, test } from 'vitest';
import { errorOf } from '../../support/errors.js';

const builtIn = [JSON.parse, JSON.stringify];
const current = () => [JSON.parse, JSON.stringify];

/** The test runner calls the built-in too, so nothing is asserted before this has ended. */
function whileInstalled(args, run) {
  const undo = install(...args);
  try {
    return run();
  } finally {
    undo();
  }
}

test('stringify is replaced, parse on request, and both come back', () => {
  const use = () => [JSON.stringify({ id: 2n ** 64n, tags: new Set('a') }), JSON.parse('9007199254740993')];
  const text = '{"id":18446744073709551616,"tags":["a"]}';
  expect(whileInstalled([], use)).toEqual([text, 9007199254740992]);
  expect(whileInstalled([undefined, { parse: true }], use)).toEqual([text, 9007199254740993n]);
  expect(current()).toEqual(builtIn);
});

test("the built-in's arguments and errors work as before", () => {
  const use = () => [
    JSON.stringify({ a: 1, b: [2] }, ['b'], 2),
    JSON.stringify({ a: 1 }, (_key, value) => (value === 1 ? 2 : value)),
    JSON.stringify({ a: 1 }, { indent: 2, unknown: true }),
    [[1], 'a'].map(JSON.stringify),
    JSON.stringify(undefined),
    JSON.parse({ toString: () => '[1]' }, { numbers: 'no' }),
    JSON.parse('[1]', (_key, value) => (value === 1 ? 2 : value)),
    [JSON.stringify.name, JSON.stringify.length, Object.keys(JSON)],
  ];
  expect(whileInstalled([undefined, { parse: true }], use)).toEqual(use());
  const failing = {
    toJSON() {
      throw new RangeError();
    },
  };
  expect(() => whileInstalled([], () => JSON.stringify(failing))).toThrow(RangeError);
});

const useLibrary = () => {
  const value = {
    list: Array(40).fill({ text: 'a\n"é', id: 2n ** 64n }),
    at: new Date(0),
    real: new JsonNumber('1e400'),
  };
  const text = stringify(value);
  return [
    [text, parse(text), parse('["a\\n",1.5]'), [...stringifyChunks(value)], format(text), audit(text)],
    [canonicalize({ b: [1, 2], a: '\n' }), python.parse(python.stringify(value))],
    [tagged.parse(tagged.stringify(value)), tagged.deserialize(tagged.serialize(value))],
    errorOf(() => parse('{"a b":x}')).message,
  ];
};

test('the library works while it is installed, and never calls what is', () => {
  const trap = { parse: () => expect.unreachable(), stringify: () => expect.unreachable() };
  for (const codec of [undefined, tagged, trap])
    expect(whileInstalled([codec, { parse: true }], useLibrary)).toEqual(useLibrary());
});

test('assigning the functions by hand works too', () => {
  let results;
  try {
    Object.assign(JSON, { parse, stringify });
    results = [JSON.stringify(JSON.parse('["\\n",18446744073709551616,1,2,3,4,5]')), useLibrary()];
  } finally {
    [JSON.parse, JSON.stringify] = builtIn;
  }
  expect(results).toEqual(['["\\n",18446744073709551616,1,2,3,4,5]', useLibrary()]);
});

test('installations can be undone in any order, and twice', () => {
  const first = install(createCodec({ bigint: 'string' }));
  const kept = JSON.stringify;
  const second = install(tagged);
  first();
  const text = JSON.stringify(1n);
  second();
  first();
  expect([text, kept(new Set([1])), current()]).toEqual(['{"$bigint":"1"}', '{}', builtIn]);
});

test('wrong arguments change nothing', () => {
  expect(errorOf(() => install({ parse: true })).code).toBe('option');
  expect(errorOf(() => install(undefined, { prase: true })).code).toBe('option');
  expect(current()).toEqual(builtIn);
});

test('Express reads and writes through it, and reports a bad body as that', async () => {
  const app = express()
    .use(express.json())
    .post('/', (request, response) => response.json({ next: request.body.id + 1n }))
    .use((error, _request, response, _next) => response.status(error.status).send(error.name));
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const post = async (body) => {
    const headers = { 'content-type': 'application/json', connection: 'close' };
    const response = await fetch(`http://127.0.0.1:${server.address().port}`, { method: 'POST', headers, body });
    return `${response.status} ${await response.text()}`;
  };
  const undo = install(undefined, { parse: true });
  const answers = await Promise.all([post('{"id":9007199254740993}'), post('{id')]).finally(undo);
  server.close();
  expect(answers).toEqual(['200 {"next":9007199254740994}', '400 JsonError']);
});
