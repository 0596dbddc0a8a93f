import { encodingError } from '../../text/encodings/encoding.js';
import type { Scanner } from '../../text/grammar/scanner.js';
import type { BadBytes } from './decoding.js';
import { NOTHING, type Resumption, type Stage } from './stage.js';

/** Takes the tokens of a scanner for as long as it has any. */
export interface TokenReader<T> {
  read(): Iterable<T>;
  /** Takes tokens whose results have been given already. With `isInString`, so has the start of the next one. */
  catchUp(isInString: boolean): void;
}

/** Sees the text that follows, chunk by chunk, and says whether a token may end in it. */
type Watch = (text: string) => boolean;

/** Scanning an unfinished token of up to this length again costs less than watching for its end. */
const SHORT_TOKEN = 64;

/**
 * Feeds a scanner. The scanner starts an unfinished token over, so text is kept back until the token may have
 * ended or has doubled: that takes linear time, and delays no value.
 */
export class DocumentStage<T> implements Stage<T> {
  private readonly scanner: Scanner;
  private readonly reader: TokenReader<T>;
  private kept: string[] = [];
  private keptLength = 0;
  private mayEndIn: Watch | undefined;

  constructor(scanner: Scanner, reader: TokenReader<T>) {
    this.scanner = scanner;
    this.reader = reader;
  }

  read(text: string): Iterable<T> {
    this.kept.push(text);
    this.keptLength += text.length;
    return this.isInsideToken(text) ? NOTHING : this.feed(false);
  }

  *fail({ encoding, isCut }: BadBytes): Generator<T, void> {
    yield* this.feed(false);
    throw encodingError(encoding, isCut, this.scanner.positionOf(this.scanner.text.length));
  }

  end(): Iterable<T> {
    return this.feed(true);
  }

  resume({ position, parts, isInString }: Resumption): void {
    const { scanner, reader } = this;
    for (const { text, skipped = 0 } of parts) {
      scanner.feed(text, false);
      reader.catchUp(isInString);
      scanner.passElements(scanner.end, skipped);
    }
    const quote = isInString ? '"' : '';
    scanner.feed(quote, false);
    scanner.origin = { ...position, offset: position.offset - quote.length, column: position.column - quote.length };
  }

  private isInsideToken(text: string): boolean {
    const { scanner, keptLength } = this;
    const unfinished = scanner.text.length - scanner.end;
    if (unfinished <= SHORT_TOKEN || keptLength >= unfinished) return false;
    this.mayEndIn ??= watchToken(scanner.text.slice(scanner.end));
    return !this.mayEndIn(text);
  }

  private feed(final: boolean): Iterable<T> {
    const { scanner, kept } = this;
    this.kept = [];
    this.keptLength = 0;
    this.mayEndIn = undefined;
    try {
      scanner.feed(kept.join(''), final);
    } catch {
      throw scanner.error('limit', 'A token is longer than a string can be', 'Have it written in parts.');
    }
    return this.reader.read();
  }
}

/** A watch for the end of the token that begins with `head`. A false alarm costs time only. */
function watchToken(head: string): Watch {
  if (/^["']/.test(head)) {
    const watch = watchString(head.charAt(0));
    watch(head.slice(1));
    return watch;
  }
  if (!head.startsWith('/*')) {
    const ending = head.startsWith('//') ? /[\n\r]/ : /[\s,:[\]{}"'/]/;
    return (text) => ending.test(text);
  }
  let last = head.slice(-1);
  return (text) => {
    const ends = (last + text).includes('*/');
    last = text.slice(-1) || last;
    return ends;
  };
}

function watchString(quote: string): Watch {
  /** 1 if the last text ended in a backslash, which escapes the first character of the next. */
  let index = 0;
  return (text) => {
    for (; index < text.length; index += text[index] === '\\' ? 2 : 1) if (text[index] === quote) return true;
    index -= text.length;
    return false;
  };
}
