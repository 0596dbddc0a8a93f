import { builtIn } from '../engine.js';
import { JsonError, type JsonErrorCode } from '../errors/error.js';
import { excerpt, type PathSegment, toPointer } from '../errors/pointer.js';
import { advance, type Position, TEXT_START } from '../errors/position.js';
import { Decimal } from '../numbers/decimal.js';
import * as Char from './characters.js';
import { isJson5Name, JSON5_ESCAPE, JSON5_NUMBER, JSON5_WORD, respellJson5Number, unescapeJson5 } from './json5.js';
import { describeFound, explainNearMiss, type Situation } from './near-miss.js';
import * as Token from './token.js';

export type Syntax = 'json' | 'python' | 'jsonc' | 'json5';

export const CUT_SHORT = 'It was cut short: check that all of it was written and read.';

export const JSON_ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const CUT_ESCAPE = /^\\([ux][\da-fA-F]{0,3})?$/;
/** A stray word is reported once it is whole, so that the message does not depend on where a chunk ends. */
const CUT_WORD = /^(?=.{1,79}$)(?:[-/]?[\w$]* *|[\ud800-\udbff`ï»ÿ]{1,2})$/;
const LINE_END = /[\n\r]/g;
const JSON5_LINE_END = /[\n\r\u2028\u2029]/g;

/**
 * The spelling of single tokens. Each `scan` method looks at the token that begins at `start`, and either
 * sets `end` and returns its kind, or returns `MORE` if the text may yet go on, or throws.
 */
export abstract class Lexer {
  /** The part of the document at hand. */
  text = '';
  /** Whether the document ends where `text` does. */
  final = false;
  /** Where `text` begins in the document. */
  origin: Position = TEXT_START;
  /** The current token's bounds in `text`. */
  start = 0;
  end = 0;
  /** The digits of the current number, unless the syntax is JSON5. */
  readonly decimal = new Decimal();
  readonly maxDigits: number;
  protected readonly json5: boolean;
  private hasEscapes = false;

  constructor(syntax: Syntax, maxDigits: number) {
    this.json5 = syntax === 'json5';
    this.maxDigits = maxDigits;
  }

  abstract path(): PathSegment[];

  /** The value of the current `STRING` or `KEY`. */
  stringValue(): string {
    if (this.hasEscapes || this.json5) return this.decodeString(this.text.slice(this.start, this.end));
    return this.text.slice(this.start + 1, this.end - 1);
  }

  /**
   * The current `INTEGER`, `REAL` or `CONSTANT` in JSON's spelling. With `asDouble` a hex literal that is too large
   * for a double is `1e999`: working out its decimal digits takes more than linear time.
   */
  numberText(asDouble?: boolean): string {
    const literal = this.text.slice(this.start, this.end);
    return this.json5 ? respellJson5Number(literal, asDouble) : literal;
  }

  positionOf(index: number): Position {
    return advance(this.origin, this.text.slice(0, index));
  }

  /** An error at the current token, or at `index`. */
  error(code: JsonErrorCode, problem: string, remedy?: string, index = this.start): JsonError {
    return new JsonError(code, problem, { remedy, path: toPointer(this.path()), ...this.positionOf(index) });
  }

  /** The error for the current `KEY` under `duplicateKeys: 'throw'`. */
  duplicateKey(key: string): JsonError {
    const remedy = "Remove one, or set duplicateKeys to 'first' or 'last'.";
    return this.error('duplicate-key', `Duplicate key ${excerpt(key)}`, remedy);
  }

  /** The value of a whole string or key as it is spelled. */
  decodeString(literal: string): string {
    // A longer slice would keep the whole chunk alive.
    if (!this.json5)
      return literal.length < 15 && !literal.includes('\\') ? literal.slice(1, -1) : builtIn.parse(literal);
    return unescapeJson5(/^["']/.test(literal) ? literal.slice(1, -1) : literal);
  }

  /** Throws for what stands at `index`; at the end of the text, asks for more if there may be any. */
  protected unexpected(index: number, expected: string, situation: Situation = 'other', remedy?: string): number {
    const rest = this.text.slice(index, index + 80);
    if (rest && (this.final || !CUT_WORD.test(rest))) {
      const problem = `Expected ${expected} but found ${describeFound(rest)}`;
      throw this.error('syntax', problem, remedy ?? explainNearMiss(rest, situation), index);
    }
    if (!this.final) {
      this.end = this.start;
      return Token.MORE;
    }
    if (situation === 'start') {
      throw this.error('truncated', 'The input is empty', 'Check that the file or response has a body.', index);
    }
    const problem = `Expected ${expected} but the input ends`;
    throw this.error('truncated', problem, CUT_SHORT, index);
  }

  protected scanString(quote: number): number {
    const text = this.text;
    this.hasEscapes = false;
    let index = this.start + 1;
    while (index < text.length) {
      const code = text.charCodeAt(index);
      if (code === quote) {
        this.end = index + 1;
        return Token.STRING;
      }
      if (code === Char.BACKSLASH) {
        this.hasEscapes = true;
        index = this.endOfEscape(index);
      } else if (code >= Char.SPACE || (this.json5 && code !== Char.LINE_FEED && code !== Char.RETURN)) {
        index++;
      } else {
        return this.unexpected(index, 'a closing quote', 'other', 'Escape control characters, as in \\n and \\t.');
      }
    }
    return this.unexpected(text.length, 'a closing quote');
  }

  /** For an escape that is cut off, the end of the text. */
  private endOfEscape(index: number): number {
    const { text, json5 } = this;
    const pattern = json5 ? JSON5_ESCAPE : JSON_ESCAPE;
    pattern.lastIndex = index;
    if (pattern.test(text)) return pattern.lastIndex;
    if (CUT_ESCAPE.test(text.slice(index, index + 7)) && (json5 || text[index + 1] !== 'x')) return text.length;
    throw this.error('syntax', 'Invalid escape in a string', 'Write a backslash as \\\\.', index);
  }

  protected scanNumber(): number {
    const end = this.decimal.scan(this.text, this.start);
    if (end >= 0) return this.endNumber(end, this.decimal.isInteger ? Token.INTEGER : Token.REAL);
    if (this.text[~end] === '0')
      throw this.error('syntax', 'A number has a leading zero', 'Drop the zero, or quote the number.');
    // The limit comes first, as it does when a chunk ends before this place.
    if (~end - this.start > this.maxDigits) this.checkDigits(~end);
    return this.unexpected(~end, 'a digit');
  }

  /** `END` if the text is not even the start of the word. */
  protected scanWord(word: string, token: number): number {
    const { text, start } = this;
    if (text.startsWith(word, start)) {
      this.end = start + word.length;
      return token;
    }
    const isCut = start + word.length > text.length && word.startsWith(text.slice(start));
    return isCut ? this.unexpected(text.length, `'${word}'`) : Token.END;
  }

  protected scanComment(): number {
    const { text, start } = this;
    const opening = text[start + 1];
    if (opening === '*') {
      const close = text.indexOf('*/', start + 2);
      if (close < 0) return this.unexpected(text.length, "'*/'");
      this.end = close + 2;
    } else if (opening === '/') {
      const lineEnd = this.json5 ? JSON5_LINE_END : LINE_END;
      lineEnd.lastIndex = start;
      this.end = lineEnd.exec(text)?.index ?? text.length;
      if (this.end === text.length && !this.final) return this.unexpected(this.end, '');
    } else {
      return this.unexpected(start + 1, "'/' or '*'");
    }
    return Token.COMMENT;
  }

  /** A JSON5 number or bare key; `END` if it is neither. */
  protected scanJson5Word(isKey: boolean): number {
    JSON5_WORD.lastIndex = this.start;
    const word = JSON5_WORD.exec(this.text)?.[0] ?? '';
    const end = this.start + word.length;
    const isValid = isKey ? isJson5Name(word) : JSON5_NUMBER.test(word);
    if (end === this.text.length && !(isValid && this.final)) return this.unexpected(end, isKey ? 'a key' : 'a value');
    if (!isValid) return Token.END;
    if (isKey || /[NI]/.test(word)) {
      this.end = end;
      return isKey ? Token.STRING : Token.CONSTANT;
    }
    return this.endNumber(end, /^[+-]?(0x|\d+$)/i.test(word) ? Token.INTEGER : Token.REAL);
  }

  private endNumber(end: number, token: number): number {
    if (end - this.start > this.maxDigits) this.checkDigits(end);
    if (end === this.text.length && !this.final) return this.unexpected(end, '');
    this.end = end;
    return token;
  }

  private checkDigits(end: number): void {
    // Signs, the point and the exponent mark are four characters at most.
    const head = this.text.slice(this.start, Math.min(end, this.start + this.maxDigits + 5));
    if (head.replace(/x/i.test(head) ? /[+-]/ : /[.+e-]/gi, '').length > this.maxDigits) {
      throw this.error('limit', `A number has more than ${this.maxDigits} digits`, 'Raise limits.digits to read it.');
    }
  }
}
