import { joinBytes } from '../../text/encodings/utf8.js';
import { BOOLEAN, checkOptions, FUNCTION, type OptionRules } from '../../text/errors/check-options.js';
import { JsonError } from '../../text/errors/error.js';
import type { Position } from '../../text/errors/position.js';
import { Scanner, type ScannerOptions } from '../../text/grammar/scanner.js';
import { layoutTask } from '../../text/kernel/layout.js';
import type { Job } from '../../text/kernel/pump.js';
import { Auditor, auditJob, type Finding } from '../../text/tools/audit.js';
import {
  FORMAT_RULES,
  type FormatOptions,
  formatterFor,
  TEXT_RULES,
  type TextOptions,
} from '../../text/tools/format.js';
import { readerFor } from '../fast/kernel-reader.js';
import { FRAMING_FLAGS, textOf } from '../fast/select-jobs.js';
import { type Abortable, SIGNAL_RULES } from '../options.js';
import type { Framing } from '../select/query.js';
import type { Source } from '../source.js';
import { DocumentStage, type TokenReader } from './document-stage.js';
import { type BadLineHook, LineStage, scanLine } from './line-stage.js';
import { Results } from './results.js';
import type { Stage } from './stage.js';

export interface TextStreamOptions extends TextOptions, Abortable {
  /** The input is JSON Lines. */
  lines?: boolean | undefined;
  /** The input is any number of documents that follow one another, as for `parseValues`. */
  values?: boolean | undefined;
  /** With `lines` and this hook, a bad line is reported and passed over. */
  onError?: BadLineHook | undefined;
}

export interface FormatStreamOptions extends FormatOptions, TextStreamOptions {}

export const FRAMING_RULES: OptionRules = { lines: BOOLEAN, values: BOOLEAN, onError: FUNCTION, ...SIGNAL_RULES };

export function framingOf({ lines, values, onError }: TextStreamOptions): Framing {
  if (lines && values) {
    throw new JsonError('option', "The options 'lines' and 'values' exclude each other", { remedy: 'Set one.' });
  }
  if (onError && !lines) {
    throw new JsonError('option', "The option 'onError' is for JSON Lines", { remedy: 'Set lines: true.' });
  }
  return lines ? 'lines' : values ? 'values' : 'document';
}

function scanningStage<T>(
  { syntax, lines, values, onError }: TextStreamOptions,
  scanning: ScannerOptions,
  readerOf: (scanner: Scanner) => TokenReader<T>,
  readBlank?: (line: string) => Iterable<T>,
): Stage<T> {
  const options = { ...scanning, syntax, sequence: values };
  if (lines) {
    const readLine = (line: string, start: Position): Iterable<T> => readerOf(scanLine(options, line, start)).read();
    return new LineStage(readLine, syntax, onError, readBlank);
  }
  const scanner = new Scanner(options);
  return new DocumentStage(scanner, readerOf(scanner));
}

/** `finish` makes a result of each piece of text. */
function formattingStage<T>(options: FormatStreamOptions, finish: (piece: string) => T): Stage<T> {
  const readerOf = (scanner: Scanner): TokenReader<T> => {
    const formatter = formatterFor(scanner, options);
    let skipsToQuote = false;
    return {
      *read() {
        if (options.lines) return yield finish(`${[...formatter.read()].join('')}\n`);
        for (const piece of formatter.read()) {
          yield finish(skipsToQuote ? piece.slice(piece.indexOf('"') + 1) : piece);
          skipsToQuote = false;
        }
      },
      catchUp(isInString) {
        for (const _ of formatter.read());
        skipsToQuote = isInString;
      },
    };
  };
  // A line without a value is kept if it has comments.
  const keepComments = (line: string): T[] => (line.trim() ? [finish(`${line.trim()}\n`)] : []);
  return scanningStage(options, { punctuation: true }, readerOf, keepComments);
}

/**
 * The text of `format` as UTF-8, in pieces of any length. From bytes to bytes it is quickest.
 *
 * @example await pipeline(formatStream(process.stdin, { indent: 2, output: 'bytes' }), process.stdout);
 */
export function formatStream(
  source: Source,
  options: FormatStreamOptions & { output: 'bytes' },
): AsyncIterableIterator<Uint8Array>;
/**
 * The text of `format`, in pieces, for input of any size. With `lines` or `values` a line feed follows each document,
 * and with `lines` each piece is one document.
 *
 * @example await pipeline(formatStream(process.stdin, { indent: 2 }), process.stdout);
 */
export function formatStream(
  source: Source,
  options?: FormatStreamOptions & { output?: 'text' | undefined },
): AsyncIterableIterator<string>;
export function formatStream(
  source: Source,
  options: FormatStreamOptions & { output?: 'text' | 'bytes' | undefined } = {},
): AsyncIterableIterator<string | Uint8Array> {
  checkOptions(options, { ...FORMAT_RULES, ...FRAMING_RULES, output: ['text', 'bytes'] }, 'formatStream');
  const { lines, indent, output, encoding, signal } = options;
  const task = layoutTask(options, FRAMING_FLAGS[framingOf(options)]);
  let job: Job<string | Uint8Array> | undefined;
  if (output === 'bytes') job = task && { task, fromOutput: keepable };
  else if (!lines) job = task && { task, fromOutput: (pieces) => [textOf(pieces)] };
  else if (!indent) job = task && { task, fromOutput: (pieces) => textOf(pieces).split(/(?<=\n)/) };
  const finish = output === 'bytes' ? encode : (piece: string) => piece;
  return new Results(
    source,
    readerFor(() => formattingStage<string | Uint8Array>(options, finish), job, encoding),
    signal,
  );
}

export function encode(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** The machine's output, with a copy of the piece that lies in its memory. */
export function keepable(pieces: Uint8Array[]): Uint8Array[] {
  return pieces.length === 2 ? [joinBytes(pieces)] : pieces.with(-1, (pieces.at(-1) as Uint8Array).slice());
}

/**
 * The findings of `audit`, as they are met, for input of any size.
 *
 * @example for await (const { line, message } of auditStream(response)) console.warn(line, message);
 */
export function auditStream(source: Source, options: TextStreamOptions = {}): AsyncIterableIterator<Finding> {
  checkOptions(options, { ...TEXT_RULES, ...FRAMING_RULES }, 'auditStream');
  const job = auditJob(FRAMING_FLAGS[framingOf(options)]);
  const makeStage = (): Stage<Finding> => scanningStage(options, {}, (scanner) => new Auditor(scanner));
  return new Results(source, readerFor(makeStage, job, options.encoding), options.signal);
}
