import type { Codec } from '../../../index.js';
import type { Input } from '../../input/input.js';
import { AS_WRITTEN, hasWildcard, readValues } from '../../input/values.js';
import { CommandError, EXIT_BAD_INPUT } from '../../output/failure.js';
import type { ConvertFlags } from './flags.js';

/** What was read: one value, or the elements of an array or the lines of a file as they come. */
export type Contents = { value: unknown } | { records: AsyncIterable<unknown> };

/** Whether the first thing in the bytes is `[`, in any encoding; and the bytes, all still to be read. */
async function peekForArray(bytes: AsyncIterableIterator<Uint8Array>): Promise<[boolean, AsyncIterable<Uint8Array>]> {
  const first = await bytes.next();
  async function* all(): AsyncGenerator<Uint8Array, void> {
    try {
      if (!first.done) yield first.value;
      yield* bytes;
    } finally {
      await bytes.return?.();
    }
  }
  const head = first.done ? '' : Buffer.from(first.value.subarray(0, 1000)).toString('latin1');
  return [/^[\0\s\xef\xbb\xbf\xfe\xff]*\[/.test(head), all()];
}

export async function read(input: Input, flags: ConvertFlags, codec: Codec | undefined): Promise<Contents> {
  const options = { ...AS_WRITTEN, codec, select: flags.select };
  if (input.lines || hasWildcard(flags.select ?? '')) return { records: readValues(input, flags, options) };
  const [isArray, bytes] = await peekForArray(input.open());
  // In a dialect one element may refer to another, or all of them may be one table.
  if (isArray && !codec && !flags.select) {
    return { records: readValues(input, flags, { ...options, select: '/*' }, bytes) };
  }
  const values = await collect(readValues(input, flags, options, bytes));
  if (values.length === 0) throw new CommandError(`No value at ${flags.select}.`, EXIT_BAD_INPUT);
  return { value: values[0] };
}

export async function collect(records: AsyncIterable<unknown>): Promise<unknown[]> {
  const all: unknown[] = [];
  for await (const record of records) all.push(record);
  return all;
}
