import { flatten } from '../engine.js';
import { Scanner } from '../grammar/scanner.js';
import * as Token from '../grammar/token.js';
import { closes, opens } from '../grammar/token.js';
import { indentOf } from '../kernel/layout.js';
import { sortKeys } from '../outline/sort-keys.js';
import { CommentedLayout } from './format-comments.js';

type Indent = number | string | null | undefined;

const PIECE_LENGTH = 1 << 15;

/**
 * Lays out the tokens of a scanner that has `punctuation` on, for as long as it has any. White space is written
 * with the token that it precedes. Each document of a sequence ends in a line feed.
 */
export class Formatter {
  private readonly scanner: Scanner;
  private readonly indent: string;
  private readonly commented: CommentedLayout | undefined;
  private readonly lineStarts: string[] = [];
  private previous = Token.END;

  constructor(scanner: Scanner, indent: Indent) {
    this.scanner = scanner;
    this.indent = indentOf({ indent });
    if (scanner.syntax === 'jsonc' || scanner.syntax === 'json5') {
      this.commented = new CommentedLayout(scanner, this.indent !== '', (level) => this.lineStart(level));
    }
  }

  /** The result in pieces, up to where the scanner is at its end or needs more text. */
  *read(): Generator<string, void> {
    for (let isFull = true; isFull; ) {
      const piece = this.commented ? this.nextCommentedPiece(this.commented) : this.nextPiece();
      isFull = piece.length >= PIECE_LENGTH;
      // Deep lines go on sharing their indentation, or a few kB of brackets would fill the memory.
      if (piece) yield this.lineStarts.length * this.indent.length > 1000 ? piece : flatten(piece);
    }
  }

  private nextPiece(): string {
    const { scanner } = this;
    const { text, sequence } = scanner;
    let out = '';
    // Tokens that touch, and are to stay so, are copied together.
    let from = scanner.end;
    let to = from;
    while (out.length + (to - from) < PIECE_LENGTH) {
      const token = scanner.next();
      if (token <= Token.MORE) break;
      const space = this.indent && this.spaceBefore(token);
      if (space || scanner.start !== to) {
        out = out + text.slice(from, to) + space;
        from = scanner.start;
      }
      to = scanner.end;
      if (sequence && scanner.depth === 0) {
        out = `${out}${text.slice(from, to)}\n`;
        from = to;
      }
    }
    return out + text.slice(from, to);
  }

  private nextCommentedPiece(layout: CommentedLayout): string {
    let out = '';
    while (out.length < PIECE_LENGTH) {
      const from = this.scanner.end;
      const token = this.scanner.next();
      out += layout.put(token, from);
      if (token <= Token.MORE) break;
    }
    return out;
  }

  private spaceBefore(token: number): string {
    const { previous } = this;
    this.previous = token;
    const startsLine = closes(token) ? !opens(previous) : opens(previous) || previous === Token.COMMA;
    if (startsLine) return this.lineStart(opens(token) ? this.scanner.depth - 1 : this.scanner.depth);
    return previous === Token.COLON ? ' ' : '';
  }

  private lineStart(level: number): string {
    this.lineStarts[level] ??= `\n${this.indent.repeat(level)}`;
    return this.lineStarts[level];
  }
}

/** A `Formatter` that sorts keys. It holds each document until it ends. */
export class SortingFormatter {
  private readonly scanner: Scanner;
  private readonly sorted: Scanner;
  private readonly formatter: Formatter;
  /** The text of the open document that the scanner has let go of. */
  private held = '';

  constructor(scanner: Scanner, indent: Indent) {
    this.scanner = scanner;
    this.sorted = new Scanner({ syntax: scanner.syntax, sequence: scanner.sequence, punctuation: true });
    this.formatter = new Formatter(this.sorted, indent);
  }

  *read(): Generator<string, void> {
    const { scanner } = this;
    let from = scanner.end;
    let token = scanner.next();
    for (; token > Token.MORE; token = scanner.next()) {
      if (opens(token) && scanner.depth === 1) {
        yield* this.write(scanner.text.slice(from, scanner.start), false);
        from = scanner.start;
      } else if (closes(token) && scanner.depth === 0) {
        yield* this.write(sortKeys(this.hold(scanner.text.slice(from, scanner.end)), scanner.syntax), false);
        this.held = '';
        from = scanner.end;
      }
    }
    const rest = scanner.text.slice(from, scanner.end);
    if (scanner.depth > 0) this.hold(rest);
    else yield* this.write(rest, token === Token.END);
  }

  private hold(text: string): string {
    try {
      this.held += text;
    } catch {
      throw this.scanner.error('limit', 'The document is too long to sort its keys', 'Format it without sorting.');
    }
    return this.held;
  }

  private write(text: string, final: boolean): Iterable<string> {
    this.sorted.feed(text, final);
    return this.formatter.read();
  }
}
