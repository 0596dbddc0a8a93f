import { type Codec, createCodec } from '../../../index.js';
import type { Input } from '../../input/input.js';
import { AS_WRITTEN, collect, hasWildcard, noValueError, readValues } from '../../input/values.js';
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

/** `first` is the first character of the input, if that is known. */
export async function read(input: Input, flags: ConvertFlags, first: string | undefined): Promise<Contents> {
  const options = { codec: await sourceCodec(input, flags), select: flags.select };
  if (!input.isOneDocument || hasWildcard(flags.select ?? '')) {
    return { records: readValues(input, flags, options) };
  }
  if (first === '[' && hasIndependentElements(flags.from) && !flags.select) {
    return { records: readValues(input, flags, { ...options, select: '/*' }) };
  }
  const values = await collect(readValues(input, flags, options));
  if (values.length === 0) throw noValueError(flags.select);
  return { value: values[0] };
}
