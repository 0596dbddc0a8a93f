import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { Puller, releasing, tapItems } from '../stream/source.js';
import { isGzip } from '../text/encodings/encoding.js';
import { tagOf } from '../text/engine.js';
import { JsonError } from '../text/errors/error.js';

export type FilePath = string | URL;

const CHUNK_SIZE = 1 << 16;

/**
 * The bytes of a file or stream, in chunks. Gzip data is known by its first bytes and decompressed.
 *
 * @example for await (const event of parseLines(readChunks('events.jsonl.gz'))) console.log(event);
 */
export function readChunks(file: FilePath | AsyncIterable<Uint8Array>): AsyncIterableIterator<Uint8Array> {
  const isPath = typeof file === 'string' || tagOf(file) === 'URL' || ArrayBuffer.isView(file);
  if (!isPath && !(Symbol.asyncIterator in Object(file))) {
    const remedy = 'Give a path, a file URL or a stream of bytes, such as the body of a response.';
    throw new JsonError('option', 'readChunks has nothing to read', { remedy });
  }
  const puller = new Puller(
    tapItems(isPath ? fileChunks(file as FilePath) : (file as AsyncIterable<Uint8Array>)),
    undefined,
  );
  return releasing(unpacked(puller), () => puller.close());
}

/** Opens the file at the first read, so that a failure has a listener. */
async function* fileChunks(file: FilePath): AsyncGenerator<Uint8Array, void> {
  yield* createReadStream(file, { highWaterMark: CHUNK_SIZE });
}

async function* unpacked(puller: Puller): AsyncGenerator<Uint8Array, void> {
  try {
    let head = Buffer.alloc(0);
    while (head.length < 2) {
      const { done, value } = await puller.next();
      if (done) break;
      head = Buffer.concat([head, Buffer.from(value as Uint8Array)]);
    }
    const all = prepend(head, puller);
    yield* isGzip(head) ? gunzip(all) : all;
  } finally {
    await puller.close();
  }
}

async function* prepend(head: Uint8Array, rest: Puller): AsyncGenerator<Uint8Array, void> {
  yield head;
  for (let next = await rest.next(); !next.done; next = await rest.next()) yield next.value as Uint8Array;
}

/** zlib takes chunks ahead of its work, and the source may fill its buffer again meanwhile. */
async function* copiesOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}

async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
  try {
    // Errors reach the loop that reads the last stream.
    yield* pipeline(copiesOf(chunks), createGunzip({ chunkSize: CHUNK_SIZE }), () => {});
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw cause;
    const remedy = 'Check that all of it was written and copied.';
    if (code === 'Z_BUF_ERROR') throw new JsonError('truncated', 'The gzip data is cut short', { remedy, cause });
    throw new JsonError('encoding', `The gzip data is damaged (${message})`, { remedy, cause });
  }
}
