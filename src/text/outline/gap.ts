// What stands between the members of an array or object, and whose comments those are.

import type { Syntax } from '../grammar/lexer.js';

/**
 * The text between two members, or between a member and a bracket, in the order of these fields. A comment belongs
 * to the member whose line it ends, or else to the one that follows it with no blank line between.
 */
export interface Gap {
  /** The earlier member's comments on each side of the comma. After an opening bracket, those that end its line. */
  readonly beforeComma: string;
  readonly behind: string;
  /** Nobody's comments, each after its white space. */
  readonly loose: string;
  readonly space: string;
  /** The later member's comments, each before its white space. */
  readonly above: string;
  /** Where the comma leads the later member's line: what follows the comma. */
  readonly afterLeadingComma: string | undefined;
  readonly hasComma: boolean;
}

const LINE_BREAK = /[\n\r\u2028\u2029]/;
const BLANK_LINE = /(?:\r\n|\r(?!\n)|[\n\u2028\u2029])[^\n\r\u2028\u2029]*[\n\r\u2028\u2029]/;
const SPACE = /\s*/y;
const LINE = /[^\n\r]*/y;
const JSON5_LINE = /.*/y;

export function hasLineBreak(text: string): boolean {
  return LINE_BREAK.test(text);
}

export function hasBlankLine(space: string): boolean {
  return BLANK_LINE.test(space);
}

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  pattern.test(text);
  return pattern.lastIndex;
}

/** The end of the comment that starts at `start`, in text that has passed the grammar. */
export function endOfComment(text: string, start: number, syntax: Syntax): number {
  if (text[start + 1] === '*') return text.indexOf('*/', start + 2) + 2;
  return endOfMatch(syntax === 'json5' ? JSON5_LINE : LINE, text, start);
}

/** The text between two tokens, as white space at each even index and a comment, comma or colon at each odd one. */
export function piecesOf(text: string, syntax: Syntax): string[] {
  const pieces: string[] = [];
  for (let start = 0; ; ) {
    const mark = endOfMatch(SPACE, text, start);
    pieces.push(text.slice(start, mark));
    if (mark === text.length) return pieces;
    start = text[mark] === '/' ? endOfComment(text, mark, syntax) : mark + 1;
    pieces.push(text.slice(mark, start));
  }
}

export function hasLineComment(comments: string, syntax: Syntax): boolean {
  return comments.includes('//') && piecesOf(comments, syntax).some((piece) => piece.startsWith('//'));
}

/** `isLast` is for the gap before the closing bracket. */
export function splitGap(text: string, syntax: Syntax, isLast: boolean): Gap {
  const pieces = piecesOf(text, syntax);
  const between = (start: number, end?: number): string => pieces.slice(start, end).join('');
  // These are indices of pieces: the earlier member's part ends at `lineEnd`, and the later one's starts after `space`.
  const comma = pieces.indexOf(',');
  const last = pieces.length - 1;
  let lineEnd = pieces.findIndex((piece, index) => index % 2 === 0 && hasLineBreak(piece));
  if (lineEnd < 0) lineEnd = isLast ? last : comma + 1;
  const lastBlank = pieces.findLastIndex((piece, index) => index % 2 === 0 && hasBlankLine(piece));
  let space = isLast ? last : Math.max(lineEnd, lastBlank);
  const isLeading = comma > space;
  const commaOnFirstLine = comma < lineEnd ? comma : -1;
  if (comma > lineEnd && !isLeading) {
    // A comma on a line of its own counts as standing behind its value.
    const after = pieces[comma + 1] as string;
    pieces.splice(comma - 1, 3, hasLineBreak(after) ? after : (pieces[comma - 1] as string));
    space -= 2;
  }
  return {
    beforeComma: between(0, Math.max(commaOnFirstLine, 0)),
    behind: between(commaOnFirstLine + 1, lineEnd),
    loose: between(lineEnd, space),
    space: pieces[space] as string,
    above: between(space + 1, isLeading ? comma : undefined),
    afterLeadingComma: isLeading ? between(comma + 1) : undefined,
    hasComma: comma >= 0,
  };
}

export function joinGap({ beforeComma, behind, loose, space, above, afterLeadingComma, hasComma }: Gap): string {
  const rest = afterComments(behind, loose + afterComments(loose, space)) + above;
  if (afterLeadingComma !== undefined) return `${beforeComma.trimEnd()}${behind}${rest},${afterLeadingComma}`;
  if (!hasComma) return beforeComma.trimEnd() + behind + rest;
  // Within a line, a comment after the comma would be the next member's.
  return loose || hasLineBreak(space) ? `${beforeComma},${behind}${rest}` : `${beforeComma}${behind},${rest}`;
}

/** `text` without the blanks at its start, if they would become part of a line comment. */
export function afterComments(comments: string, text: string): string {
  return comments && !comments.endsWith('*/') ? text.replace(/^[ \t]+/, '') : text;
}

/** All the comments that the later member has before it. */
export function commentsAbove({ above, afterLeadingComma = '' }: Gap): string {
  return above + afterLeadingComma.trimStart();
}
