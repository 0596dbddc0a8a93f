import { handOver } from '../../codec/read/fast/hand-over.js';
import { finishValue } from '../../codec/read/read.js';
import { BOOLEAN, FUNCTION, type OptionRules } from '../../text/errors/check-options.js';
import { splitPointer } from '../../text/errors/pointer.js';
import type { Position } from '../../text/errors/position.js';
import { Scanner } from '../../text/grammar/scanner.js';
import { type Abortable, planReading, SIGNAL_RULES, type TypedReadOptions } from '../options.js';
import { type Query, type Selected, Selector } from '../select/selector.js';
import type { Source } from '../source.js';
import { DocumentStage } from './document-stage.js';
import { type BadLineHook, LineStage, scanLine } from './line-stage.js';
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
  <Output = unknown, Own = unknown>(
    source: Source,
    options: ParseStreamOptions<Output, Own> & Extra & NoInfer<Own> & { withPath: true },
  ): AsyncIterableIterator<Selected<Output>>;
  <Output = unknown, Own = unknown>(
    source: Source,
    options?: ParseStreamOptions<Output, Own> & Extra & NoInfer<Own>,
  ): AsyncIterableIterator<Output>;
}

const STREAM_RULES: OptionRules = {
  select: {
    expected: "a JSON Pointer such as '/rows/*'",
    test: (value) => typeof value === 'string' && splitPointer(value) !== undefined,
  },
  withPath: BOOLEAN,
  ...SIGNAL_RULES,
};

function toQuery(options: ParseStreamOptions, rules: OptionRules, owner: string): Query {
  const plan = planReading(options, rules, owner);
  return { plan, steps: splitPointer(options.select ?? '') as string[], withPath: options.withPath ?? false };
}

function documentParser(owner: string, sequence: boolean): StreamParser {
  return ((source: Source, options: ParseStreamOptions = {}): AsyncIterableIterator<unknown> => {
    const query = toQuery(options, STREAM_RULES, owner);
    const scanner = new Scanner({ ...query.plan.scanning, sequence });
    const stage = new DocumentStage(scanner, new Selector(scanner, query, sequence));
    return new Results(source, stage, query.plan.options.encoding, options.signal);
  }) as StreamParser;
}

function readLine(query: Query, line: string, start: Position): unknown[] {
  const { plan, steps, withPath } = query;
  const tree = plan.canHandOver && steps.length === 0 && !withPath ? handOver(line, plan) : undefined;
  // All at once, so that a bad line gives no value.
  if (tree === undefined) return [...new Selector(scanLine(plan.scanning, line, start), query).read(false)];
  return [plan.hasLaterSteps ? finishValue(tree, plan, { text: line, start: () => start }) : tree];
}

/**
 * Reads one document of any size, and gives the values that `select` picks as they arrive. The rest is checked.
 *
 * @example for await (const row of parseStream(response, { select: '/rows/*' })) console.log(row);
 */
export const parseStream: StreamParser = documentParser('parseStream', false);

/**
 * Reads any number of documents that follow one another, with or without white space between them.
 *
 * @example for await (const message of parseValues('{"a":1}{"a":2}')) console.log(message);
 */
export const parseValues: StreamParser = documentParser('parseValues', true);

/**
 * Reads JSON Lines: a document on each line that is not blank. Errors have the line's number.
 *
 * @example for await (const event of parseLines(process.stdin, { onError: console.warn })) console.log(event);
 */
export const parseLines = ((source: Source, options: ParseLinesOptions = {}): AsyncIterableIterator<unknown> => {
  const query = toQuery(options, { ...STREAM_RULES, onError: FUNCTION }, 'parseLines');
  const { syntax, encoding } = query.plan.options;
  const stage = new LineStage((line, start) => readLine(query, line, start), syntax, options.onError);
  return new Results(source, stage, encoding, options.signal);
}) as StreamParser<Pick<ParseLinesOptions, 'onError'>>;
