import type { Position } from '../../text/errors/position.js';
import type { BadBytes } from './decoding.js';

/** Turns text, as it arrives, into results. Each iterable is used up before the next call. */
export interface Stage<T> {
  /** In JSON Lines: where the current line starts. */
  readonly position?: Position;
  read(text: string): Iterable<T>;
  /** Gives the results that stand before the bad bytes; then it throws, unless it can go on. */
  fail(fault: BadBytes): Iterable<T>;
  end(): Iterable<T>;
  /** Before any text: the input goes on from a place up to which something else has read it. */
  resume(resumption: Resumption): void;
}

/** A place in a document, with a short text that brings a scanner into the state that it would have there. */
export interface Resumption {
  readonly position: Position;
  /** That text. After each part the index of the innermost array moves on by `skipped`. */
  readonly parts: readonly { readonly text: string; readonly skipped?: number }[];
  /** Whether the place is inside a string, whose opening quote the parts leave out. */
  readonly isInString: boolean;
}

export const NOTHING: readonly never[] = [];
