import { execFileSync, spawnSync } from 'node:child_process';
import { getEventListeners } from 'node:events';
import * as fs from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import { tagged } from 'jsonwright/dialects/tagged';
import { readChunks, readJsonFile, writeChunks, writeJsonFile } from 'jsonwright/node';
import { parseLines, stringifyLines } from 'jsonwright/stream';
import { describe, expect, test } from 'vitest';
import { errorOf, rejectionOf } from '../../support/errors.js';
import { temporaryFolder } from '../../support/temporary-folder.js';
import { collect, cut, hangingSource } from '../stream/support.js';

const isPosix = process.platform !== 'win32';
const read = (path) => fs.readFileSync(path, 'utf8');

function oldFile(name = 'data.json', contents = '"old"') {
  const folder = temporaryFolder();
  const path = join(folder, name);
  fs.writeFileSync(path, contents);
  return { folder, path };
}

test.each(['data.json', 'data.json.gz'])('%s keeps numbers and types', async (name) => {
  const path = join(temporaryFolder(), name);
  const value = {
    id: 2n ** 64n,
    at: new Date(0),
    rows: Array.from({ length: 9000 }, (_, index) => new Set([`é${index}`])),
  };
  await writeJsonFile(path, value, { codec: tagged, indent: 2 });
  const stored = fs.readFileSync(path);
  expect(String(name.endsWith('.gz') ? gunzipSync(stored) : stored)).toBe(tagged.stringify(value, { indent: 2 }));
  expect(await readJsonFile(pathToFileURL(path), { codec: tagged })).toEqual(value);
});

describe('writing', () => {
  test('takes a cursor, and ends the line if asked', async () => {
    const { path } = oldFile();
    await writeJsonFile(pathToFileURL(path), { rows: Readable.from([1, 2]) }, { finalNewline: true });
    expect(read(path)).toBe('{"rows":[1,2]}\n');
  });

  test.each(['data.json', 'data.json.gz'])('a failure leaves %s whole, and nothing beside it', async (name) => {
    const { folder, path } = oldFile(name);
    const late = [...Array(100_000).keys(), new WeakMap()];
    expect(await rejectionOf(writeJsonFile(path, late))).toMatchObject({ code: 'unsupported', path: '/100000' });
    expect((await rejectionOf(writeJsonFile(path, undefined))).code).toBe('unsupported');
    expect((await rejectionOf(writeJsonFile(path, 1, { indnt: 2 }))).message).toMatch(/writeJsonFile/);
    const rows = hangingSource(1);
    const controller = new AbortController();
    const aborting = { toJSON: () => setImmediate(() => controller.abort()) && rows };
    await expect(writeJsonFile(path, aborting, { signal: controller.signal })).rejects.toMatchObject({
      name: 'AbortError',
    });
    expect(rows.isReleased).toBe(true);
    expect([read(path), fs.readdirSync(folder)]).toEqual(['"old"', [name]]);
  });

  test('a missing folder is an error that names it, and releases the chunks', async () => {
    const chunks = hangingSource();
    await expect(writeChunks(join(temporaryFolder(), 'none/a.json'), chunks)).rejects.toThrow(/ENOENT.*none'/);
    expect(chunks.isReleased).toBe(true);
  });

  test('of writers that overlap, one wins whole', async () => {
    const { path } = oldFile();
    await Promise.all([1, 2, 3].map((digit) => writeJsonFile(path, Array(100_000).fill(digit))));
    expect(new Set(await readJsonFile(path)).size).toBe(1);
  });

  test('text may be cut inside a surrogate pair, and mixed with bytes', async () => {
    const { path } = oldFile();
    const long = 'x'.repeat(70_000);
    await writeChunks(path, [`${long}\ud83d`, '\ude00', Buffer.from('é'), '!']);
    expect(read(path)).toBe(`${long}😀é!`);
  });
});

describe.runIf(isPosix)('what stands at the path', () => {
  test.each([0o600, 0o666, 0o755])('keeps its mode (%o)', async (mode) => {
    const { path } = oldFile();
    fs.chmodSync(path, mode);
    await writeJsonFile(path, 1);
    expect(fs.statSync(path).mode & 0o777).toBe(mode);
  });

  test('a new file gets the usual mode', async () => {
    const { folder, path } = oldFile();
    await writeJsonFile(join(folder, 'new.json'), 1);
    expect(fs.statSync(join(folder, 'new.json')).mode).toBe(fs.statSync(path).mode);
  });

  test.runIf(process.getuid?.() === 0)('keeps its owner', async () => {
    const { path } = oldFile();
    fs.chownSync(path, 1234, 5678);
    await writeJsonFile(path, 1);
    expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 5678 });
  });

  test.each(['data.json', 'not-yet.json'])('links to %s are followed, and stay', async (name) => {
    const { folder } = oldFile();
    fs.mkdirSync(join(folder, 'links'));
    fs.symlinkSync(`../${name}`, join(folder, 'links/first'));
    fs.symlinkSync('links/first', join(folder, 'second'));
    await writeJsonFile(join(folder, 'second'), 1);
    expect(read(join(folder, name))).toBe('1');
    expect(fs.readlinkSync(join(folder, 'second'))).toBe('links/first');
  });

  test('a named pipe is written to, not replaced', async () => {
    const path = join(temporaryFolder(), 'pipe');
    execFileSync('mkfifo', [path]);
    const [text] = await Promise.all([readFile(path, 'utf8'), writeJsonFile(path, [1])]);
    expect([text, fs.statSync(path).isFIFO()]).toEqual(['[1]', true]);
  });
});

