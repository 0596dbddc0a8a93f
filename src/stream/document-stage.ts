import { encodingError } from '../text/encoding.js';
import type { Scanner } from '../text/scanner.js';
import type { BadBytes } from './decoding.js';
import { type Watch, watchToken } from './skim.js';
import { NOTHING, type Stage } from './stage.js';

/** Takes the tokens of a scanner for as long as it has any. */
export interface TokenReader<T> {
  /** With `mayHold`, it may stop early and set `held`. */
  read(mayHold: boolean): Iterable<T>;
  /** Set while it would rather have all of the container that the scanner has just opened. */
  readonly held?: Watch | undefined;
}

/** Scanning an unfinished token of up to this length again costs less than watching for its end. */
const SHORT_TOKEN = 64;
/** A longer container is read as it comes, which is slower but needs no copy of its text. */
const LONGEST_HELD = 1 << 24;

/**
 * Feeds a scanner. The scanner starts an unfinished token over, so text is kept back until the token may have
 * ended or has doubled: that takes linear time, and delays no value.
 */
export class DocumentStage<T> implements Stage<T> {
  private readonly scanner: Scanner;
  private readonly reader: TokenReader<T>;
  private kept: string[] = [];
  private keptLength = 0;
  private tokenWatch: Watch | undefined;

  constructor(scanner: Scanner, reader: TokenReader<T>) {
    this.scanner = scanner;
    this.reader = reader;
  }

  read(text: string): Iterable<T> {
    this.kept.push(text);
    this.keptLength += text.length;
    return this.shouldWait(text) ? NOTHING : this.feed(false, true);
  }

  *fail({ encoding, isCut }: BadBytes): Generator<T, void> {
    yield* this.feed(false, false);
    throw encodingError(encoding, isCut, this.scanner.positionOf(this.scanner.text.length));
  }

  end(): Iterable<T> {
    return this.feed(true, false);
  }

  private shouldWait(text: string): boolean {
    const { scanner, keptLength } = this;
    if (this.reader.held) return keptLength < LONGEST_HELD && !this.reader.held.mayEndIn(text);
    const unfinished = scanner.text.length - scanner.end;
    if (unfinished <= SHORT_TOKEN || keptLength >= unfinished) return false;
    this.tokenWatch ??= watchToken(scanner.text.slice(scanner.end));
    return !this.tokenWatch.mayEndIn(text);
  }

  private feed(final: boolean, mayHold: boolean): Iterable<T> {
    const { scanner, kept } = this;
    this.kept = [];
    this.keptLength = 0;
    this.tokenWatch = undefined;
    try {
      scanner.feed(kept.join(''), final);
    } catch {
      throw scanner.error('limit', 'A token is longer than a string can be', 'Have it written in parts.');
    }
    return this.reader.read(mayHold);
  }
}
