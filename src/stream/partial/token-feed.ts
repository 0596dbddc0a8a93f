import * as Char from '../../text/grammar/characters.js';
import type { Scanner } from '../../text/grammar/scanner.js';

/** An escape at the end of a text that more text could still change. */
const CUT_ESCAPE = /\\(?:u[\da-fA-F]{0,3}|x[\da-fA-F]?|[0\r])?$/;
const LONGEST_CUT_ESCAPE = 5;
const NOT_PLAIN = /[^ -\uffff]|["'\\]/;

/** An unfinished token of up to this length is simply scanned again with each chunk. */
const SHORT_TOKEN = 256;

/**
 * Feeds a scanner in linear time, though it starts an unfinished token over. What it has checked of a string is
 * taken away from it. The text of any other long token is kept back until that has ended or has doubled.
 */
export class TokenFeed {
  private readonly scanner: Scanner;
  /** What the scanner needs to go on in a string whose start was taken: the quote, and an escape that was cut. */
  private resumption = '';
  /** How much of that string the scanner was never given. */
  private skipped = 0;
  private kept = '';
  /** The last character of `kept`, which may be half of an escape or of a comment's end. */
  private carried = '';

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  /** Whether the scanner has stopped in a string or a quoted key. */
  get isInString(): boolean {
    const code = Char.codeAt(this.scanner.text, this.scanner.end);
    return code === Char.QUOTE || (code === Char.APOSTROPHE && this.scanner.syntax === 'json5');
  }

  /** Whether `text` only adds plain characters to the open string. If so the scanner need not see it. */
  skips(text: string): boolean {
    if (this.resumption.length !== 1 || NOT_PLAIN.test(text)) return false;
    this.skipped += text.length;
    return true;
  }

  /** Whether `text` has to wait for more. If so it is kept. */
  keeps(text: string): boolean {
    const { scanner } = this;
    const unfinished = scanner.text.length - scanner.end;
    if (unfinished <= SHORT_TOKEN || this.kept.length + text.length >= unfinished) return false;
    if (this.endsIn(text)) return false;
    this.kept += text;
    return true;
  }

  feed(text: string, final: boolean): void {
    const { scanner, resumption } = this;
    try {
      scanner.feed(resumption + this.kept + text, final);
    } catch {
      throw scanner.error('limit', 'A token is longer than a string can be', 'Have it written in parts.');
    }
    this.resumption = this.kept = '';
    if (!resumption) return;
    const { offset, line, column } = scanner.origin;
    const shift = this.skipped - resumption.length;
    scanner.origin = { offset: offset + shift, line, column: column + shift };
    this.skipped = 0;
  }

  /** Takes the whole characters and escapes of the string in which the scanner has stopped. */
  takeString(): string {
    const { scanner } = this;
    const { text, end: start } = scanner;
    const quote = text[start] as string;
    scanner.end = text.length;
    if (!text.includes('\\', start)) {
      this.resumption = quote;
      return text.slice(start + 1);
    }
    const cut = startOfCutEscape(text, start);
    this.resumption = quote + text.slice(cut);
    return scanner.decodeString(text.slice(start, cut) + quote);
  }

  /** Whether the unfinished comment, key or word ends in `text`. */
  private endsIn(text: string): boolean {
    const { text: scanned, end: start, syntax } = this.scanner;
    if (scanned.startsWith('//', start)) return (syntax === 'json5' ? /[\n\r\u2028\u2029]/ : /[\n\r]/).test(text);
    const isComment = scanned[start] === '/';
    if (!isComment && !this.isInString) return /[\s,:\]}/]/.test(text);
    const body = (this.kept ? this.carried : scanned.slice(start + (isComment ? 2 : 1))) + text;
    const plain = isComment ? body : body.replace(/\\./gs, '');
    this.carried = plain.slice(-1);
    return plain.includes(isComment ? '*/' : (scanned[start] as string));
  }
}

/** The end of the text if no escape is cut there. */
function startOfCutEscape(text: string, start: number): number {
  const tail = Math.max(start, text.length - LONGEST_CUT_ESCAPE);
  const found = text.slice(tail).search(CUT_ESCAPE);
  if (found < 0) return text.length;
  let first = tail + found;
  while (text[first - 1] === '\\') first--;
  return (tail + found - first) % 2 === 0 ? tail + found : text.length;
}
