import { encodingError } from '../../text/encodings/encoding.js';
import { JsonError, relocate } from '../../text/errors/error.js';
import { advance, type Position, TEXT_START } from '../../text/errors/position.js';
import type { Syntax } from '../../text/grammar/lexer.js';
import { Scanner, type ScannerOptions } from '../../text/grammar/scanner.js';
import * as Token from '../../text/grammar/token.js';
import type { BadBytes } from './decoding.js';
import type { Resumption, Stage } from './stage.js';

/** Told of a line that cannot be read, and given its text up to any invalid byte. To stop, it throws. */
export type BadLineHook = (error: JsonError, line: string) => void;

type LineReader<T> = (line: string, start: Position) => Iterable<T>;

const BYTE_ORDER_MARK = 0xfeff;

/** A scanner for one line, whose positions are those in the whole input. */
export function scanLine(options: ScannerOptions, line: string, start: Position): Scanner {
  const scanner = new Scanner(options, line);
  scanner.origin = start;
  return scanner;
}

/** Gives every error its line, and a remedy that fits JSON Lines. */
function asLineError(error: JsonError, start: Position): JsonError {
  if (!error.line) return relocate(error, start);
  let remedy: string;
  if (error.code === 'truncated') {
    remedy = 'The line is cut short; if the input has documents that are spread over lines, use parseValues.';
  } else if (error.remedy?.includes('parseValues')) {
    remedy = 'A line holds one value, and ends in a line feed; for values that follow one another, use parseValues.';
  } else {
    return error;
  }
  return relocate(error, { remedy });
}

/** Cuts text into lines, and has each one read as a document; blank ones go to `readBlank`, if anywhere. */
export class LineStage<T> implements Stage<T> {
  private readonly readLine: LineReader<T>;
  private readonly syntax: Syntax | undefined;
  private readonly onError: BadLineHook | undefined;
  private readonly readBlank: LineReader<T> | undefined;
  /** Where the current line starts, and as much of it as has come. */
  position = TEXT_START;
  private head = '';
  /** Whether the current line has been reported already. */
  private isSpoilt = false;

  constructor(readLine: LineReader<T>, syntax: Syntax | undefined, onError?: BadLineHook, readBlank?: LineReader<T>) {
    this.readLine = readLine;
    this.syntax = syntax;
    this.onError = onError;
    this.readBlank = readBlank;
  }

  *read(text: string): Generator<T, void> {
    let from = 0;
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', from)) {
      let line = this.joined(text.slice(from, end));
      let start = this.position;
      const { isSpoilt } = this;
      from = end + 1;
      this.position = { offset: start.offset + line.length + 1, line: start.line + 1, column: 1 };
      this.head = '';
      this.isSpoilt = false;
      if (line.endsWith('\r')) line = line.slice(0, -1);
      // Files that were joined end to end keep their marks.
      if (line.charCodeAt(0) === BYTE_ORDER_MARK) {
        line = line.slice(1);
        start = { ...start, offset: start.offset + 1 };
      }
      const readLine = this.isBlank(line) ? this.readBlank : this.readLine;
      if (isSpoilt || !readLine) continue;
      try {
        yield* readLine(line, start);
      } catch (error) {
        if (!(error instanceof JsonError) || error.code === 'option') throw error;
        this.report(asLineError(error, start), line);
      }
    }
    this.head = this.joined(text.slice(from));
  }

  fail({ encoding, isCut, resumes }: BadBytes): Iterable<T> {
    if (this.isSpoilt) return [];
    const error = encodingError(encoding, isCut, advance(this.position, this.head));
    if (!resumes) throw error;
    this.report(error, this.head);
    this.isSpoilt = true;
    return [];
  }

  end(): Iterable<T> {
    return this.read('\n');
  }

  resume({ position }: Resumption): void {
    this.position = position;
  }

  private joined(more: string): string {
    if (this.isSpoilt) return this.head;
    try {
      return this.head + more;
    } catch (cause) {
      const remedy = 'If the input is one document, use parseStream.';
      throw new JsonError('limit', 'A line is longer than a string can be', { remedy, cause, ...this.position });
    }
  }

  /** Comments count as white space where the syntax has them. */
  private isBlank(line: string): boolean {
    if (line.startsWith('{') || !/^[ \t\r]*(\/|$)/.test(line)) return false;
    try {
      return new Scanner({ syntax: this.syntax, sequence: true }, line).next() === Token.END;
    } catch {
      // Reading the line meets the fault again.
      return false;
    }
  }

  private report(error: JsonError, line: string): void {
    if (!this.onError) throw error;
    this.onError(error, line);
  }
}
