import { once } from 'node:events';
import { createServer } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { text as readAll } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { gzipSync } from 'node:zlib';
import { parseLines, parseStream, parseValues, stringifyLines, stringifyStream, toWebStream } from 'jsonwright/stream';
import { expect, onTestFinished, test } from 'vitest';
import { rejectionOf } from '../../support/errors.js';
import { collect, cut, hangingSource } from './support.js';

const TEXT = '["é",9007199254740993]';
const BYTES = new TextEncoder().encode(TEXT);
const ALL = { select: '/*' };

test.each(
  Object.entries({
    string: () => TEXT,
    bytes: () => BYTES,
    ArrayBuffer: () => BYTES.slice().buffer,
    generator: () => cut(BYTES, [3]),
    'text and bytes mixed': () => ['["', BYTES.subarray(2, 4), '', TEXT.slice(3)],
    'Node stream': () => Readable.from(cut(Buffer.from(BYTES), [3])),
    'web stream': () => new Blob([BYTES]).stream(),
    Response: () => new Response(BYTES),
    Blob: () => new Blob([BYTES]),
    *'one buffer, filled again'() {
      const buffer = Buffer.alloc(1);
      for (const byte of BYTES) yield buffer.fill(byte);
    },
  }),
)('reads from: %s', async (_, source) => {
  expect(await collect(parseStream(source(), ALL))).toEqual(['é', 9007199254740993n]);
});

test('says what is wrong with a source', async () => {
  expect((await rejectionOf(collect(parseStream(new Response(null))))).message).toMatch(/empty/);
  expect((await rejectionOf(collect(parseStream([{ a: 1 }])))).message).toMatch(/neither text nor bytes/);
  expect((await rejectionOf(collect(parseStream(gzipSync('1'))))).message).toMatch(/gzip.*readChunks/);
});

test("the source's own error comes through, after the values before it", async () => {
  const reset = new Error('reset');
  const values = parseLines(
    (function* () {
      yield '1\n2';
      throw reset;
    })(),
  );
  expect(await values.next()).toEqual({ done: false, value: 1 });
  await expect(values.next()).rejects.toBe(reset);
  expect((await values.next()).done).toBe(true);
});

test('a value is given as soon as it is whole', async () => {
  const long = `"${'x'.repeat(5000)}`;
  expect((await parseLines(hangingSource(Buffer.from('1\n'))).next()).value).toBe(1);
  expect((await parseValues(hangingSource('{"a":', '[1]', '}')).next()).value).toEqual({ a: [1] });
  expect((await parseStream(hangingSource('[', long, 'y\\', '"', '"'), ALL).next()).value).toHaveLength(5002);
});

test('calls of next that overlap are answered in order', async () => {
  const values = parseStream(Readable.from(['[1,2', ',3', ']']), ALL);
  const results = await Promise.all([values.next(), values.next(), values.next(), values.next()]);
  expect(results.map(({ value }) => value)).toEqual([1, 2, 3, undefined]);
});

/** Sources of each kind that give `text` and then hang, each with a way to ask whether it was let go of. */
function openSources(text) {
  const iterable = hangingSource(text);
  const node = new PassThrough();
  node.write(text);
  let isCancelled = false;
  const web = new ReadableStream({
    start: (controller) => controller.enqueue(text),
    cancel() {
      isCancelled = true;
    },
  });
  return [
    [iterable, () => iterable.isReleased],
    [node, () => node.destroyed],
    [web, () => isCancelled],
  ];
}

test('leaving the loop, leaving before it, and an error release the source', async () => {
  for (const [source, isReleased] of openSources('[1,2,')) {
    for await (const _ of parseStream(source, ALL)) break;
    expect(isReleased()).toBe(true);
  }
  for (const [source, isReleased] of openSources('[1,2,')) {
    await parseStream(source, ALL).return();
    expect(isReleased()).toBe(true);
  }
  for (const [source, isReleased] of openSources('[1,]')) {
    await rejectionOf(collect(parseStream(source, ALL)));
    expect(isReleased()).toBe(true);
  }
});

test.each(['before', 'between values', 'while waiting'])('an abort %s rejects and releases', async (moment) => {
  for (const [source, isReleased] of openSources('[1,2,')) {
    const controller = new AbortController();
    const reason = new Error('stop');
    if (moment === 'before') controller.abort(reason);
    const values = parseStream(source, { ...ALL, signal: controller.signal });
    if (moment !== 'before') await values.next();
    if (moment === 'while waiting') await values.next();
    else controller.abort(reason);
    const pending = values.next();
    setImmediate(() => controller.abort(reason));
    await expect(pending).rejects.toBe(reason);
    expect(isReleased()).toBe(true);
  }
});

test('the readers and writers are steps of a pipeline as they stand', async () => {
  expect(await pipeline(Readable.from(['{ "a": 1e400 }\n', '[ ]']), parseLines, stringifyLines, readAll)).toBe(
    '{"a":1e400}\n[]\n',
  );
});

test('a body goes to a server and back', async () => {
  const server = createServer((request, response) =>
    pipeline(stringifyStream({ rows: parseLines(request) }), response),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const rows = Array.from({ length: 5000 }, (_, index) => ({ id: 2n ** 63n + BigInt(index), name: 'é' }));
  for (const body of [toWebStream(stringifyLines(rows)), stringifyLines(Readable.from(rows))]) {
    const response = await fetch(`http://127.0.0.1:${server.address().port}`, { method: 'POST', body, duplex: 'half' });
    expect(await collect(parseStream(response, { select: '/rows/*' }))).toEqual(rows);
  }
});

test.each(
  Object.entries({
    Response: () => new Response('1'),
    Request: () => new Request('http://localhost/', { method: 'POST', body: '1' }),
    'web stream': () => new Blob(['1']).stream(),
    'Node stream': () => Readable.from(['1']),
    generator: () => cut('1', [1]),
  }),
)('a source that was read before is an error, not an empty input: %s', async (_, open) => {
  const source = open();
  expect(await collect(parseLines(source))).toEqual([1]);
  expect(() => parseLines(source)).toThrow(/read already/);
});

test('so is one that something else has read, while a Blob or a list can be read again', async () => {
  const [response, stream] = [new Response('1'), Readable.from(['1'])];
  await Promise.all([response.text(), stream.toArray()]);
  for (const source of [response, stream]) expect(() => parseLines(source)).toThrow(/read already/);
  for (const source of [new Blob(['1']), ['1']]) {
    expect([await collect(parseLines(source)), await collect(parseLines(source))]).toEqual([[1], [1]]);
  }
});
