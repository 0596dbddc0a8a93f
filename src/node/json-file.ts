import { readFile, stat } from 'node:fs/promises';
import { readDocument } from '../codec/read/read.js';
import { parseStream, type StringifyStreamOptions, stringifyStream } from '../stream/index.js';
import {
  type Abortable,
  type CodecResult,
  planReading,
  planWriting,
  SIGNAL_RULES,
  type TypedReadOptions,
} from '../stream/options.js';
import { releasing } from '../stream/source.js';
import { isGzip } from '../text/encodings/encoding.js';
import { BOOLEAN, definedOnly } from '../text/errors/check-options.js';
import { JsonError } from '../text/errors/error.js';
import { type FilePath, openFile, readChunks } from './read-chunks.js';
import { FILE_RULES, type WriteChunksOptions, writeChunks } from './write-chunks.js';

export interface ReadFileOptions<Output = unknown, Own = unknown> extends TypedReadOptions<Output, Own>, Abortable {}

export interface WriteFileOptions<Own = unknown> extends StringifyStreamOptions<Own>, WriteChunksOptions {
  /** End the file with a line feed. */
  finalNewline?: boolean | undefined;
}

/** Up to this size a file is parsed in one piece, which is quickest. */
const LARGEST_WHOLE = 1 << 27;

/**
 * Reads a JSON file of any size whose value fits in memory. Gzip data is decompressed, up to `limits.bytes`.
 * `readJsonFile<T>` says what the file holds, as `as T` would: nothing is checked without a `schema`.
 *
 * @example const config = await readJsonFile<Config>('tsconfig.json', { syntax: 'jsonc' });
 */
export async function readJsonFile<Output = unknown, Own = unknown, Result = unknown>(
  file: FilePath,
  options?: ReadFileOptions<Output, Own> & CodecResult<Own, Result> & NoInfer<Own>,
): Promise<Output & NoInfer<Result>> {
  const plan = planReading(options ?? {}, SIGNAL_RULES, 'readJsonFile');
  const signal = options?.signal;
  signal?.throwIfAborted();
  try {
    const stats = await stat(file);
    const bytes = stats.isFile() && stats.size <= LARGEST_WHOLE ? await readFile(file, { signal }) : undefined;
    if (bytes && !isGzip(bytes)) return readDocument(bytes, plan) as Output & Result;
    const chunks = readLimitedChunks(file, plan.settings.limits.bytes);
    let document: unknown;
    // To the end of the loop, where the stream lets go of the signal.
    for await (document of parseStream(chunks, options as ReadFileOptions));
    return document as Output & Result;
  } catch (error) {
    signal?.throwIfAborted();
    if (!(error instanceof JsonError)) throw error;
    const { code, problem, remedy, cause, path } = error;
    throw new JsonError(code, `${file}: ${problem}`, { ...error, path: path || undefined, remedy, cause });
  }
}

/** Refuses a file that inflates to more than `limit` bytes. */
function readLimitedChunks(file: FilePath, limit: number): AsyncIterable<Uint8Array> {
  let stream: ReturnType<typeof openFile> | undefined;
  async function* limited(): AsyncGenerator<Uint8Array, void> {
    stream = openFile(file);
    let size = 0;
    for await (const chunk of readChunks(stream)) {
      size += chunk.length;
      if (size > limit && size > stream.bytesRead) {
        const remedy = 'Raise limits.bytes, or read it record by record with parseStream.';
        throw new JsonError('limit', `The gzip data inflates to more than ${limit} bytes`, { remedy });
      }
      yield chunk;
    }
  }
  return releasing(limited(), () => stream?.destroy());
}

/**
 * Writes a value of any size as `stringifyStream` does, atomically: after an error, a full disk or a kill the old
 * file is whole. It keeps the file's permissions, follows a symbolic link, and compresses if the name ends in `.gz`.
 *
 * @example await writeJsonFile('export.json.gz', { rows: cursor });
 */
export async function writeJsonFile<Own = unknown>(
  file: FilePath,
  value: unknown,
  options?: WriteFileOptions<Own> & NoInfer<Own>,
): Promise<void> {
  planWriting(options ?? {}, { ...FILE_RULES, finalNewline: BOOLEAN }, 'writeJsonFile');
  const { compress, inPlace, finalNewline, ...writing }: WriteFileOptions = definedOnly(options ?? {});
  await writeChunks(file, asDocument(stringifyStream(value, writing), finalNewline), {
    compress,
    inPlace,
    signal: writing.signal,
  });
}

async function* asDocument(chunks: AsyncIterable<string>, finalNewline = false): AsyncGenerator<string, void> {
  let isEmpty = true;
  for await (const chunk of chunks) {
    isEmpty = false;
    yield chunk;
  }
  if (isEmpty)
    throw new JsonError('unsupported', 'The value has no JSON text', { remedy: 'For no value, write null.' });
  if (finalNewline) yield '\n';
}
