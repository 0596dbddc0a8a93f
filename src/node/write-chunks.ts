import type { FileHandle } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { createGzip } from 'node:zlib';
import { type Abortable, SIGNAL_RULES } from '../stream/options.js';
import { Puller, tapItems } from '../stream/source.js';
import { BOOLEAN, checkOptions, type OptionRules } from '../text/check-options.js';
import type { FilePath } from './read-chunks.js';
import { replaceFile } from './replace-file.js';

export interface WriteChunksOptions extends Abortable {
  /** Whether to gzip the file. By default, if the name ends in `.gz`. */
  compress?: boolean | undefined;
}

type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export const FILE_RULES: OptionRules = { compress: BOOLEAN, ...SIGNAL_RULES };

const BLOCK_LENGTH = 1 << 16;

/**
 * Writes text (as UTF-8) or bytes to a file, atomically: whatever goes wrong, the old file stays whole.
 * It keeps the file's mode and follows a symbolic link.
 *
 * @example await writeChunks('events.jsonl.gz', stringifyLines(events));
 */
export async function writeChunks(file: FilePath, chunks: Chunks, options: WriteChunksOptions = {}): Promise<void> {
  checkOptions(options, FILE_RULES, 'writeChunks');
  const path = typeof file === 'string' ? file : fileURLToPath(file);
  const { compress = /\.gz$/i.test(path), signal } = options;
  const puller = new Puller(tapItems(typeof chunks === 'string' ? [chunks] : chunks), signal);
  try {
    await replaceFile(path, async (handle) => {
      const write = (blocks: AsyncIterable<Uint8Array>): Promise<void> => writeAll(handle, blocks);
      await (compress
        ? pipeline(blocksOf(puller), createGzip({ chunkSize: BLOCK_LENGTH }), write)
        : write(blocksOf(puller)));
      signal?.throwIfAborted();
    });
  } finally {
    await puller.close();
  }
}

/** Joins short texts, so that a line does not cost a system call. */
async function* blocksOf(puller: Puller): AsyncGenerator<Uint8Array, void> {
  let text = '';
  for (let next = await puller.next(); !next.done; next = await puller.next()) {
    const { value } = next;
    if (typeof value === 'string') text += value;
    // Half a surrogate pair waits for its other half.
    if (typeof value === 'string' && (text.length < BLOCK_LENGTH || /[\ud800-\udbff]/.test(text.slice(-1)))) continue;
    if (text) yield Buffer.from(text);
    text = '';
    // A copy, as the source may fill its buffer again before this one is compressed.
    if (typeof value !== 'string') yield Buffer.from(value as Uint8Array);
  }
  if (text) yield Buffer.from(text);
}

async function writeAll(file: FileHandle, blocks: AsyncIterable<Uint8Array>): Promise<void> {
  for await (const block of blocks) {
    for (let written = 0; written < block.length; ) written += (await file.write(block, written)).bytesWritten;
  }
}
