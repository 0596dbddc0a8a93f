import {
  closeSync,
  constants,
  createReadStream,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  readSync,
  type Stats,
} from 'node:fs';
import type { Readable } from 'node:stream';
import { CommandError } from '../output/failure.js';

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
  if (path !== undefined && isOwnPipe(stats)) throw new CommandError('Cannot read: bad file descriptor.');
  const stream: Readable = path === undefined ? process.stdin : createReadStream(path);
  return { chunks: stream, close: () => stream.destroy() };
}

/** A pipe that this process can write to never ends. Node has such pipes under numbers that the shell left free. */
function isOwnPipe({ ino }: Stats): boolean {
  const folder = '/proc/self/fd/';
  try {
    return readdirSync(folder).some((name) => {
      // The mode of the link tells how the descriptor was opened.
      const mode = lstatSync(folder + name, { throwIfNoEntry: false })?.mode ?? 0;
      return mode & constants.S_IWUSR && readlinkSync(folder + name) === `pipe:[${ino}]`;
    });
  } catch {
    // Only Linux has that folder.
    return false;
  }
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
