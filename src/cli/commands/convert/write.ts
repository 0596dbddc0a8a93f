import type { Frame } from '../../../arrays/index.js';
import { type Codec, defineType, JsonNumber, type Replacer, raw, stringify } from '../../../index.js';
import { type StringifyStreamOptions, stringifyLines, stringifyStream } from '../../../stream/index.js';
import { limitsOf } from '../../input/values.js';
import { showProgress } from '../../output/progress.js';
import { DIALECTS } from './dialects.js';
import type { ConvertFlags } from './flags.js';
import { type Contents, collect } from './read.js';

/** `floatFormat` passes over reals that were kept as text, such as `1.50`. */
function formatKeptReals(floatFormat: string): Replacer {
  return (_key, value) => {
    if (!(value instanceof JsonNumber && /[.eE]/.test(value.text) && Number.isFinite(Number(value)))) return value;
    return raw(stringify(Float64Array.of(Number(value)), { floatFormat }).slice(1, -1));
  };
}

/** A dialect may decode a -0, which plain `stringify` writes as 0. */
const NEGATIVE_ZERO = defineType({ name: '-0', test: (value) => Object.is(value, -0), encode: () => raw('-0') });

export function writingOptions(flags: ConvertFlags, codec: Codec | undefined): StringifyStreamOptions {
  const { indent, compact, ascii, sortKeys, floatFormat, nonFinite } = flags;
  const isCompact = compact || indent === 0;
  return {
    codec,
    indent: isCompact ? null : indent,
    separators: isCompact ? [',', ':'] : undefined,
    ascii,
    sortKeys,
    floatFormat,
    replacer: floatFormat ? formatKeptReals(floatFormat) : undefined,
    types: !codec && DIALECTS.has(flags.from) ? [NEGATIVE_ZERO] : undefined,
    // A dialect has its own way with NaN. Plain JSON has none, and null would lose it.
    nonFinite: nonFinite ?? (codec ? undefined : 'throw'),
    limits: limitsOf(flags),
  };
}

/** A fault in the input is thrown as it is, where the writer would report it as one of its own. */
async function* writeArray(
  records: AsyncIterable<unknown>,
  options: StringifyStreamOptions,
): AsyncGenerator<string, void> {
  let inputFault: unknown;
  async function* watched(): AsyncGenerator<unknown, void> {
    try {
      yield* records;
    } catch (error) {
      inputFault = error;
      throw error;
    }
  }
  try {
    yield* stringifyStream(watched(), options);
  } catch (error) {
    throw inputFault ?? error;
  }
}

async function* writeWhole(value: unknown, options: StringifyStreamOptions): AsyncGenerator<string, void> {
  let done = 0;
  for await (const chunk of stringifyStream(value, options)) {
    done += chunk.length;
    showProgress('written', done);
    yield chunk;
  }
}

export async function* writeDocument(
  contents: Contents,
  options: StringifyStreamOptions,
): AsyncGenerator<string, void> {
  if ('value' in contents) yield* writeWhole(contents.value, options);
  // A dialect may have to see an array whole, or write an iterable as something else.
  else if (options.codec) yield* writeWhole(await collect(contents.records), options);
  else yield* writeArray(contents.records, options);
  yield '\n';
}

export function writeLines(contents: Contents, options: StringifyStreamOptions): AsyncIterable<string> {
  if ('records' in contents) return stringifyLines(contents.records, options);
  return stringifyLines(recordsIn(contents.value), options);
}

/** The elements of an array, the rows of a frame, or else the value alone. */
function recordsIn(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  // By its method, so that `jsonwright/arrays` is loaded only by the dialects that need it.
  const frame = value as Partial<Frame> | null | undefined;
  return typeof frame?.toRecords === 'function' ? frame.toRecords() : [value];
}
