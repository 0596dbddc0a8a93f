import { encodingError } from '../../text/encodings/encoding.js';
import type { Scanner } from '../../text/grammar/scanner.js';
import { type Skimmer, type Watch, watchToken } from '../select/skim.js';
import type { BadBytes } from './decoding.js';
import { NOTHING, type Stage } from './stage.js';

/** Takes the tokens of a scanner for as long as it has any. */
export interface TokenReader<T> {
  /** With `mayHold`, it may stop early and set `held`. */
  read(mayHold: boolean): Iterable<T>;
  /** Set while it would rather have all of the container that the scanner has just opened. */
  readonly held?: Skimmer | undefined;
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
    const { held } = this.reader;
    const end = held?.findEnd(text, 0) ?? -1;
    if (end >= 0) return this.feedInTwo(text, end);
    this.kept.push(text);
    this.keptLength += text.length;
    const waits = held ? this.keptLength < LONGEST_HELD : this.isInsideToken(text);
    return waits ? NOTHING : this.feed(false, true);
  }

  *fail({ encoding, isCut }: BadBytes): Generator<T, void> {
    yield* this.feed(false, false);
    throw encodingError(encoding, isCut, this.scanner.positionOf(this.scanner.text.length));
  }

  end(): Iterable<T> {
    return this.feed(true, false);
  }

  /** The held container alone, so that the rest of the chunk is not copied to be joined to it. */
  private *feedInTwo(text: string, end: number): Generator<T, void> {
    this.kept.push(text.slice(0, end));
    yield* this.feed(false, true);
    if (end < text.length) yield* this.read(text.slice(end));
  }

  private isInsideToken(text: string): boolean {
    const { scanner, keptLength } = this;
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
