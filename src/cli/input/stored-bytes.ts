import { closeSync, createReadStream, openSync, read, type Stats } from 'node:fs';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';

/** The bytes as they are stored. A chunk may be overwritten once the next is asked for. */
export interface StoredBytes {
  readonly chunks: AsyncIterable<Uint8Array>;
  /** Ends a wait for more. */
  close?(): void;
}

const CHUNK_SIZE = 1 << 19;
/** For small files, and for those whose size is not known. */
const LEAST_CHUNK_SIZE = 1 << 16;

const readSome = promisify(read);

/** Opens a file, or standard input if there is no path. */
export function openStored(path: string | undefined, stats: Stats): StoredBytes {
  // What cannot be read, such as a folder, must fail: `process.stdin` would give it as empty.
  const mayWait = stats.isFIFO() || stats.isSocket() || stats.isCharacterDevice();
  if (!mayWait) return { chunks: fileChunks(path, stats.size) };
  const stream: Readable = path === undefined ? process.stdin : createReadStream(path);
  return { chunks: stream, close: () => stream.destroy() };
}

/** Two buffers take turns: the system fills one while the command works on the other. */
async function* fileChunks(path: string | undefined, size: number): AsyncGenerator<Uint8Array, void> {
  const descriptor = path === undefined ? 0 : openSync(path, 'r');
  const length = size > LEAST_CHUNK_SIZE ? CHUNK_SIZE : LEAST_CHUNK_SIZE;
  function fill(buffer: Buffer): Promise<{ bytesRead: number; buffer: Buffer }> {
    const filled = readSome(descriptor, buffer, 0, length, null);
    // A failure waits until its chunk is asked for.
    filled.catch(() => {});
    return filled;
  }
  let spare: Buffer = Buffer.allocUnsafeSlow(length);
  let pending = fill(Buffer.allocUnsafeSlow(length));
  try {
    for (let next = await pending; next.bytesRead > 0; next = await pending) {
      pending = fill(spare);
      spare = next.buffer;
      yield spare.subarray(0, next.bytesRead);
    }
  } finally {
    await pending.catch(() => {});
    if (path !== undefined) closeSync(descriptor);
  }
}
