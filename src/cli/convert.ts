import { type Codec, JsonNumber, type Replacer, raw, stringify, type WriteOptions } from '../index.js';
import { type StringifyStreamOptions, stringifyLines, stringifyStream } from '../stream/index.js';
import { DIALECTS } from './dialects.js';
import { CommandError, EXIT_BAD_INPUT, EXIT_TROUBLE } from './failure.js';
import { forEachInput, hasLinesName, type Input } from './input.js';
import { printAll } from './output.js';
import { showProgress } from './progress.js';
import { save } from './save.js';
import { AS_WRITTEN, limitsOf, readValues, type ValueFlags } from './values.js';

export interface ConvertFlags extends ValueFlags {
  from: string;
  to: string;
  fromLines?: boolean;
  toLines?: boolean;
  select?: string;
  output?: string;
  indent?: number | string;
  compact?: boolean;
  ascii?: boolean;
  sortKeys?: boolean;
  floatFormat?: string;
  nonFinite?: WriteOptions['nonFinite'];
}

export const LINES_NAMES: readonly string[] = ['jsonl', 'ndjson'];

/** What was read: one value, or the elements of an array or the lines of a file as they come. */
type Contents = { value: unknown } | { records: AsyncIterable<unknown> };

/** Whether the first thing in the bytes is `[`, in any encoding; and the bytes, all still to be read. */
async function peekForArray(bytes: AsyncIterableIterator<Uint8Array>): Promise<[boolean, AsyncIterable<Uint8Array>]> {
  const first = await bytes.next();
  async function* all(): AsyncGenerator<Uint8Array, void> {
    try {
      if (!first.done) yield first.value;
      yield* bytes;
    } finally {
      await bytes.return?.();
    }
  }
  const head = first.done ? '' : Buffer.from(first.value.subarray(0, 1000)).toString('latin1');
  return [/^[\0\s\xef\xbb\xbf\xfe\xff]*\[/.test(head), all()];
}

async function read(input: Input, flags: ConvertFlags, codec: Codec | undefined): Promise<Contents> {
  const options = { ...AS_WRITTEN, codec, select: flags.select };
  if (input.lines || flags.select?.split('/').includes('*')) return { records: readValues(input, flags, options) };
  const [isArray, bytes] = await peekForArray(input.open());
  // In a dialect one element may refer to another, or all of them may be one table.
  if (isArray && !codec && !flags.select) {
    return { records: readValues(input, flags, { ...options, select: '/*' }, bytes) };
  }
  const values = await collect(readValues(input, flags, options, bytes));
  if (values.length === 0) throw new CommandError(`No value at ${flags.select}.`, EXIT_BAD_INPUT);
  return { value: flags.duplicateKeys === 'last' ? values.at(-1) : values[0] };
}

async function collect(records: AsyncIterable<unknown>): Promise<unknown[]> {
  const all: unknown[] = [];
  for await (const record of records) all.push(record);
  return all;
}

/** `floatFormat` passes over numbers that were kept as text, such as `1.50`, and whole ones, such as `1e+21`. */
function formatKeptReals(floatFormat: string): Replacer {
  return (_key, value) => {
    if (!(value instanceof JsonNumber && /[.eE]/.test(value.text) && Number.isFinite(Number(value)))) return value;
    return raw(stringify(Float64Array.of(Number(value)), { floatFormat }).slice(1, -1));
  };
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
    replacer: floatFormat ? formatKeptReals(floatFormat) : undefined,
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

async function* write(
  contents: Contents,
  toLines: boolean,
  options: StringifyStreamOptions,
): AsyncGenerator<string, void> {
  if (toLines) {
    if ('records' in contents) yield* stringifyLines(contents.records, options);
    else yield* stringifyLines(Array.isArray(contents.value) ? contents.value : [contents.value], options);
    return;
  }
  if ('records' in contents && !options.codec) {
    yield* writeArray(contents.records, options);
  } else {
    let done = 0;
    // A dialect may have to see an array whole, or write an iterable as something else.
    for await (const chunk of stringifyStream(
      'value' in contents ? contents.value : await collect(contents.records),
      options,
    )) {
      done += chunk.length;
      showProgress('written', done);
      yield chunk;
    }
  }
  yield '\n';
}

export async function convert(path: string | undefined, flags: ConvertFlags): Promise<void> {
  const { from, to, output } = flags;
  const [source, target] = await Promise.all([DIALECTS.get(from)?.(), DIALECTS.get(to)?.()]);
  const syntax = from === 'jsonc' || from === 'json5' ? from : flags.syntax;
  const isFromLines = flags.lines || flags.fromLines || LINES_NAMES.includes(from) || undefined;
  const toLines = Boolean(flags.lines || flags.toLines || LINES_NAMES.includes(to) || (output && hasLinesName(output)));
  await forEachInput(path === undefined ? [] : [path], { ...flags, syntax, lines: isFromLines }, async (input) => {
    if (toLines && flags.indent)
      throw new CommandError('JSON Lines cannot be indented. Leave out --indent.', EXIT_TROUBLE);
    const options = writingOptions(flags, target);
    const chunks = write(await read(input, flags, source), toLines, options);
    await (output === undefined || output === '-' ? printAll(chunks) : save(output, chunks));
  });
}
