import { JsonError } from '../../text/errors/error.js';

/** The part of a line around a fault. */
export interface Excerpt {
  readonly before: string;
  /** It begins with the character at fault. */
  readonly after: string;
}

const REACH = 200;
const LEAST_KEPT = 1 << 10;

// Not a property of the error, so that logging one does not log the document.
const excerpts = new WeakMap<object, Excerpt>();

/**
 * Up to 200 characters of the line on each side of the place where a stream failed, to show with a caret.
 * It is `undefined` if the error has no position, or the stream had let go of that text.
 */
export function excerptOf(error: unknown): Excerpt | undefined {
  return excerpts.get(error as object);
}

/** The latest text of a stream. */
export class RecentText {
  private older = '';
  private newer: string;
  /** The offset of `older`. */
  private start: number;

  /** It begins with `text`, which ends at the offset `end`. */
  constructor(text = '', end = 0) {
    this.newer = text;
    this.start = end - text.length;
  }

  add(text: string): void {
    if (this.newer.length >= LEAST_KEPT) {
      this.start += this.older.length;
      this.older = this.newer;
      this.newer = '';
    }
    this.newer += text;
  }

  /** Notes the text around an error, for `excerptOf`. */
  quote(error: unknown): void {
    if (!(error instanceof JsonError) || error.offset === undefined) return;
    const text = this.older + this.newer;
    const index = error.offset - this.start;
    if (index < 0 || index > text.length) return;
    const before = text.slice(Math.max(0, index - REACH), index);
    const after = text.slice(index, index + REACH).replace(/\r?\n.*/s, '');
    excerpts.set(error, { before: before.slice(before.lastIndexOf('\n') + 1), after });
  }
}
