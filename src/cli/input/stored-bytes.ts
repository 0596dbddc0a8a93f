import { closeSync, createReadStream, openSync, readSync, type Stats } from 'node:fs';
import type { Readable } from 'node:stream';

/** The bytes as they are stored. A chunk may be overwritten once the next is asked for. */
export interface StoredBytes {
  readonly chunks: AsyncIterable<Uint8Array>;
  /** Ends a wait for more. */
  close?(): void;
}

const CHUNK_SIZE = 1 << 18;

/** Opens a file, or standard input if there is no path. */
export function openStored(path: string | undefined, stats: Stats): StoredBytes {
  // What cannot be read, such as a folder, must fail: `process.stdin` would give it as empty.
  const mayWait = stats.isFIFO() || stats.isSocket() || stats.isCharacterDevice();
  if (!mayWait) return { chunks: fileChunks(path) };
  const stream: Readable = path === undefined ? process.stdin : createReadStream(path);
  return { chunks: stream, close: () => stream.destroy() };
}

/** One buffer, filled on this thread: it is still in the processor's cache when it is scanned. */
async function* fileChunks(path: string | undefined): AsyncGenerator<Uint8Array, void> {
  const descriptor = path === undefined ? 0 : openSync(path, 'r');
  const buffer = Buffer.allocUnsafeSlow(CHUNK_SIZE);
  try {
    for (let length = readSync(descriptor, buffer); length > 0; length = readSync(descriptor, buffer)) {
      yield buffer.subarray(0, length);
      // The handlers of signals get their turn.
      await new Promise((resolve) => setImmediate(resolve));
    }
  } finally {
    if (path !== undefined) closeSync(descriptor);
  }
}
