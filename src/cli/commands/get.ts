import { createCodec } from '../../index.js';
import { stringifyChunks } from '../../stream/index.js';
import { forEachInput } from '../input/input.js';
import { AS_WRITTEN, hasWildcard, limitsOf, readValues, type ValueFlags } from '../input/values.js';
import { CommandError, EXIT_BAD_INPUT } from '../output/failure.js';
import { print } from '../output/print.js';

export interface GetFlags extends ValueFlags {
  indent?: number | string;
  raw?: boolean;
}

export function get(pointer: string, paths: string[], flags: GetFlags): Promise<void> {
  // NaN can only have been read where the syntax has it.
  const codec = createCodec({ indent: flags.indent || null, nonFinite: 'literal', limits: limitsOf(flags) });
  return forEachInput(paths, flags, async (input) => {
    let isFound = false;
    for await (const value of readValues(input, flags, { ...AS_WRITTEN, select: pointer })) {
      isFound = true;
      for (const chunk of flags.raw && typeof value === 'string' ? [value] : stringifyChunks(value, { codec })) {
        await print(chunk);
      }
      await print('\n');
    }
    // A wildcard over an empty array is no mistake.
    if (!isFound && !hasWildcard(pointer)) throw new CommandError(`No value at ${pointer}.`, EXIT_BAD_INPUT);
  });
}
