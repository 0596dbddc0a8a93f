// Failures and warnings in the command's words.

import { getSystemErrorMap } from 'node:util';
import { JsonError } from '../../index.js';
import { excerptOf } from '../../stream/index.js';
import { type Channel, paint, printable, STDERR, shortened, UNPRINTABLE } from './terminal.js';

export const EXIT_BAD_INPUT = 1;
/** Wrong arguments, or a file that cannot be read or written. */
export const EXIT_TROUBLE = 2;
/** What a shell reports of any program whose reader has gone: 128 and the number of SIGPIPE. */
export const EXIT_PIPE_CLOSED = 141;

/** A failure that is the command's own, not the library's. */
export class CommandError extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode: number = EXIT_TROUBLE) {
    super(message);
    this.exitCode = exitCode;
  }
}

/** The library's remedies name its options; here they are flags, or cannot be had. */
const REWORDINGS: readonly [RegExp, string][] = [
  [/read with syntax: '(\w+)'/, 'use --syntax $1'],
  [/name it: encoding: '([\w-]+)'/, 'name it: --encoding $1'],
  [/^If this is JSON Lines.*/, 'For documents that follow one another use --values, or --lines if each is one line.'],
  [/(spread over lines, use) parseValues/, '$1 --values, or --no-lines if it is one document'],
  [/parseValues( from jsonwright\/stream)?/, '--values'],
  [/use parseStream/, 'use --no-lines'],
  [/set duplicateKeys to .*/, 'choose with --duplicate-keys first or last.'],
  [/Set nonFinite to .*/, 'Choose with --non-finite null, string or literal.'],
  [/limits\.(digits|depth|bytes)/, '--max-$1'],
  [/RFC 8785 has doubles only.*/, 'RFC 8785 has doubles only: use --round for its hash, or --as-written.'],
  [/Canonical JSON has finite numbers only.*/, 'RFC 8785 has finite numbers only: use --as-written.'],
  [/, or call toWellFormed on it/, ', or use --as-written'],
  [/Set orient and typ to/, 'Use --from-option orient=NAME and typ=NAME to say'],
  [/pass the bytes instead/, 'save the file again as UTF-8'],
  [/one that TextDecoder knows/, 'a standard one'],
  [/.*(defineType|jsonwright\/|parse\(stringify).*/, ''],
];

const LONGEST_PATH = 200;
const LONGEST_MESSAGE = 1000;
const SHOWN_BEFORE = 60;
const SHOWN_AFTER = 40;
/** Characters that take two columns in a terminal, and none. As text, so that only a failure pays for compiling. */
const WIDE = String.raw`[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]`;
const COMBINING = String.raw`[\p{Mn}\p{Cf}]`;

/** One character for one, so that the caret stays in place. */
function blotted(text: string): string {
  return text.replaceAll('\t', ' ').replace(UNPRINTABLE, '\ufffd');
}

/** The line at fault, with a caret under the place. */
function quoteLine(error: JsonError): string {
  const excerpt = excerptOf(error);
  if (!excerpt || !(excerpt.before + excerpt.after)) return '';
  const { before, after } = excerpt;
  const left = blotted(before.length > SHOWN_BEFORE ? `…${before.slice(-SHOWN_BEFORE)}` : before);
  const right = blotted(after.length > SHOWN_AFTER ? `${after.slice(0, SHOWN_AFTER)}…` : after);
  const width = [...left.replace(new RegExp(COMBINING, 'gu'), '').replace(new RegExp(WIDE, 'gu'), '  ')].length;
  return `${left}${right}\n${' '.repeat(width)}${paint('^', 'error', STDERR)}\n`;
}

function messageLine(place: string, message: string, channel: Channel, label = ''): string {
  const shown = printable(shortened(message, LONGEST_MESSAGE));
  return `${paint(`${printable(place)}:`, 'place', channel)} ${label}${shown}\n`;
}

function describeJsonError(name: string, error: JsonError): string {
  const { line, column, path, problem } = error;
  const remedy = REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), error.remedy ?? '');
  const message = `${problem}${path && ` at ${shortened(path, LONGEST_PATH)}`}. ${remedy}`.trimEnd();
  return messageLine(line ? `${name}:${line}:${column}` : name, message, STDERR) + quoteLine(error);
}

/** The text and exit code for a failure with the input `name`. A fault of this program is thrown again. */
export function describeFailure(name: string, error: unknown): { text: string; exitCode: number } {
  if (error instanceof JsonError) {
    return { text: describeJsonError(name, error), exitCode: error.code === 'option' ? EXIT_TROUBLE : EXIT_BAD_INPUT };
  }
  if (!(error instanceof CommandError)) throw error;
  return { text: messageLine(name, error.message, STDERR), exitCode: error.exitCode };
}

export function describeWarning(place: string, message: string, channel: Channel): string {
  return messageLine(place, message, channel, `${paint('warning:', 'warning', channel)} `);
}

/** An error of the operating system in plain words, after what was tried; any other error as it is. */
export function asFileError(attempt: string, error: unknown): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return error;
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return new CommandError(`${attempt}: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`);
}
