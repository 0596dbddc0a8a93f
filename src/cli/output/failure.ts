import { getSystemErrorMap } from 'node:util';
import { JsonError } from '../../index.js';
import { excerptOf } from '../../stream/index.js';

export const EXIT_BAD_INPUT = 1;
/** Wrong arguments, or a file that cannot be read or written. */
export const EXIT_TROUBLE = 2;

/** A failure that is the command's own, not the library's. */
export class CommandError extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode: number) {
    super(message);
    this.exitCode = exitCode;
  }
}

export function indentedLinesError(): CommandError {
  return new CommandError('JSON Lines cannot be indented. Leave out --indent.', EXIT_TROUBLE);
}

/** The library's remedies name its options; here they are flags, or cannot be had. */
const REWORDINGS: readonly [RegExp, string][] = [
  [/read with syntax: '(\w+)'/, 'use --syntax $1'],
  [/name it: encoding: '([\w-]+)'/, 'name it: --encoding $1'],
  [/ or a run of values, use parseLines.*/, ', use --lines.'],
  [/set duplicateKeys to .*/, 'choose with --duplicate-keys first or last.'],
  [/Set nonFinite to .*/, 'Choose with --non-finite null, string or literal.'],
  [/limits\.(digits|depth|bytes)/, '--max-$1'],
  [/RFC 8785 has doubles only: .*/, 'RFC 8785 has doubles only: use --as-written.'],
  [/, or call toWellFormed on it/, ''],
  [/Set orient and typ to/, 'Use --from-option orient=NAME and typ=NAME to say'],
  [/pass the bytes instead/, 'save the file again as UTF-8'],
  [/one that TextDecoder knows/, 'a standard one'],
  [/use parseStream/, 'use --no-lines'],
  [/.*(defineType|jsonwright\/|parse\(stringify).*/, ''],
];

const SHOWN_BEFORE = 60;
const SHOWN_AFTER = 40;
/** Characters that take two columns in a terminal, and none. */
const WIDE = /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/gu;
const COMBINING = /[\p{Mn}\p{Cf}]/gu;

/** A document must not get to send commands to the terminal. */
export function printable(text: string): string {
  return text.replaceAll('\t', ' ').replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** The line at fault, with a caret under the place. */
function quoteLine(error: JsonError): string {
  const excerpt = excerptOf(error);
  if (!excerpt || !(excerpt.before + excerpt.after)) return '';
  const { before, after } = excerpt;
  const left = printable(before.length > SHOWN_BEFORE ? `…${before.slice(-SHOWN_BEFORE)}` : before);
  const right = printable(after.length > SHOWN_AFTER ? `${after.slice(0, SHOWN_AFTER)}…` : after);
  const width = [...left.replace(COMBINING, '').replace(WIDE, '  ')].length;
  return `${left}${right}\n${' '.repeat(width)}^\n`;
}

function describeJsonError(name: string, error: JsonError): string {
  const { line, column, path, problem } = error;
  const remedy = REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), error.remedy ?? '');
  const where = path ? ` at ${path.length > 200 ? `…${path.slice(-200)}` : path}` : '';
  const message = `${line ? `${name}:${line}:${column}` : name}: ${problem}${where}. ${remedy}`;
  return `${printable(message.trimEnd())}\n${quoteLine(error)}`;
}

/** The text and exit code for a failure with the input `name`. A fault of this program is thrown again. */
export function describeFailure(name: string, error: unknown): { text: string; exitCode: number } {
  if (error instanceof JsonError) {
    return { text: describeJsonError(name, error), exitCode: error.code === 'option' ? EXIT_TROUBLE : EXIT_BAD_INPUT };
  }
  if (error instanceof CommandError)
    return { text: `${name}: ${printable(error.message)}\n`, exitCode: error.exitCode };
  throw error;
}

/** An error of the operating system in plain words, after what was tried; any other error as it is. */
export function asFileError(attempt: string, error: unknown): unknown {
  if (!(error instanceof Error && 'syscall' in error)) return error;
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return new CommandError(`${attempt}: ${getSystemErrorMap().get(errno)?.[1] ?? message}.`, EXIT_TROUBLE);
}
