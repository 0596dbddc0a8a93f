import { createGunzip, type Gunzip } from 'node:zlib';
import { JsonError } from '../text/errors/error.js';

/** Gives the next chunk, or `undefined` at the end. */
type NextChunk = () => Promise<Uint8Array | undefined>;

const CHUNK_SIZE = 1 << 16;

/** Inflates every member of gzip data that begins with `first`. Zeros between and after members are padding. */
export async function* gunzip(first: Uint8Array, next: NextChunk): AsyncGenerator<Uint8Array, void> {
  try {
    for (let chunk: Uint8Array | undefined = first; chunk; ) {
      const start: number = chunk.findIndex((byte) => byte !== 0);
      chunk = start < 0 ? await next() : yield* inflateUntilPadding(chunk.subarray(start), next);
    }
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!String(code).startsWith('Z_')) throw cause;
    const remedy = 'Check that all of it was written and copied.';
    if (code === 'Z_BUF_ERROR') throw new JsonError('truncated', 'The gzip data is cut short', { remedy, cause });
    throw new JsonError('encoding', `The gzip data is damaged (${message})`, { remedy, cause });
  }
}

/** zlib takes a zero after a member for the end of all data, and drops the rest. This returns that rest. */
async function* inflateUntilPadding(
  first: Uint8Array,
  next: NextChunk,
): AsyncGenerator<Uint8Array, Uint8Array | undefined> {
  const zlib = createGunzip({ chunkSize: CHUNK_SIZE });
  let chunk: Uint8Array | undefined = first;
  let given = 0;
  // One chunk at a time, since the source may fill its buffer again.
  async function feed(): Promise<void> {
    for (; chunk; chunk = await next()) {
      given += chunk.length;
      await consumed(zlib, chunk);
      if (zlib.destroyed || zlib.bytesWritten < given) return;
    }
    zlib.end();
  }
  feed().catch((error) => zlib.destroy(error));
  yield* zlib;
  return chunk?.subarray(chunk.length - (given - zlib.bytesWritten));
}

/** A failure reaches the loop that reads from the stream. */
function consumed(zlib: Gunzip, chunk: Uint8Array): Promise<unknown> {
  return new Promise((resolve) => zlib.write(chunk, resolve));
}
