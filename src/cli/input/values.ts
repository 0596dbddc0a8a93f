import type { ReadOptions } from '../../index.js';
import {
  type ExtractStreamOptions,
  extractStream,
  type ParseStreamOptions,
  parseLines,
  parseStream,
  parseValues,
} from '../../stream/index.js';
import { CommandError, EXIT_BAD_INPUT } from '../output/failure.js';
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

/** A repeated key is an error unless a flag settles it. */
function checksOf(flags: ValueFlags): Pick<ReadOptions, 'duplicateKeys' | 'limits'> {
  return { duplicateKeys: flags.duplicateKeys ?? 'throw', limits: limitsOf(flags) };
}

/** The selected values of each document. */
export function readValues(input: Input, flags: ValueFlags, options: ParseStreamOptions): AsyncIterable<unknown> {
  const { lines, values, ...reading } = input.options;
  const read = lines ? parseLines : values ? parseValues : parseStream;
  const results = input.limit.releasingEach(read(input.open(), { ...reading, ...checksOf(flags), ...options }));
  return wantsLastMatch(input, flags, options.select) ? lastOf(results) : results;
}

/** A stream gives a value for each repeat of a key on the way to it. */
function wantsLastMatch(input: Input, flags: ValueFlags, select = ''): boolean {
  return input.isOneDocument && !hasWildcard(select) && flags.duplicateKeys === 'last';
}

async function* lastOf(values: AsyncIterable<unknown>): AsyncGenerator<unknown, void> {
  let last: unknown[] = [];
  for await (const value of values) last = [value];
  yield* last;
}

/** Whether `extractValues` can serve: it tells neither where a value ends nor which is the last. */
export function canExtract(input: Input, flags: ValueFlags, select: string): boolean {
  return flags.maxBytes === undefined && !wantsLastMatch(input, flags, select);
}

/** The text of what `readValues` would give, without building it. With `needsMatch`, no match is an error. */
export async function* extractValues(
  input: Input,
  flags: ValueFlags,
  options: ExtractStreamOptions,
  needsMatch: boolean,
): AsyncGenerator<Uint8Array, void> {
  let isFound = false;
  for await (const piece of extractStream(input.open(), { ...input.options, ...checksOf(flags), ...options })) {
    isFound ||= piece.length > 0;
    yield piece;
  }
  if (needsMatch && !isFound) throw noValueError(options.select);
}

export function noValueError(pointer = ''): CommandError {
  return new CommandError(`No value at ${pointer}.`, EXIT_BAD_INPUT);
}

export async function collect<T>(results: AsyncIterable<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const result of results) all.push(result);
  return all;
}
