import type { Input } from '../../text/encodings/encoding.js';
import { toBytes } from '../../text/encodings/encoding.js';
import { BOOLEAN, checkOptions, FUNCTION, type OptionRules } from '../../text/errors/check-options.js';
import { JsonError } from '../../text/errors/error.js';
import { readerFor } from '../fast/kernel-reader.js';
import { valuesJob } from '../fast/select-jobs.js';
import { type Abortable, type CodecResult, planReading, SIGNAL_RULES, type TypedReadOptions } from '../options.js';
import { type Framing, POINTER, type Selected, stepsOf } from '../select/query.js';
import { selectingStage } from '../select/stages.js';
import type { Source } from '../source.js';
import type { ChunkReader } from './chunk-reader.js';
import type { BadLineHook } from './line-stage.js';
import { Results } from './results.js';

export interface ParseStreamOptions<Output = unknown, Own = unknown> extends TypedReadOptions<Output, Own>, Abortable {
  /** A JSON Pointer in which `*` stands for any element or member. Without it, the whole document is the value. */
  select?: string | undefined;
  /** Give `{ path, key, value }` for each value. */
  withPath?: boolean | undefined;
}

export interface ParseLinesOptions<Output = unknown, Own = unknown> extends ParseStreamOptions<Output, Own> {
  /** With this hook a bad line is reported and passed over. */
  onError?: BadLineHook | undefined;
}

/** The signatures that the three readers share. `Extra` is the options of one alone. */
interface StreamParser<Extra = unknown> {
  <Output = unknown, Own = unknown, Result = unknown>(
    source: Source,
    options: ParseStreamOptions<Output, Own> & Extra & CodecResult<Own, Result> & NoInfer<Own> & { withPath: true },
  ): AsyncIterableIterator<Selected<Output & NoInfer<Result>>>;
  <Output = unknown, Own = unknown, Result = unknown>(
    source: Source,
    options?: ParseStreamOptions<Output, Own> & Extra & CodecResult<Own, Result> & NoInfer<Own>,
  ): AsyncIterableIterator<Output & NoInfer<Result>>;
}

export type SelectOptions<Output = unknown, Own = unknown> = Omit<ParseStreamOptions<Output, Own>, 'select' | 'signal'>;

const STREAM_RULES: OptionRules = { select: POINTER, withPath: BOOLEAN, ...SIGNAL_RULES };
const LINES_RULES: OptionRules = { ...STREAM_RULES, onError: FUNCTION };

function valueReader(
  options: ParseLinesOptions,
  pointer: string | undefined,
  framing: Framing,
  rules: OptionRules,
  owner: string,
): ChunkReader<unknown> {
  const plan = planReading(options, rules, owner);
  const query = { plan, steps: stepsOf(pointer), withPath: options.withPath ?? false, framing };
  return readerFor(
    () => selectingStage(query, options.onError, (values) => values),
    valuesJob(query),
    plan.options.encoding,
  );
}

function parserFor(owner: string, framing: Framing, rules: OptionRules): StreamParser {
  return ((source: Source, options: ParseLinesOptions = {}): AsyncIterableIterator<unknown> =>
    new Results(source, valueReader(options, options?.select, framing, rules, owner), options.signal)) as StreamParser;
}

/**
 * Reads one document of any size, and gives the values that `select` picks as they arrive. The rest is checked.
 *
 * @example for await (const row of parseStream(response, { select: '/rows/*' })) console.log(row);
 */
export const parseStream: StreamParser = parserFor('parseStream', 'document', STREAM_RULES);

/**
 * Reads any number of documents that follow one another, with or without white space or RFC 7464's separators.
 *
 * @example for await (const message of parseValues('{"a":1}{"a":2}')) console.log(message);
 */
export const parseValues: StreamParser = parserFor('parseValues', 'values', STREAM_RULES);

/**
 * Reads JSON Lines: a document on each line that is not blank. Errors have the line's number.
 *
 * @example for await (const event of parseLines(process.stdin, { onError: console.warn })) console.log(event);
 */
export const parseLines: StreamParser<Pick<ParseLinesOptions, 'onError'>> = parserFor(
  'parseLines',
  'lines',
  LINES_RULES,
);

/**
 * The values at a JSON Pointer in which `*` stands for any element or member, each with its place. All of the input
 * is checked, but only those values are built.
 */
export function select<Output = unknown, Own = unknown, Result = unknown>(
  input: Input,
  pointer: string,
  options: SelectOptions<Output, Own> & CodecResult<Own, Result> & NoInfer<Own> & { withPath: true },
): Selected<NoInfer<Output & Result>>[];
/**
 * The values at a JSON Pointer in which `*` stands for any element or member. All of the input is checked, but only
 * those values are built, so for a small part of a large document it is quicker than `JSON.parse`.
 *
 * @example select('{"rows":[{"id":1},{"id":2}]}', '/rows/1/id') // [2]
 */
export function select<Output = unknown, Own = unknown, Result = unknown>(
  input: Input,
  pointer: string,
  options?: SelectOptions<Output, Own> & CodecResult<Own, Result> & NoInfer<Own>,
): NoInfer<Output & Result>[];
export function select(input: Input, pointer: string, options: SelectOptions = {}): unknown[] {
  checkOptions({ pointer: pointer ?? null }, { pointer: POINTER }, 'select');
  const whole = typeof input === 'string' ? input : toBytes(input);
  if (whole === undefined) {
    const remedy = 'For a stream or a Response, use parseStream.';
    throw new JsonError('option', 'The input of select is neither text nor bytes', { remedy });
  }
  const reader = valueReader(options, pointer, 'document', { withPath: BOOLEAN }, 'select');
  const values: unknown[] = [];
  try {
    for (const batches of [reader.push(whole), reader.end()]) {
      for (const batch of batches) for (const value of batch) values.push(value);
    }
    return values;
  } catch (error) {
    reader.quote(error);
    throw error;
  } finally {
    reader.close();
  }
}