describe('reading', () => {
  test('takes files as people save them, and knows gzip by its bytes', async () => {
    const wide = Buffer.from('\ufeff{"a": "é"}\r\n', 'utf16le');
    expect(await readJsonFile(oldFile('a.json', wide).path)).toEqual({ a: 'é' });
    expect(await readJsonFile(oldFile('a.json', gzipSync(wide)).path)).toEqual({ a: 'é' });
    expect(await readJsonFile(oldFile('a.json.gz', '1').path)).toBe(1);
  });

  test.each([Buffer.from, gzipSync])('an error names the file and the place (%#)', async (pack) => {
    const { path } = oldFile('a.json', pack('{"a":\n [1,]}'));
    const error = await rejectionOf(readJsonFile(path));
    expect(error).toMatchObject({ code: 'syntax', path: '/a/1', line: 2, column: 5 });
    expect(error.message).toContain(path);
  });

  test('a missing file and an abort are reported as Node reports them', async () => {
    await expect(readJsonFile(join(temporaryFolder(), 'none'))).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(collect(readChunks(join(temporaryFolder(), 'none')))).rejects.toMatchObject({ code: 'ENOENT' });
    await expect(readJsonFile(oldFile().path, { signal: AbortSignal.abort() })).rejects.toMatchObject({
      name: 'AbortError',
    });
  });

  test('gzip data that is cut, damaged or too large is refused', async () => {
    const packed = gzipSync(`[${' '.repeat(1e6)}]`);
    const codeOf = async (bytes, options) =>
      (await rejectionOf(readJsonFile(oldFile('a.gz', bytes).path, options))).code;
    expect(await codeOf(packed.subarray(0, -4))).toBe('truncated');
    expect(await codeOf(Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8)]))).toBe('encoding');
    expect(await codeOf(packed, { limits: { bytes: 1e5 } })).toBe('limit');
  });

  test('JSON Lines go through gzip, in any chunks and any number of members', async () => {
    const path = join(temporaryFolder(), 'a.jsonl.gz');
    await writeChunks(path, stringifyLines([1, 2n ** 64n]));
    const twice = Buffer.concat([fs.readFileSync(path), fs.readFileSync(path)]);
    expect(await collect(parseLines(readChunks(Readable.from(cut(twice, [1])))))).toEqual([1, 2n ** 64n, 1, 2n ** 64n]);
  });

  test.each([Buffer.from, gzipSync])('leaving early releases the stream (%#)', async (pack) => {
    const stream = new Readable({ read() {} });
    stream.push(pack('1\n2\n'));
    for await (const _ of parseLines(readChunks(stream))) break;
    expect(stream.destroyed).toBe(true);
  });
});

test('readChunks inflates a source that fills one buffer again', async () => {
  const text = JSON.stringify(Array.from({ length: 20_000 }, (_, index) => (index * 7919) % 10_007));
  async function* refilled() {
    const buffer = Buffer.alloc(512);
    for (const part of cut(gzipSync(text), [512])) yield buffer.subarray(0, part.copy(buffer));
  }
  expect(Buffer.concat(await collect(readChunks(refilled()))).toString() === text).toBe(true);
});

