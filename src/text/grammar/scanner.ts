import type { PathSegment } from '../errors/pointer.js';
import * as Char from './characters.js';
import { codeAt, isDigit, isSpace } from './characters.js';
import { JSON5_SPACE } from './json5.js';
import { CUT_SHORT, Lexer, type Syntax } from './lexer.js';
import * as Token from './token.js';

export interface ScannerOptions {
  readonly syntax?: Syntax | undefined;
  readonly maxDepth?: number | undefined;
  readonly maxDigits?: number | undefined;
  /** Also give `COMMA`, `COLON` and `COMMENT` tokens. */
  readonly punctuation?: boolean | undefined;
  /** Take any number of documents, one after another, with or without the record separators of RFC 7464. */
  readonly sequence?: boolean | undefined;
}

// What the grammar allows next.
const DOCUMENT = 0;
const MEMBER_VALUE = 1;
const FIRST_ELEMENT = 2;
const NEXT_ELEMENT = 3;
const FIRST_KEY = 4;
const NEXT_KEY = 5;
const COLON = 6;
const SEPARATOR = 7;

/** In place of a token, for a character that only takes up room. */
const SKIPPED = Token.COMMENT + 1;

/** The step of an object before its first key and after each comma. */
const NO_KEY = -1;

/**
 * The grammar, as a pull scanner that can stop between any two characters. Reading, formatting, auditing
 * and streaming all go through it. It does not recurse, so any depth takes linear time.
 */
export class Scanner extends Lexer {
  /** How many containers are open. */
  depth = 0;
  readonly syntax: Syntax;
  readonly sequence: boolean;
  private expecting = DOCUMENT;
  private inArray = false;
  /** For each open container, from 1: whether it is an array. */
  private readonly arrays: boolean[] = [false];
  /** For each open container, from 1: the index, or where the key starts in `text`, or the key itself. */
  private readonly steps: PathSegment[] = [0];
  private readonly keyEnds: number[] = [0];
  /** The outermost level whose key may still be an offset into `text`. */
  private firstUndecoded = 1;
  private readonly lenient: boolean;
  private readonly constants: boolean;
  private readonly maxDepth: number;
  private readonly punctuation: boolean;

  /** Give the whole `text` here, or leave it out and `feed` it in parts. */
  constructor(options: ScannerOptions, text?: string) {
    const { syntax = 'json' } = options;
    super(syntax, options.maxDigits ?? Infinity);
    this.syntax = syntax;
    this.lenient = syntax === 'jsonc' || syntax === 'json5';
    this.constants = syntax === 'python';
    this.maxDepth = options.maxDepth ?? Infinity;
    this.punctuation = options.punctuation ?? false;
    this.sequence = options.sequence ?? false;
    if (text !== undefined) {
      this.text = text;
      this.final = true;
    }
  }

  /** Lets go of the text before `end` and appends `more`. */
  feed(more: string, final: boolean): void {
    for (let level = this.firstUndecoded; level <= this.depth; level++)
      this.steps[level] = this.stepAt(level) ?? NO_KEY;
    this.firstUndecoded = this.depth + 1;
    this.origin = this.positionOf(this.end);
    // `join` makes a flat string, which is quicker to index than the pair that `+` makes.
    this.text = this.end < this.text.length ? [this.text.slice(this.end), more].join('') : more;
    this.start = this.end = 0;
    this.final = final;
  }

  /** Goes on at `end`, past `count` more elements after a whole one, which the caller has checked. */
  passElements(end: number, count: number): void {
    if (count) (this.steps[this.depth] as number) += count;
    this.end = end;
  }

  /** The keys and indices that lead to the current token. */
  path(): PathSegment[] {
    const path: PathSegment[] = [];
    for (let level = 1; level <= this.depth; level++) {
      const step = this.stepAt(level);
      if (step !== undefined && !(level === this.depth && this.expecting === FIRST_ELEMENT)) path.push(step);
    }
    return path;
  }

  /** The current key or index in the container at `level`, counted from 1. */
  stepAt(level: number): PathSegment | undefined {
    const step = this.steps[level] as PathSegment;
    if (this.arrays[level] || typeof step === 'string') return step;
    return step === NO_KEY ? undefined : this.decodeString(this.text.slice(step, this.keyEnds[level]));
  }

  /** Moves to the next token and returns its kind. */
  next(): number {
    const text = this.text;
    let token: number;
    for (let index = this.end; ; index = token === Token.COMMENT ? this.end : index + 1) {
      let code = codeAt(text, index);
      while (code <= Char.SPACE && isSpace(code)) code = codeAt(text, ++index);
      this.start = index;
      const { expecting } = this;
      if (this.lenient && this.isCommentOrSpace(code)) token = code === Char.SLASH ? this.scanComment() : this.skip();
      else if (expecting === SEPARATOR) token = this.separator(code);
      else if (expecting === COLON) token = this.colon(code);
      else if (expecting >= FIRST_KEY) return this.key(code);
      else if (expecting !== DOCUMENT) return this.value(code);
      else token = this.document(code);
      if (token < Token.COMMA || (this.punctuation && token !== SKIPPED)) return token;
    }
  }

  private isCommentOrSpace(code: number): boolean {
    const isRare = this.json5 && (code < Char.SPACE || code > 127);
    return code === Char.SLASH || (isRare && JSON5_SPACE.test(this.text.charAt(this.start)));
  }

  private skip(): number {
    this.end = this.start + 1;
    return SKIPPED;
  }

