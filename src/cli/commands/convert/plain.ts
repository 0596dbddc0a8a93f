// A fast path: from bytes to bytes, with no values built. It is right when both sides are plain JSON or JSON Lines, no
// flag asks for a change of a value, and the shape of the result is known before a value is read.

import type { Input } from '../../input/input.js';
import { canExtract, extractValues, hasWildcard } from '../../input/values.js';
import { DIALECTS } from './dialects.js';
import type { ConvertFlags } from './flags.js';

function changesNothing(input: Input, flags: ConvertFlags): boolean {
  const { from, to, fromOption, toOption, ascii, sortKeys, floatFormat } = flags;
  const mayHaveNaN = input.syntax === 'python' || input.syntax === 'json5';
  const hasDialect = DIALECTS.has(from) || DIALECTS.has(to) || fromOption || toOption;
  return !(hasDialect || ascii || sortKeys || floatFormat || mayHaveNaN);
}

/** The result, or `undefined` if values have to be built. `first` is the input's first character, if that is known. */
export function convertPlain(
  input: Input,
  flags: ConvertFlags,
  first: string | undefined,
): AsyncIterable<Uint8Array> | undefined {
  const { toLines, indent } = flags;
  const select = flags.select || (input.isOneDocument && first === '[' ? '/*' : '');
  if (!changesNothing(input, flags) || !canExtract(input, flags, select)) return undefined;
  const isSeveral = !input.isOneDocument || hasWildcard(select);
  // One value may turn out to be an array, whose elements are the lines.
  if (!isSeveral && toLines && (select || first !== '{')) return undefined;
  const array = isSeveral && !toLines && !input.values;
  return extractValues(input, flags, { select, indent, array }, !isSeveral);
}
