import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { createGzip } from 'node:zlib';
import { Abort } from '../stream/abort.js';
import { type Abortable, SIGNAL_RULES } from '../stream/options.js';
import { encodeChunks, pullChunks } from '../stream/write/encoding.js';
import { BOOLEAN, checkOptions, type OptionRules } from '../text/errors/check-options.js';
import { findDestination, openStream, writeAll } from './destination.js';
import type { FilePath } from './read-chunks.js';
import { closingAfter, replaceFile } from './replace-file.js';

export interface WriteChunksOptions extends Abortable {
  /** Whether to gzip the file. By default, if the name ends in `.gz`. */
  compress?: boolean | undefined;
  /**
   * Copy the finished result into the old file, rather than rename it over that. The file keeps its hard links and all
   * its attributes, but a crash during the copy leaves it half written.
   */
  inPlace?: boolean | undefined;
}

type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export const FILE_RULES: OptionRules = { compress: BOOLEAN, inPlace: BOOLEAN, ...SIGNAL_RULES };

/** Short texts are joined up to this length, so that a line does not cost a system call. */
const BLOCK_LENGTH = 1 << 16;

/**
 * Writes text (as UTF-8) or bytes to a file, atomically: whatever goes wrong, the old file stays whole.
 * It keeps the file's permissions and follows a symbolic link. A device, pipe or descriptor is written to directly.
 *
 * @example await writeChunks('events.jsonl.gz', stringifyLines(events));
 */
export async function writeChunks(file: FilePath, chunks: Chunks, options: WriteChunksOptions = {}): Promise<void> {
  checkOptions(options, FILE_RULES, 'writeChunks');
  const path = typeof file === 'string' ? file : fileURLToPath(file);
  const { compress = /\.gz$/i.test(path), inPlace, signal } = options;
  const puller = pullChunks(chunks, signal);
  const bytes = encodeChunks(puller, BLOCK_LENGTH, (text) => Buffer.from(text));
  async function fill({ fd }: { fd: number }): Promise<void> {
    const write = (blocks: AsyncIterable<Uint8Array>): Promise<void> => writeAll(fd, blocks, signal);
    await (compress ? pipeline(bytes, createGzip({ chunkSize: BLOCK_LENGTH }), write) : write(bytes));
    signal?.throwIfAborted();
  }
  const abort = new Abort(signal, () => {});
  try {
    const target = await findDestination(path);
    if (target.kind === 'file') await replaceFile(target.path, target.old, fill, inPlace);
    else if (target.kind === 'stream') await closingAfter(await openStream(target.path, target.isPipe, signal), fill);
    // A descriptor that others share must stay blocking, so a write to it cannot be called back.
    else await abort.race(fill({ fd: target.descriptor }));
  } finally {
    abort.dispose();
    await puller.close();
  }
}