test('readJsonFile leaves no listener on its signal', async () => {
  const { signal } = new AbortController();
  expect(await readJsonFile(oldFile('data.json.gz', gzipSync('[1]')).path, { signal })).toEqual([1]);
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('writeChunks takes any view of bytes, and bytes that are not in a list', async () => {
  const { path } = oldFile();
  const { buffer } = new TextEncoder().encode('[12]');
  for (const chunks of [[new DataView(buffer)], [new Uint16Array(buffer)], Buffer.from(buffer)]) {
    await writeChunks(path, chunks);
    expect(read(path)).toBe('[12]');
  }
});

test.each([[[[1, 2]]], [[{ id: 1 }]], [undefined], [Promise.resolve('1')]])(
  'writeChunks refuses what is neither text nor bytes (%#)',
  async (chunks) => {
    const { path } = oldFile();
    expect((await rejectionOf(writeChunks(path, chunks))).code).toBe('option');
    expect(read(path)).toBe('"old"');
  },
);

test('inherited options count in writing', async () => {
  const { path } = oldFile();
  const sorted = Object.create({ sortKeys: true });
  await writeJsonFile(path, { b: 1, a: 2 }, sorted);
  expect(read(path)).toBe('{"a":2,"b":1}');
  expect([...stringifyLines([{ b: 1, a: 2 }], sorted)]).toEqual(['{"a":2,"b":1}\n']);
});

test.each([undefined, 7, new Response('1')])('readChunks says what it takes instead of %s', (given) => {
  expect(errorOf(() => readChunks(given)).code).toBe('option');
});

describe('gzip members with zeros between them', () => {
  const long = `${JSON.stringify(Array(40_000).fill(7))}\n`;
  const padded = Buffer.concat([gzipSync(long), Buffer.alloc(9), gzipSync('2\n'), gzipSync('3\n'), Buffer.alloc(3)]);
  const inflate = async (bytes, size) =>
    String(Buffer.concat(await collect(readChunks(Readable.from(cut(bytes, [size]))))));

  test.each([1, 7, gzipSync(long).length, 1 << 16])('are all read, in chunks of %i', async (size) => {
    expect((await inflate(padded, size)) === `${long}2\n3\n`).toBe(true);
  });

  test.each([1, 1 << 16])('anything else after the zeros is an error, in chunks of %i', async (size) => {
    expect((await rejectionOf(inflate(Buffer.concat([padded, Buffer.from('[4]')]), size))).code).toBe('encoding');
    expect((await rejectionOf(inflate(Buffer.concat([padded, Buffer.of(0x1f)]), size))).code).toBe('truncated');
  });
});

describe.runIf(process.platform === 'linux')('pipes, descriptors and permissions', () => {
  function namedPipe() {
    const path = join(temporaryFolder(), 'pipe');
    execFileSync('mkfifo', [path]);
    return path;
  }
  const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants;
  const soon = () => ({ signal: AbortSignal.timeout(30) });
  const ABORTED = { name: 'TimeoutError' };

  test('an abort ends the wait for a reader, and for a reader that has stalled', async () => {
    const path = namedPipe();
    await expect(writeJsonFile(path, [1], soon())).rejects.toMatchObject(ABORTED);
    const reader = fs.openSync(path, O_RDONLY | O_NONBLOCK);
    await expect(writeJsonFile(path, 'x'.repeat(1 << 21), soon())).rejects.toMatchObject(ABORTED);
    fs.closeSync(reader);
  });

  test.each([
    ['readJsonFile', (path) => readJsonFile(path, soon())],
    ['readChunks', (path) => collect(parseLines(readChunks(path), soon()))],
  ])('an abort ends the wait of %s for a writer, and closes the pipe', async (_, start) => {
    const path = namedPipe();
    await expect(start(path)).rejects.toMatchObject(ABORTED);
    expect(() => fs.openSync(path, O_WRONLY | O_NONBLOCK)).toThrow('ENXIO');
  });

  test('more than a pipe holds goes through it', async () => {
    const path = namedPipe();
    const [value] = await Promise.all([readJsonFile(path), writeJsonFile(path, 'x'.repeat(1 << 20))]);
    expect(value).toHaveLength(1 << 20);
  });

  test('a descriptor is written to where it stands, by any of its names, and stays open', async () => {
    const { folder, path } = oldFile('log', 'first\n');
    const descriptor = fs.openSync(path, 'a');
    fs.symlinkSync(`/dev/fd/${descriptor}`, join(folder, 'link'));
    for (const name of [`/dev/fd/${descriptor}`, `/proc/self/fd/${descriptor}`, join(folder, 'link')]) {
      await writeJsonFile(name, 1);
    }
    fs.writeSync(descriptor, '!');
    fs.closeSync(descriptor);
    expect(read(path)).toBe('first\n111!');
  });

  test('a full device is an error', async () => {
    await expect(writeJsonFile('/dev/full', 1)).rejects.toMatchObject({ code: 'ENOSPC' });
  });

  // It needs Debian's package acl, and a file system that has such lists.
  const setList = (...words) => spawnSync('setfacl', words).status === 0;
  const listOf = (path) => String(execFileSync('getfacl', ['-cnp', path]));

  test('an access control list is kept, and that of the folder is not taken on', async ({ skip }) => {
    const { folder, path } = oldFile();
    const plain = join(folder, 'plain.json');
    fs.writeFileSync(plain, '1', { mode: 0o640 });
    skip(!setList('-m', 'u:1234:rw,g::-,o::-', path) || !setList('-dm', 'u:5678:rw', folder));
    const before = [path, plain].map(listOf);
    for (const file of [path, plain]) await writeJsonFile(file, 2);
    expect([path, plain].map(listOf)).toEqual(before);
    expect(read(path)).toBe('2');
  });

  test('inPlace keeps the file itself, and leaves it whole if the value fails', async () => {
    const { folder, path } = oldFile();
    fs.linkSync(path, join(folder, 'twin'));
    await rejectionOf(writeJsonFile(path, [...Array(100_000).keys(), new WeakMap()], { inPlace: true }));
    expect(read(path)).toBe('"old"');
    await writeJsonFile(path, 1, { inPlace: true });
    expect([read(join(folder, 'twin')), fs.readdirSync(folder)]).toEqual(['1', ['data.json', 'twin']]);
  });
});
