import type { WriteOptions } from '../../codec/options.js';
import { Writer } from '../../codec/write/writer.js';
import { type Abortable, type CodecChoice, planWriting, SIGNAL_RULES } from '../options.js';
import { awaitedChunksOf, chunksOf, createAsyncWriter } from './chunks.js';

export interface StringifyStreamOptions<Own = unknown> extends WriteOptions, CodecChoice<Own>, Abortable {}

/**
 * The text of `stringify`, in pieces that are made as they are asked for. Generators are pulled no further.
 *
 * @example for (const chunk of stringifyChunks(value)) hash.update(chunk);
 */
export function stringifyChunks<Own = unknown>(
  value: unknown,
  options?: StringifyStreamOptions<Own> & NoInfer<Own>,
): IterableIterator<string> {
  const plan = planWriting(options ?? {}, SIGNAL_RULES, 'stringifyChunks');
  return chunksOf(new Writer(value, plan, 'chunks'), options?.signal);
}

/**
 * As `stringifyChunks`, but it also awaits promises, and writes async iterables and streams as arrays.
 *
 * @example await pipeline(stringifyStream({ rows: cursor }), response);
 */
export function stringifyStream<Own = unknown>(
  value: unknown,
  options?: StringifyStreamOptions<Own> & NoInfer<Own>,
): AsyncIterableIterator<string> {
  const plan = planWriting(options ?? {}, SIGNAL_RULES, 'stringifyStream');
  return awaitedChunksOf(createAsyncWriter(value, plan), options?.signal);
}
