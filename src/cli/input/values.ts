import type { ReadOptions } from '../../index.js';
import { type ParseStreamOptions, parseLines, parseStream } from '../../stream/index.js';
import type { Input, InputFlags } from './input.js';

/** The flags of the commands that read values. */
export interface ValueFlags extends InputFlags {
  duplicateKeys?: ReadOptions['duplicateKeys'];
  maxDigits?: number;
  maxDepth?: number;
  maxBytes?: number;
}

/** Writing what was read with these gives the same digits and the same order of keys. */
export const AS_WRITTEN: ReadOptions = { numbers: 'text', objects: 'ordered' };

export function hasWildcard(pointer: string): boolean {
  return pointer.split('/').includes('*');
}

export function limitsOf({ maxDigits, maxDepth, maxBytes }: ValueFlags): ReadOptions['limits'] {
  return { digits: maxDigits, depth: maxDepth, bytes: maxBytes };
}

/** The selected values of the document, or of each line. A repeated key is an error unless a flag settles it. */
export function readValues(
  input: Input,
  flags: ValueFlags,
  options: ParseStreamOptions,
  bytes: AsyncIterable<Uint8Array> = input.open(),
): AsyncIterable<unknown> {
  const values = (input.lines ? parseLines : parseStream)(bytes, {
    syntax: input.syntax,
    encoding: input.encoding,
    duplicateKeys: flags.duplicateKeys ?? 'throw',
    limits: limitsOf(flags),
    ...options,
  });
  const isOneValue = !input.lines && !hasWildcard(options.select ?? '');
  return isOneValue && flags.duplicateKeys === 'last' ? lastOf(values) : values;
}

/** A stream gives a value for each repeat of a key on the way to it. */
async function* lastOf(values: AsyncIterable<unknown>): AsyncGenerator<unknown, void> {
  let last: unknown[] = [];
  for await (const value of values) last = [value];
  yield* last;
}
