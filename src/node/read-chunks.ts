import { constants, createReadStream, openSync, type ReadStream, statSync } from 'node:fs';
import { Socket } from 'node:net';
import { Puller, releasing, tapItems } from '../stream/source.js';
import { isGzip } from '../text/encodings/encoding.js';
import { tagOf } from '../text/engine.js';
import { JsonError } from '../text/errors/error.js';
import { gunzip } from './gunzip.js';

export type FilePath = string | URL;

const CHUNK_SIZE = 1 << 18;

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
  let opened: ReadStream | Socket | undefined;
  // The file is opened at the first read, so that a failure has a listener.
  async function* fileChunks(): AsyncGenerator<Uint8Array, void> {
    opened = openFile(file as FilePath);
    yield* opened;
  }
  const puller = new Puller(tapItems(isPath ? fileChunks() : (file as AsyncIterable<Uint8Array>)), undefined);
  return releasing(unpacked(puller), () => {
    opened?.destroy();
    return puller.close();
  });
}

/** A stream that can be destroyed while it waits. As a file, a named pipe would hold a thread until it has a writer. */
export function openFile(file: FilePath): ReadStream | Socket {
  // Other systems do not report the end of a named pipe that is polled.
  if (process.platform !== 'linux' || !statSync(file, { throwIfNoEntry: false })?.isFIFO()) {
    return createReadStream(file, { highWaterMark: CHUNK_SIZE });
  }
  return new Socket({ fd: openSync(file, constants.O_RDONLY | constants.O_NONBLOCK), writable: false });
}

async function* unpacked(puller: Puller): AsyncGenerator<Uint8Array, void> {
  async function next(): Promise<Uint8Array | undefined> {
    const { done, value } = await puller.next();
    return done ? undefined : (value as Uint8Array);
  }
  try {
    let head = Buffer.alloc(0);
    while (head.length < 2) {
      const chunk = await next();
      if (chunk === undefined) break;
      head = Buffer.concat([head, Buffer.from(chunk)]);
    }
    if (isGzip(head)) return yield* gunzip(head, next);
    for (let chunk: Uint8Array | undefined = head; chunk !== undefined; chunk = await next()) yield chunk;
  } finally {
    await puller.close();
  }
}
