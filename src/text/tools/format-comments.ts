import * as Char from '../grammar/characters.js';
import type { Scanner } from '../grammar/scanner.js';
import * as Token from '../grammar/token.js';
import { closes, opens } from '../grammar/token.js';
import { TextBuilder } from '../outline/text-builder.js';

const LINE_SEPARATOR = 0x2028;
const PARAGRAPH_SEPARATOR = 0x2029;

/** A comment, with the number of line ends in the white space before it. */
interface Comment {
  readonly text: string;
  readonly breaks: number;
}

/** Lays out JSONC and JSON5 token by token: comments keep their lines, and groups keep a blank line between them. */
export class CommentedLayout {
  private readonly scanner: Scanner;
  private readonly isIndenting: boolean;
  private readonly lineStart: (level: number) => string;
  /** The line ends since the last token. */
  private breaks = 0;
  private breaksBeforeComma = 0;
  private isAfterReturn = false;
  /** The last token that was written and was no comment; `END` at the start of a document. */
  private previous = Token.END;
  /** The last comment, if nothing was written after it. */
  private comment: 'line' | 'block' | undefined;
  /** Whether the line so far has only comments. */
  private isCommentLine = false;
  private isAtStart = true;
  /** The comments after a member, until it is known whether a comma has to go before them. */
  private held: Comment[] = [];

  constructor(scanner: Scanner, isIndenting: boolean, lineStart: (level: number) => string) {
    this.scanner = scanner;
    this.isIndenting = isIndenting;
    this.lineStart = lineStart;
  }

  /** The text to write for the token that the scanner has just given. Its white space starts at `from`. */
  put(token: number, from: number): string {
    this.countBreaks(from);
    if (token <= Token.MORE) return '';
    const { text, start, end, depth, sequence } = this.scanner;
    let spelling = text.slice(start, end);
    // One kind of line end, also inside a comment or a JSON5 string that is continued.
    if (spelling.includes('\r')) spelling = withLineFeeds(spelling);
    const breaks = Math.max(this.breaks, this.breaksBeforeComma);
    this.breaks = this.breaksBeforeComma = 0;
    this.isAfterReturn = false;
    const out = token === Token.COMMENT ? this.putComment(spelling, breaks) : this.putToken(token, spelling, breaks);
    if (depth > 0 || !sequence) return out;
    this.previous = Token.END;
    this.comment = undefined;
    this.isAtStart = true;
    return `${out}\n`;
  }

  private countBreaks(from: number): void {
    const { text, start } = this.scanner;
    for (let index = from; index < start; index++) {
      const code = text.charCodeAt(index);
      const endsLine = code === Char.RETURN || code === LINE_SEPARATOR || code === PARAGRAPH_SEPARATOR;
      if (endsLine || (code === Char.LINE_FEED && !this.isAfterReturn)) this.breaks++;
      this.isAfterReturn = code === Char.RETURN;
    }
  }

  private putComment(text: string, breaks: number): string {
    const { depth } = this.scanner;
    if (!this.isIndenting || depth === 0 || !endsValue(this.previous)) return this.writeComment(text, breaks, depth);
    this.held.push({ text, breaks });
    return '';
  }

  private putToken(token: number, text: string, breaks: number): string {
    const { depth } = this.scanner;
    if (token !== Token.COMMA) return this.release(closes(token) ? depth + 1 : depth) + this.write(token, text, breaks);
    if (breaks === 0 && this.held.every((comment) => comment.breaks === 0)) {
      return this.release(depth) + this.write(token, text, 0);
    }
    // A comma that leads a line goes behind its value, and the line ends before it count for what follows.
    const out = this.write(token, text, 0) + this.release(depth);
    this.breaksBeforeComma = breaks;
    return out;
  }

  private release(level: number): string {
    if (this.held.length === 0) return '';
    const out = new TextBuilder();
    for (const { text, breaks } of this.held) out.add(this.writeComment(text, breaks, level));
    this.held = [];
    return out.text;
  }

  private writeComment(text: string, breaks: number, level: number): string {
    const startsLine = this.comment === 'line' || (this.isIndenting && breaks > 0);
    let space = this.isIndenting ? ' ' : '';
    if (this.isAtStart) space = '';
    else if (startsLine) space = this.newLine(level, breaks);
    this.isCommentLine ||= startsLine || this.isAtStart;
    this.isAtStart = false;
    this.comment = text[1] === '/' ? 'line' : 'block';
    return space + text;
  }

  private write(token: number, text: string, breaks: number): string {
    const space = this.isAtStart ? '' : this.spaceBefore(token, breaks);
    this.previous = token;
    this.comment = undefined;
    this.isCommentLine = this.isAtStart = false;
    return space + text;
  }

  private spaceBefore(token: number, breaks: number): string {
    const { previous, comment } = this;
    if (!this.isIndenting) return comment === 'line' ? '\n' : '';
    const level = opens(token) ? this.scanner.depth - 1 : this.scanner.depth;
    if (closes(token)) return opens(previous) && !comment ? '' : this.lineStart(level);
    const followsMember = previous === Token.COMMA || opens(previous);
    if (comment === 'line' || (this.isCommentLine ? breaks > 0 : followsMember)) return this.newLine(level, breaks);
    return token < Token.COMMA ? ' ' : '';
  }

  /** A blank line stays between two members or comments, but not after an opening bracket or inside a member. */
  private newLine(level: number, breaks: number): string {
    const { previous } = this;
    const mayBeBlank = opens(previous) ? this.comment : previous !== Token.KEY && previous !== Token.COLON;
    return (this.isIndenting && breaks > 1 && mayBeBlank ? '\n' : '') + this.lineStart(level);
  }
}

function endsValue(token: number): boolean {
  return closes(token) || (token > Token.KEY && token < Token.COMMA);
}

function withLineFeeds(text: string): string {
  const out = new TextBuilder();
  let from = 0;
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', from)) {
    out.add(`${text.slice(from, at)}\n`);
    from = text[at + 1] === '\n' ? at + 2 : at + 1;
  }
  return out.text + text.slice(from);
}
