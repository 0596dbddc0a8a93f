import { getEventListeners } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import fc from 'fast-check';
import { createCodec, JsonNumber, omit, raw, stringify } from 'jsonwright';
import { python } from 'jsonwright/dialects/python';
import { tagged } from 'jsonwright/dialects/tagged';
import { stringifyChunks, stringifyLines, stringifyStream, toWebStream } from 'jsonwright/stream';
import { describe, expect, test } from 'vitest';
import { plainValue } from '../../support/arbitraries.js';
import { errorOf, rejectionOf } from '../../support/errors.js';
import { collect, hangingSource, textOf } from './support.js';

const rich = fc.oneof(
  plainValue,
  fc.bigInt(),
  fc.constantFrom(undefined, NaN, new JsonNumber('1.10'), new Date(0), [], {}, [[], { a: null }]),
  fc.array(plainValue, { maxLength: 2 }).map((items) => new Set(items)),
  plainValue.map((value) => new Map([[1, value]])),
  fc.float32Array(),
);
/** Repeated often enough to fill several chunks. */
const large = fc
  .tuple(fc.array(rich), fc.nat(150))
  .map(([items, count]) => ({ rows: Array.from({ length: count }, () => [...items]) }));
const writeOptions = fc.record(
  {
    indent: fc.constantFrom(0, 2, '\t'),
    sortKeys: fc.boolean(),
    ascii: fc.boolean(),
    floatFormat: fc.constantFrom(undefined, '.2e'),
    bigint: fc.constant('string'),
    exclude: fc.constantFrom(undefined, { nulls: true, empty: true }),
  },
  { requiredKeys: [] },
);

test('chunks join up to the text of stringify', async () => {
  const codecs = fc.constantFrom(createCodec(), createCodec(), tagged, python);
  const property = fc.asyncProperty(large, writeOptions, codecs, async (value, options, codec) => {
    const safe = { ...options, unsupported: 'null', fallback: String };
    const expected = codec.stringify(value, safe);
    expect([...stringifyChunks(value, { ...safe, codec })].join('')).toBe(expected);
    expect(await textOf(stringifyStream(value, { ...safe, codec }))).toBe(expected);
  });
  await fc.assert(property, { numRuns: fc.readConfigureGlobal().numRuns / 5 });
});

test.each(
  Object.entries({
    string: 'a"😀\n'.repeat(500_000),
    Float64Array: new Float64Array(500_000).fill(Math.PI),
    BigInt64Array: new BigInt64Array(500_000).fill(-(2n ** 63n)),
    ArrayBuffer: new Uint8Array(2_000_000).fill(251).buffer,
    array: Array(500_000).fill('text'),
    object: Object.fromEntries(Array.from({ length: 200_000 }, (_, index) => [`key${index}`, index])),
  }),
)('a very large %s is written in pieces', (_, value) => {
  const chunks = [...stringifyChunks({ value })];
  expect(chunks.join('') === stringify({ value })).toBe(true);
  expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThan(400_000);
  expect(chunks.every((chunk) => chunk.isWellFormed())).toBe(true);
});

function endless() {
  const state = { pulled: 0, isReleased: false };
  function* rows() {
    try {
      for (;;) yield { id: state.pulled++, note: 'x'.repeat(100) };
    } finally {
      state.isReleased = true;
    }
  }
  async function* cursor() {
    yield* rows();
  }
  return { state, rows, cursor };
}

test.each([
  ['stringifyChunks', ({ rows }) => stringifyChunks({ rows: rows() })],
  ['stringifyStream', ({ cursor }) => stringifyStream({ rows: cursor() })],
  ['stringifyLines', ({ cursor }) => stringifyLines(cursor())],
  ['stringifyLines of a generator', ({ rows }) => stringifyLines(rows())[Symbol.iterator]()],
  ['toWebStream', ({ cursor }) => toWebStream(stringifyStream(cursor()))],
])('%s pulls only what is asked for, and releases on leaving', async (_, write) => {
  const source = endless();
  for await (const _ of write(source)) {
    await new Promise(setImmediate);
    expect(source.state.pulled).toBeLessThan(200);
    break;
  }
  expect(source.state.isReleased).toBe(true);
});

