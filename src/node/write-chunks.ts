import type { FileHandle } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { createGzip } from 'node:zlib';
import { type Abortable, SIGNAL_RULES } from '../stream/options.js';
import { encodeChunks, pullChunks } from '../stream/write/encoding.js';
import { BOOLEAN, checkOptions, type OptionRules } from '../text/errors/check-options.js';
import type { FilePath } from './read-chunks.js';
import { replaceFile } from './replace-file.js';

export interface WriteChunksOptions extends Abortable {
  /** Whether to gzip the file. By default, if the name ends in `.gz`. */
  compress?: boolean | undefined;
}

type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export const FILE_RULES: OptionRules = { compress: BOOLEAN, ...SIGNAL_RULES };

/** Short texts are joined up to this length, so that a line does not cost a system call. */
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
  const puller = pullChunks(chunks, signal);
  const bytes = encodeChunks(puller, BLOCK_LENGTH, (text) => Buffer.from(text));
  try {
    await replaceFile(path, async (handle) => {
      const write = (blocks: AsyncIterable<Uint8Array>): Promise<void> => writeAll(handle, blocks);
      await (compress ? pipeline(bytes, createGzip({ chunkSize: BLOCK_LENGTH }), write) : write(bytes));
      signal?.throwIfAborted();
    });
  } finally {
    await puller.close();
  }
}

async function writeAll(file: FileHandle, blocks: AsyncIterable<Uint8Array>): Promise<void> {
  for await (const block of blocks) {
    for (let written = 0; written < block.length; ) written += (await file.write(block, written)).bytesWritten;
  }
}
