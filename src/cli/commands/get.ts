import { createCodec } from '../../index.js';
import { stringifyChunks } from '../../stream/index.js';
import { forEachInput, type Input } from '../input/input.js';
import { AS_WRITTEN, hasWildcard, limitsOf, readValues, type ValueFlags } from '../input/values.js';
import { CommandError, EXIT_BAD_INPUT } from '../output/failure.js';
import { printDocuments } from '../output/print.js';

export interface GetFlags extends ValueFlags {
  indent?: number | string;
  raw?: boolean;
}

async function* matches(input: Input, pointer: string, flags: GetFlags): AsyncGenerator<string, void> {
  // NaN can only have been read where the syntax has it.
  const codec = createCodec({ indent: flags.indent || null, nonFinite: 'literal', limits: limitsOf(flags) });
  let isFound = false;
  for await (const value of readValues(input, flags, { ...AS_WRITTEN, select: pointer })) {
    isFound = true;
    yield* flags.raw && typeof value === 'string' ? [value] : stringifyChunks(value, { codec });
    yield '\n';
  }
  // A wildcard over an empty array is no mistake.
  if (!isFound && !hasWildcard(pointer)) throw new CommandError(`No value at ${pointer}.`, EXIT_BAD_INPUT);
}

export function get(pointer: string, paths: string[], flags: GetFlags): Promise<void> {
  return forEachInput(paths, flags, (input) => printDocuments(matches(input, pointer, flags), !flags.raw));
}
