import { BOOLEAN, checkOptions, FUNCTION, type OptionRules } from '../../text/errors/check-options.js';
import { JsonError } from '../../text/errors/error.js';
import type { Position } from '../../text/errors/position.js';
import { Scanner, type ScannerOptions } from '../../text/grammar/scanner.js';
import { Auditor, type Finding } from '../../text/tools/audit.js';
import { FORMAT_RULES, type FormatOptions, Formatter, TEXT_RULES, type TextOptions } from '../../text/tools/format.js';
import { type Abortable, SIGNAL_RULES } from '../options.js';
import type { Source } from '../source.js';
import { DocumentStage } from './document-stage.js';
import { type BadLineHook, LineStage, scanLine } from './line-stage.js';
import { Results } from './results.js';

export interface TextStreamOptions extends TextOptions, Abortable {
  /** The input is JSON Lines. */
  lines?: boolean | undefined;
  /** The input is any number of documents that follow one another, as for `parseValues`. */
  values?: boolean | undefined;
  /** With `lines` and this hook, a bad line is reported and passed over. */
  onError?: BadLineHook | undefined;
}

export interface FormatStreamOptions extends FormatOptions, TextStreamOptions {}

const STREAM_RULES: OptionRules = { lines: BOOLEAN, values: BOOLEAN, onError: FUNCTION, ...SIGNAL_RULES };

function scanSource<T>(
  source: Source,
  { syntax, encoding, signal, lines, values, onError }: TextStreamOptions,
  scanning: ScannerOptions,
  readerOf: (scanner: Scanner) => { read(): Iterable<T> },
  readBlank?: (line: string) => Iterable<T>,
): AsyncIterableIterator<T> {
  const options = { ...scanning, syntax, sequence: values };
  if (lines && values)
    throw new JsonError('option', "The options 'lines' and 'values' exclude each other", { remedy: 'Set one.' });
  if (lines) {
    const readLine = (line: string, start: Position): Iterable<T> => readerOf(scanLine(options, line, start)).read();
    return new Results(source, new LineStage(readLine, syntax, onError, readBlank), encoding, signal);
  }
  if (onError) throw new JsonError('option', "The option 'onError' is for JSON Lines", { remedy: 'Set lines: true.' });
  const scanner = new Scanner(options);
  return new Results(source, new DocumentStage(scanner, readerOf(scanner)), encoding, signal);
}

/**
 * The text of `format`, in pieces, for input of any size. With `lines` or `values` a line feed follows each document.
 *
 * @example await pipeline(formatStream(process.stdin, { indent: 2 }), process.stdout);
 */
export function formatStream(source: Source, options: FormatStreamOptions = {}): AsyncIterableIterator<string> {
  checkOptions(options, { ...FORMAT_RULES, ...STREAM_RULES }, 'formatStream');
  const { lines, indent } = options;
  const readerOf = (scanner: Scanner): { read(): Iterable<string> } => {
    const formatter = new Formatter(scanner, indent);
    return lines ? { read: () => [`${[...formatter.read()].join('')}\n`] } : formatter;
  };
  return scanSource(source, options, { punctuation: true }, readerOf, keepComments);
}

/** A line without a value is kept if it has comments. */
function keepComments(line: string): string[] {
  const comments = line.trim();
  return comments ? [`${comments}\n`] : [];
}

/**
 * The findings of `audit`, as they are met, for input of any size.
 *
 * @example for await (const { line, message } of auditStream(response)) console.warn(line, message);
 */
export function auditStream(source: Source, options: TextStreamOptions = {}): AsyncIterableIterator<Finding> {
  checkOptions(options, { ...TEXT_RULES, ...STREAM_RULES }, 'auditStream');
  return scanSource(source, options, {}, (scanner) => new Auditor(scanner));
}
