import { decodeInput, type Input } from '../encodings/encoding.js';
import { flatten } from '../engine.js';
import { checkOptions, INDENT, type OptionRules, SYNTAX, TEXT } from '../errors/check-options.js';
import { tooLong } from '../errors/error.js';
import type { Syntax } from '../grammar/lexer.js';
import { Scanner } from '../grammar/scanner.js';
import * as Token from '../grammar/token.js';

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
  private readonly isIndenting: boolean;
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
    this.isIndenting = this.indent !== '';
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
    const { scanner } = this;
    const { text } = scanner;
    let out = '';
    // Tokens that touch, and are to stay so, are copied together.
    let from = scanner.end;
    let to = from;
    while (out.length + (to - from) < PIECE_LENGTH) {
      const token = scanner.next();
      const { start } = scanner;
      const needsGap = token === Token.COMMENT || token === Token.MORE;
      this.gapHasBreak = needsGap && (this.gapHasBreak || text.slice(to, start).includes('\n'));
      if (token <= Token.MORE) break;
      const space = token === Token.COMMENT ? this.spaceBeforeComment() : this.spaceBefore(token);
      if (space || start !== to) {
        out = out + text.slice(from, to) + space;
        from = start;
      }
      to = scanner.end;
    }
    return flatten(out + text.slice(from, to));
  }

  private spaceBefore(token: number): string {
    const { previous, afterLineComment } = this;
    const opens = token === Token.BEGIN_OBJECT || token === Token.BEGIN_ARRAY;
    const closes = token === Token.END_OBJECT || token === Token.END_ARRAY;
    const breakLine = closes ? previous !== Token.BEGIN_OBJECT && previous !== Token.BEGIN_ARRAY : this.breakLine;
    this.breakLine = opens || token === Token.COMMA;
    this.afterLineComment = false;
    this.previous = token;
    if (!this.isIndenting && !afterLineComment) return '';
    if (breakLine || afterLineComment) return this.lineStart(opens ? this.scanner.depth - 1 : this.scanner.depth);
    return previous === Token.COLON || (previous === Token.COMMENT && token < Token.COMMA) ? ' ' : '';
  }

  /** A comment keeps to its own line or to the end of one, as it stood. */
  private spaceBeforeComment(): string {
    const { text, start, depth } = this.scanner;
    let space = '';
    if (this.previous === Token.END) this.breakLine = true;
    else if (this.afterLineComment || (this.isIndenting && this.gapHasBreak)) space = this.lineStart(depth);
    else if (this.isIndenting) space = ' ';
    this.afterLineComment = text[start + 1] === '/';
    this.gapHasBreak = false;
    this.previous = Token.COMMENT;
    return space;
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
