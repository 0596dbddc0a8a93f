import { type Codec, createCodec } from '../../../index.js';
import { firstCharacter, type Input, peek } from '../../input/input.js';
import { AS_WRITTEN, collect, hasWildcard, readValues } from '../../input/values.js';
import { CommandError, EXIT_BAD_INPUT } from '../../output/failure.js';
import { DIALECTS, hasIndependentElements } from './dialects.js';
import type { ConvertFlags } from './flags.js';
import { pandasReading } from './frames.js';

/** What was read: one value, or the elements of an array or the documents of a file as they come. */
export type Contents = { value: unknown } | { records: AsyncIterable<unknown> };

async function sourceCodec(input: Input, { from, fromOption }: ConvertFlags): Promise<Codec> {
  const codec = (await DIALECTS.get(from)?.()) ?? createCodec();
  const { lines, ...own } = fromOption ?? {};
  return codec.extend({ ...AS_WRITTEN, ...own, ...(from === 'pandas' && pandasReading(input)) });
}

export async function read(input: Input, flags: ConvertFlags): Promise<Contents> {
  const options = { codec: await sourceCodec(input, flags), select: flags.select };
  if (!input.isOneDocument || hasWildcard(flags.select ?? '')) return { records: readValues(input, flags, options) };
  const [head, bytes] = await peek(input.open());
  if (firstCharacter(head) === '[' && hasIndependentElements(flags.from) && !flags.select) {
    return { records: readValues(input, flags, { ...options, select: '/*' }, bytes) };
  }
  const values = await collect(readValues(input, flags, options, bytes));
  if (values.length === 0) throw new CommandError(`No value at ${flags.select}.`, EXIT_BAD_INPUT);
  return { value: values[0] };
}