describe('stringifyStream', () => {
  test('awaits promises and writes streams as arrays, at any depth', async () => {
    const value = Promise.resolve({
      a: Promise.resolve(undefined),
      b: [Promise.resolve(1n), Readable.from([{ c: Promise.resolve(new Set([2])) }])],
      d: ReadableStream.from([]),
    });
    expect(await textOf(stringifyStream(value, { indent: 2 }))).toBe(
      stringify({ b: [1, [{ c: [2] }]], d: [] }, null, 2),
    );
  });

  test('gives what it has when the source keeps it waiting', async () => {
    expect((await stringifyStream({ rows: hangingSource(1, 2) }).next()).value).toBe('{"rows":[1,2');
  });

  test('a failure has its path and cause, and releases the cursor', async () => {
    const cause = new Error('lost');
    expect(await rejectionOf(collect(stringifyStream({ a: [0, Promise.reject(cause)] })))).toMatchObject({
      path: '/a/1',
      cause,
    });
    const rows = hangingSource(1, new WeakMap());
    expect(await rejectionOf(collect(stringifyStream({ rows })))).toMatchObject({
      code: 'unsupported',
      path: '/rows/1',
    });
    expect(rows.isReleased).toBe(true);
  });

  test('stringifyChunks sends what must be awaited here', () => {
    expect(errorOf(() => [...stringifyChunks([Promise.resolve()])]).message).toMatch(/stringifyStream/);
  });
});

test.each([stringifyStream, stringifyLines])('an abort ends a wait and releases the source (%#)', async (write) => {
  const iterable = hangingSource(1);
  const node = new PassThrough({ objectMode: true });
  for (const source of [iterable, node]) {
    const signal = AbortSignal.timeout(5);
    await expect(collect(write(source, { signal }))).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  }
  expect([iterable.isReleased, node.destroyed]).toEqual([true, true]);
});

test('an abort stops stringifyChunks', () => {
  const { state, rows } = endless();
  const controller = new AbortController();
  const chunks = stringifyChunks(rows(), { signal: controller.signal });
  chunks.next();
  controller.abort();
  expect(() => chunks.next()).toThrow(/aborted/);
  expect(state.isReleased).toBe(true);
});

describe('stringifyLines', () => {
  const bothWays = async (values, options) => {
    const text = [...stringifyLines(values, options)].join('');
    expect((await textOf(stringifyLines(values, options))) === text).toBe(true);
    return text;
  };

  test('keeps each value on one line', async () => {
    const values = [{ a: raw('[1,\r\n  2]'), b: 'x\ny' }, [1n]];
    expect(await bothWays(values, { codec: createCodec({ indent: 2 }) })).toBe('{"a":[1,2],"b":"x\\ny"}\n[1]\n');
    expect(await bothWays([[1, 2]], { separators: [',\n', ':'] })).toBe('[1,2]\n');
    expect(await bothWays([{ a: [1, NaN] }], { codec: python })).toBe('{"a": [1, NaN]}\n');
  });

  test('treats what has no text as an array does', async () => {
    expect(await bothWays([1, undefined, omit, () => {}])).toBe('1\nnull\nnull\n');
    expect(await bothWays([])).toBe('');
  });

  test('gives a promise of undefined its line', async () => {
    const promises = [1, undefined, omit, 2].map((value) => Promise.resolve(value));
    expect(await textOf(stringifyLines(promises))).toBe('1\nnull\n2\n');
  });

  test('releases a stalled source inside a value on leaving', async () => {
    const rows = hangingSource();
    const reader = toWebStream(stringifyLines([{ rows }])).getReader();
    reader.read();
    await new Promise(setImmediate);
    await reader.cancel();
    expect(rows.isReleased).toBe(true);
  });

  test('writes a long line in pieces', async () => {
    const value = Array(100_000).fill('text');
    expect((await bothWays([value, 1])) === `${stringify(value)}\n1\n`).toBe(true);
    expect((await collect(stringifyLines([value]))).length).toBeGreaterThan(4);
  });

  test('an error has the index of its value', async () => {
    const values = [1, { a: new WeakMap() }];
    expect(errorOf(() => [...stringifyLines(values)]).path).toBe('/1/a');
    expect((await rejectionOf(collect(stringifyLines(values)))).path).toBe('/1/a');
    expect(errorOf(() => stringifyLines('text')).code).toBe('option');
  });
});

describe('toWebStream', () => {
  const bodyOf = (chunks) => new Response(toWebStream(chunks)).text();

  test('joins a character that is cut between chunks', async () => {
    expect(await bodyOf('"😀😀"'.split(''))).toBe('"😀😀"');
    expect(await bodyOf(['a\ud83d'])).toBe('a\ufffd');
  });

  test('passes bytes on', async () => {
    expect(await bodyOf(['[', Uint8Array.of(49, 50), ']'])).toBe('[12]');
  });

  test('refuses other values, and releases their source', async () => {
    const source = hangingSource({ id: 1 });
    expect((await rejectionOf(toWebStream(source).getReader().read())).code).toBe('option');
    expect(source.isReleased).toBe(true);
  });
});
