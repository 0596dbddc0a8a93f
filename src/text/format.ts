import { checkOptions, INDENT, type OptionRules, SYNTAX, TEXT } from './check-options.js';
import { decodeInput, type Input, tooLong } from './encoding.js';
import type { Syntax } from './lexer.js';
import { flatten } from './rope.js';
import { Scanner } from './scanner.js';
import * as Token from './token.js';

export interface TextOptions {
  syntax?: Syntax | undefined;
  /** The legacy encoding of an input in bytes, such as `'windows-1252'`. */
  encoding?: string | undefined;
}

export interface FormatOptions extends TextOptions {
  /** Spaces or white space for each level. Without it, or with 0, the result is compact. */
  indent?: number | string | null | undefined;
}

export const TEXT_RULES: OptionRules = { syntax: SYNTAX, encoding: TEXT };
export const FORMAT_RULES: OptionRules = { ...TEXT_RULES, indent: INDENT };

const PIECE_LENGTH = 1 << 15;

/** Lays out the tokens of a scanner that has `punctuation` on, for as long as it has any. */
export class Formatter {
  private readonly scanner: Scanner;
  private readonly indent: string;
  private readonly lineStarts: string[] = [];
  /** Whether the next token starts a line. */
  private breakLine = false;
  private previous = Token.END;
  private afterLineComment = false;
  /** Whether a line ended in the white space that the scanner has let go of since the last token. */
  private gapHasBreak = false;

  constructor(scanner: Scanner, indent: FormatOptions['indent']) {
    this.scanner = scanner;
    this.indent = typeof indent === 'number' ? ' '.repeat(indent) : (indent ?? '');
  }

  /** The result in pieces, up to where the scanner is at its end or needs more text. */
  *read(): Generator<string, void> {
    for (let isFull = true; isFull; ) {
      const piece = this.nextPiece();
      isFull = piece.length >= PIECE_LENGTH;
      if (piece) yield piece;
    }
  }

  private nextPiece(): string {
    const { scanner, indent } = this;
    let out = '';
    while (out.length < PIECE_LENGTH) {
      const gapStart = scanner.end;
      const token = scanner.next();
      const needsGap = token === Token.COMMENT || token === Token.MORE;
      this.gapHasBreak = needsGap && (this.gapHasBreak || scanner.text.slice(gapStart, scanner.start).includes('\n'));
      if (token <= Token.MORE) break;
      const opens = token === Token.BEGIN_OBJECT || token === Token.BEGIN_ARRAY;
      const level = opens ? scanner.depth - 1 : scanner.depth;
      if (token === Token.COMMENT) {
        out += this.comment(level, this.gapHasBreak);
        this.gapHasBreak = false;
        continue;
      }
      if (token === Token.END_OBJECT || token === Token.END_ARRAY) {
        this.breakLine = this.previous !== Token.BEGIN_OBJECT && this.previous !== Token.BEGIN_ARRAY;
      }
      if (this.afterLineComment || (indent && this.breakLine)) out += this.lineStart(level);
      else if (indent && (this.previous === Token.COLON || (this.previous === Token.COMMENT && token < Token.COMMA))) {
        out += ' ';
      }
      out += scanner.text.slice(scanner.start, scanner.end);
      this.breakLine = opens || token === Token.COMMA;
      this.afterLineComment = false;
      this.previous = token;
    }
    return flatten(out);
  }

  /** A comment keeps to its own line or to the end of one, as it stood. */
  private comment(level: number, onOwnLine: boolean): string {
    const text = this.scanner.text.slice(this.scanner.start, this.scanner.end);
    let lead = '';
    if (this.previous === Token.END) this.breakLine = true;
    else if (this.afterLineComment || (this.indent && onOwnLine)) lead = this.lineStart(level);
    else if (this.indent) lead = ' ';
    this.afterLineComment = text[1] === '/';
    this.previous = Token.COMMENT;
    return lead + text;
  }

  private lineStart(level: number): string {
    this.lineStarts[level] ??= `\n${this.indent.repeat(level)}`;
    return this.lineStarts[level];
  }
}

/**
 * Changes white space only: numbers, escapes, key order, repeated keys and comments stay as written.
 *
 * @example format('{ "price": 10.20 }') // {"price":10.20}
 */
export function format(input: Input, options: FormatOptions = {}): string {
  checkOptions(options, FORMAT_RULES, 'format');
  const scanner = new Scanner({ syntax: options.syntax, punctuation: true }, decodeInput(input, options.encoding));
  const formatter = new Formatter(scanner, options.indent);
  let text = '';
  try {
    for (const piece of formatter.read()) text += piece;
  } catch (error) {
    throw error instanceof RangeError ? tooLong(error) : error;
  }
  return text;
}
