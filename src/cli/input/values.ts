import type { ReadOptions } from '../../index.js';
import { type ParseStreamOptions, parseLines, parseStream, parseValues } from '../../stream/index.js';
import type { Input, InputFlags } from './input.js';

/** The flags of the commands that read values. */
export interface ValueFlags extends InputFlags {
  duplicateKeys?: ReadOptions['duplicateKeys'];
  maxDigits?: number;
  maxDepth?: number;
}

/** Writing what was read with these gives the same digits and the same order of keys. */
export const AS_WRITTEN: ReadOptions = { numbers: 'text', objects: 'ordered' };

export function hasWildcard(pointer: string): boolean {
  return pointer.split('/').includes('*');
}

export function limitsOf({ maxDigits, maxDepth, maxBytes }: ValueFlags): ReadOptions['limits'] {
  return { digits: maxDigits, depth: maxDepth, bytes: maxBytes };
}

/** The selected values of each document. A repeated key is an error unless a flag settles it. */
export function readValues(
  input: Input,
  flags: ValueFlags,
  options: ParseStreamOptions,
  bytes: AsyncIterable<Uint8Array> = input.open(),
): AsyncIterable<unknown> {
  const { lines, values, ...reading } = input.options;
  const read = lines ? parseLines : values ? parseValues : parseStream;
  const duplicateKeys = flags.duplicateKeys ?? 'throw';
  const results = input.limit.releasingEach(
    read(bytes, { ...reading, duplicateKeys, limits: limitsOf(flags), ...options }),
  );
  return wantsLastMatch(input, flags, options.select) ? lastOf(results) : results;
}

/** A stream gives a value for each repeat of a key on the way to it. */
export function wantsLastMatch(input: Input, flags: ValueFlags, select = ''): boolean {
  return input.isOneDocument && !hasWildcard(select) && flags.duplicateKeys === 'last';
}

async function* lastOf(values: AsyncIterable<unknown>): AsyncGenerator<unknown, void> {
  let last: unknown[] = [];
  for await (const value of values) last = [value];
  yield* last;
}

export async function collect<T>(results: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const result of results) all.push(result);
  return all;
}
