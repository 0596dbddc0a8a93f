import { type Codec, defineType, raw } from '../../../index.js';
import { type StringifyStreamOptions, stringifyLines, stringifyStream } from '../../../stream/index.js';
import type { Input } from '../../input/input.js';
import { collect, limitsOf } from '../../input/values.js';
import { CommandError } from '../../output/failure.js';
import type { Chunks } from '../../output/print.js';
import { showProgress } from '../../output/progress.js';
import { DIALECTS, hasIndependentElements } from './dialects.js';
import type { ConvertFlags } from './flags.js';
import { isFrame, rowsOf, warnOfDroppedLabels, withLabelsAsColumns } from './frames.js';
import type { Contents } from './read.js';

/** A dialect may decode a -0, which plain `stringify` writes as 0. */
const NEGATIVE_ZERO = defineType({ name: '-0', test: (value) => Object.is(value, -0), encode: () => raw('-0') });

/** `undefined` for plain JSON. */
async function targetCodec({ to, toOption, toLines }: ConvertFlags): Promise<Codec | undefined> {
  const codec = await DIALECTS.get(to)?.();
  if (!codec && toOption) throw new CommandError(`${to} takes no options.`);
  const { lines, ...own } = toOption ?? {};
  // To pandas a document is a frame, but a line is a row.
  return codec?.extend({ ...own, ...(to === 'pandas' && { lines: Boolean(toLines) }) } as object);
}

function writingOptions(flags: ConvertFlags, codec: Codec | undefined): StringifyStreamOptions {
  const { indent, compact, ascii, sortKeys, floatFormat, nonFinite } = flags;
  const isCompact = compact || indent === 0;
  return {
    codec,
    indent: isCompact ? null : indent,
    separators: isCompact ? [',', ':'] : undefined,
    ascii,
    sortKeys,
    floatFormat,
    types: !codec && (DIALECTS.has(flags.from) || flags.fromOption) ? [NEGATIVE_ZERO] : undefined,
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

async function* writeDocument(
  contents: Contents,
  to: string,
  options: StringifyStreamOptions,
): AsyncGenerator<string, void> {
  if ('value' in contents) yield* writeWhole(contents.value, options);
  else if (hasIndependentElements(to)) yield* writeArray(contents.records, options);
  else yield* writeWhole(await collect(contents.records), options);
  yield '\n';
}

async function* writeEach(
  records: AsyncIterable<unknown>,
  options: StringifyStreamOptions,
): AsyncGenerator<string, void> {
  for await (const record of records) {
    yield* stringifyStream(record, options);
    yield '\n';
  }
}

/** A line for each element of an array or row of a frame, or else for the value alone. */
async function writeAsLines(value: unknown, to: string, options: StringifyStreamOptions): Promise<Chunks> {
  if (!isFrame(value)) return stringifyLines(Array.isArray(value) ? value : [value], options);
  const frame = await withLabelsAsColumns(value);
  const { codec, ...writing } = options;
  // Only the frame knows the unit that its times came in.
  return codec && to === 'pandas' ? [codec.stringify(frame, writing)] : stringifyLines(rowsOf(frame), options);
}

/** The text of the contents: as JSON Lines, as a document for each that was read, or as one document. */
export async function write(input: Input, contents: Contents, flags: ConvertFlags): Promise<Chunks> {
  const options = writingOptions(flags, await targetCodec(flags));
  if ('records' in contents) {
    if (flags.toLines) return stringifyLines(contents.records, options);
    return input.values ? writeEach(contents.records, options) : writeDocument(contents, flags.to, options);
  }
  if (flags.toLines) return writeAsLines(contents.value, flags.to, options);
  warnOfDroppedLabels(input, contents.value, flags);
  return writeDocument(contents, flags.to, options);
}
