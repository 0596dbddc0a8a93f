// The kinds of fault that have been published for JSON libraries, through every way into this one.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCodec, JsonError, JsonNumber } from 'jsonwright';
import { tagged } from 'jsonwright/dialects/tagged';
import { readJsonFile, writeJsonFile } from 'jsonwright/node';
import {
  parseLines,
  parseStream,
  parseValues,
  stringifyChunks,
  stringifyLines,
  stringifyStream,
} from 'jsonwright/stream';
import { model } from 'jsonwright/zod';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { loadDialects } from '../support/dialects.js';
import { rejectionOf } from '../support/errors.js';
import { HOSTILE } from '../support/hostile.js';
import { temporaryFolder } from '../support/project.js';

const file = join(temporaryFolder(), 'document.json');
const plain = createCodec();
const codecs = [plain, ...(await loadDialects())];
const named = (name) => codecs.find((codec) => codec.dialect === name);

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

const first = async (values) => (await collect(values))[0];
const joined = async (chunks) => (await collect(chunks)).join('');

const READERS = {
  parse: async (text, { codec, ...options }) => codec.parse(text, options),
  bytes: async (text, { codec, ...options }) => codec.extend(options).parse(Buffer.from(text, 'utf16le')),
  parseStream: (text, options) => first(parseStream(text, options)),
  parseValues: (text, options) => first(parseValues(text, options)),
  parseLines: (text, options) => first(parseLines(text, options)),
  model: async (text, { codec, ...options }) => model(z.unknown(), { codec: codec.extend(options) }).parse(text),
  readJsonFile(text, options) {
    writeFileSync(file, text);
    return readJsonFile(file, options);
  },
};

const WRITERS = {
  stringify: async (value, { codec, ...options }) => codec.stringify(value, options),
  stringifyChunks: async (value, options) => joined(stringifyChunks(value, options)),
  stringifyStream: (value, options) => joined(stringifyStream(value, options)),
  stringifyLines: (value, options) => joined(stringifyLines([value], options)),
  model: async (value, { codec, ...options }) => model(z.unknown(), { codec: codec.extend(options) }).stringify(value),
  writeJsonFile: (value, options) => writeJsonFile(file, value, options).then(() => readFileSync(file, 'utf8')),
};

/** A dialect may refuse a document as not being of its format; it may not fail in any other way. */
const valueOrRefusal = (promise) =>
  promise.catch((error) => expect(error).toSatisfy((thrown) => thrown instanceof JsonError && thrown.code !== 'hook'));

describe.each(Object.entries(READERS))('%s', (_name, read) => {
  test.each(HOSTILE)('refuses %s: %s', async (dialect, _what, text) => {
    const error = await rejectionOf(read(text, { codec: named(dialect) }));
    expect(error.code).toMatch(/^(limit|malformed|unknown-type)$/);
    expect(error.message.length).toBeLessThan(500);
  });

  test.each(codecs)('with $dialect changes no prototype', async (codec) => {
    await valueOrRefusal(read('{"__proto__":{"polluted":1},"constructor":{"prototype":{"polluted":1}}}', { codec }));
    expect({}.polluted).toBeUndefined();
    expect(Object.getPrototypeOf(await read('{"__proto__":{"a":1}}', { codec }))).not.toHaveProperty('a');
  });

  test.each(codecs)('with $dialect keeps its limits and its stack', async (codec) => {
    const codeOf = async (text, limits) => (await rejectionOf(read(text, { codec, limits }))).code;
    expect(await codeOf('[[[[1]]]]', { depth: 3 })).toBe('limit');
    expect(await codeOf('[123456]', { digits: 5 })).toBe('limit');
    await valueOrRefusal(read(`${'[{"a":'.repeat(15_000)}1${'}]'.repeat(15_000)}`, { codec, limits: { depth: 1e6 } }));
  });

  test('keeps the limit on bytes', async () => {
    const error = await rejectionOf(
      read('[{"$buffer":"AAAA"},{"$buffer":"AAAA"}]', { codec: tagged, limits: { bytes: 5 } }),
    );
    expect(error).toMatchObject({ code: 'limit', path: '/1' });
  });

  test('expands no exponent, and allocates no holes', async () => {
    expect(await read('[1e999999999]', { codec: plain })).toEqual([new JsonNumber('1e999999999')]);
    expect(await read('{"$sparse":{"length":4294967295,"elements":{}}}', { codec: tagged })).toHaveLength(2 ** 32 - 1);
  });
});

describe.each(Object.entries(WRITERS))('%s', (_name, write) => {
  let deep = [];
  for (let level = 0; level < 15_000; level++) deep = [{ a: deep }];

  test.each(codecs)('with $dialect keeps its limit and its stack', async (codec) => {
    expect((await rejectionOf(write([[[[1]]]], { codec, limits: { depth: 3 } }))).code).toBe('limit');
    expect((await rejectionOf(write(deep, { codec }))).code).toBe('limit');
    await valueOrRefusal(write(deep, { codec, limits: { depth: 1e6 } }));
  });

  test.each(codecs)('with $dialect escapes HTML in keys too', async (codec) => {
    const text = await write({ '</script>': ['<!--'], map: new Map([['<b>', 1]]) }, { codec, htmlSafe: true });
    expect([text.includes('<'), text.match(/\\u003c/g).length]).toEqual([false, 3]);
  });

  test('writes a sparse array by its elements', async () => {
    expect((await write(new Array(2 ** 32 - 1), { codec: tagged })).trim()).toBe(
      '{"$sparse":{"length":4294967295,"elements":{}}}',
    );
  });
});
