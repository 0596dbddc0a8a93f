import type { BadBytes } from './decoding.js';

/** Turns text, as it arrives, into results. Each iterable is used up before the next call. */
export interface Stage<T> {
  read(text: string): Iterable<T>;
  /** Gives the results that stand before the bad bytes; then it throws, unless it can go on. */
  fail(fault: BadBytes): Iterable<T>;
  end(): Iterable<T>;
}

export const NOTHING: readonly never[] = [];