  private separator(code: number): number {
    if (this.depth === 0) {
      if (code === Char.NONE && this.final) return Token.END;
      return this.sequence
        ? this.document(code)
        : this.unexpected(this.start, 'the end of the input', 'after-document');
    }
    if (code !== Char.COMMA) return this.close(code);
    this.expecting = this.inArray ? NEXT_ELEMENT : NEXT_KEY;
    this.steps[this.depth] = this.inArray ? (this.steps[this.depth] as number) + 1 : NO_KEY;
    this.end = this.start + 1;
    return Token.COMMA;
  }

  private colon(code: number): number {
    if (code !== Char.COLON) return this.unexpected(this.start, "':'");
    this.expecting = MEMBER_VALUE;
    this.end = this.start + 1;
    return Token.COLON;
  }

  private document(code: number): number {
    this.expecting = DOCUMENT;
    if (this.sequence && code === Char.RECORD_SEPARATOR) return this.skip();
    // Editors take a JSONC file that has no value yet, so the formatter does too.
    const mayBeEmpty = this.sequence || (this.punctuation && this.syntax === 'jsonc');
    if (mayBeEmpty && code === Char.NONE && this.final) return Token.END;
    const token = this.value(code);
    const isNumber = token === Token.INTEGER || token === Token.REAL;
    if (isNumber && this.sequence && codeAt(this.text, this.end) === Char.RECORD_SEPARATOR) {
      throw this.error('truncated', 'A number has no line feed after it', CUT_SHORT);
    }
    return token;
  }

  private key(code: number): number {
    let token = Token.END;
    if (code === Char.QUOTE || (this.json5 && code === Char.APOSTROPHE)) token = this.scanString(code);
    else if (code === Char.CLOSE_BRACE && (this.expecting === FIRST_KEY || this.lenient)) return this.close(code);
    else if (this.json5) token = this.scanJson5Word(true);
    if (token === Token.END) {
      return this.unexpected(this.start, 'a key in double quotes', this.expecting === NEXT_KEY ? 'after-comma' : 'key');
    }
    if (token === Token.MORE) return token;
    this.steps[this.depth] = this.start;
    this.keyEnds[this.depth] = this.end;
    if (this.depth < this.firstUndecoded) this.firstUndecoded = this.depth;
    this.expecting = COLON;
    return Token.KEY;
  }

  private value(code: number): number {
    let token: number;
    if (code === Char.QUOTE) token = this.scanString(code);
    else if ((isDigit(code) || (code === Char.MINUS && !this.constants)) && !this.json5) token = this.number();
    else if (code === Char.OPEN_BRACE || code === Char.OPEN_BRACKET) return this.open(code === Char.OPEN_BRACKET);
    else if (code === Char.CLOSE_BRACKET && this.mayCloseArray()) return this.close(code);
    else token = this.rarerValue(code);
    if (token !== Token.MORE) this.expecting = SEPARATOR;
    return token;
  }

  private number(): number {
    // Reported from its sign, so that the message can name the whole word.
    if (codeAt(this.text, this.start + 1) > Char.NINE && this.text[this.start] === '-') return this.noValue();
    return this.scanNumber();
  }

  private rarerValue(code: number): number {
    let token = Token.END;
    if (code === Char.LOWER_T) token = this.scanWord('true', Token.TRUE);
    else if (code === Char.LOWER_F) token = this.scanWord('false', Token.FALSE);
    else if (code === Char.LOWER_N) token = this.scanWord('null', Token.NULL);
    else if (code === Char.NONE) token = Token.END;
    else if (this.json5) token = code === Char.APOSTROPHE ? this.scanString(code) : this.scanJson5Word(false);
    else if (this.constants && code === Char.MINUS) token = this.scanWord('-Infinity', Token.CONSTANT) || this.number();
    else if (this.constants) token = this.scanWord('NaN', Token.CONSTANT) || this.scanWord('Infinity', Token.CONSTANT);
    return token === Token.END ? this.noValue() : token;
  }

  private noValue(): number {
    const situation = this.expecting === NEXT_ELEMENT ? 'after-comma' : 'other';
    return this.unexpected(this.start, 'a value', this.expecting === DOCUMENT ? 'start' : situation);
  }

  private mayCloseArray(): boolean {
    return this.expecting === FIRST_ELEMENT || (this.lenient && this.expecting === NEXT_ELEMENT);
  }

  private open(isArray: boolean): number {
    if (this.depth >= this.maxDepth) {
      throw this.error('limit', `Nesting is deeper than ${this.maxDepth}`, 'Raise limits.depth to read it.');
    }
    const depth = ++this.depth;
    this.arrays[depth] = this.inArray = isArray;
    this.steps[depth] = isArray ? 0 : NO_KEY;
    this.keyEnds[depth] = 0;
    this.expecting = isArray ? FIRST_ELEMENT : FIRST_KEY;
    this.end = this.start + 1;
    return isArray ? Token.BEGIN_ARRAY : Token.BEGIN_OBJECT;
  }

  private close(code: number): number {
    const isArray = this.inArray;
    if (code !== (isArray ? Char.CLOSE_BRACKET : Char.CLOSE_BRACE)) {
      return this.unexpected(this.start, isArray ? "',' or ']'" : "',' or '}'");
    }
    this.inArray = this.arrays[--this.depth] as boolean;
    this.expecting = SEPARATOR;
    this.end = this.start + 1;
    return isArray ? Token.END_ARRAY : Token.END_OBJECT;
  }
}
