import { createCodec } from '../../index.js';
import { stringifyChunks } from '../../stream/index.js';
import { forEachInput, type Input } from '../input/input.js';
import {
  AS_WRITTEN,
  canExtract,
  extractValues,
  hasWildcard,
  limitsOf,
  noValueError,
  readValues,
  type ValueFlags,
} from '../input/values.js';
import { printDocuments } from '../output/print.js';

export interface GetFlags extends ValueFlags {
  indent?: number | string;
  raw?: boolean;
}

async function* builtMatches(
  input: Input,
  pointer: string,
  flags: GetFlags,
  needsMatch: boolean,
): AsyncGenerator<string, void> {
  // NaN can only have been read where the syntax has it.
  const codec = createCodec({ indent: flags.indent || null, nonFinite: 'literal', limits: limitsOf(flags) });
  let isFound = false;
  for await (const value of readValues(input, flags, { ...AS_WRITTEN, select: pointer })) {
    isFound = true;
    yield* flags.raw && typeof value === 'string' ? [value] : stringifyChunks(value, { codec });
    yield '\n';
  }
  if (needsMatch && !isFound) throw noValueError(pointer);
}

export function get(pointer: string, paths: string[], flags: GetFlags): Promise<void> {
  const { indent, raw } = flags;
  // A wildcard over an empty array is no mistake.
  const needsMatch = !hasWildcard(pointer);
  return forEachInput(paths, flags, (input) => {
    const matches = canExtract(input, flags, pointer)
      ? extractValues(input, flags, { select: pointer, indent, raw }, needsMatch)
      : builtMatches(input, pointer, flags, needsMatch);
    return printDocuments(matches, !raw);
  });
}
