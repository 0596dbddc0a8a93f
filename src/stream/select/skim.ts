// Finds where something ends without checking it. A wrong answer costs time only: whatever is cut out is
// checked by the built-in parser or by the scanner afterwards.

import * as Char from '../../text/grammar/characters.js';

/** Sees the text that follows, chunk by chunk, and says when it is worth reading on. */
export interface Watch {
  mayEndIn(text: string): boolean;
}

/** Follows quotes and brackets, across any number of texts. */
export class Skimmer implements Watch {
  private depth: number;
  private quote: string;
  private inString: boolean;
  /** Whether the last text ended in a backslash that escapes what follows. */
  private isEscaped = false;

  /** It starts just after `opening`, a bracket or a quote. */
  constructor(opening: string) {
    this.inString = opening === '"' || opening === "'";
    this.quote = this.inString ? opening : '"';
    this.depth = this.inString ? 0 : 1;
  }

  get hasEnded(): boolean {
    return this.depth === 0 && !this.inString;
  }

  mayEndIn(text: string): boolean {
    return this.findEnd(text, 0) >= 0;
  }

  /** The index after the closing character, or after the start of a comment; -1 if there is neither. */
  findEnd(text: string, from: number): number {
    let index = this.inString ? this.endOfString(text, from) : from;
    let depth = this.depth;
    while (index >= 0 && index < text.length && depth > 0) {
      const code = text.charCodeAt(index++);
      if (code === Char.QUOTE) index = this.endOfString(text, index);
      else if ((code | 32) === Char.OPEN_BRACE) depth++;
      else if ((code | 32) === Char.CLOSE_BRACE) depth--;
      else if (code === Char.SLASH) depth = 0;
    }
    this.depth = depth;
    this.inString = index < 0;
    return depth === 0 ? index : -1;
  }

  private endOfString(text: string, from: number): number {
    if (from >= text.length) return -1;
    const first = this.isEscaped ? from + 1 : from;
    this.isEscaped = false;
    for (let at = text.indexOf(this.quote, first); at >= 0; at = text.indexOf(this.quote, at + 1)) {
      if (!isEscapedAt(text, at, first)) return at + 1;
    }
    this.isEscaped = isEscapedAt(text, text.length, first);
    return -1;
  }
}

function isEscapedAt(text: string, at: number, first: number): boolean {
  let index = at;
  while (index > first && text.charCodeAt(index - 1) === Char.BACKSLASH) index--;
  return ((at - index) & 1) === 1;
}

/** A watch for the end of the token that begins with `head`. */
export function watchToken(head: string): Watch {
  if (/^["']/.test(head)) {
    const skimmer = new Skimmer(head.charAt(0));
    skimmer.findEnd(head, 1);
    return skimmer;
  }
  if (!head.startsWith('/*')) {
    const ending = head.startsWith('//') ? /[\n\r]/ : /[\s,:[\]{}"'/]/;
    return { mayEndIn: (text) => ending.test(text) };
  }
  let last = head.slice(-1);
  return {
    mayEndIn(text) {
      const ends = (last + text).includes('*/');
      last = text.slice(-1) || last;
      return ends;
    },
  };
}
