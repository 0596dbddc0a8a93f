import { hasLineBreak, splitGap } from '../text/outline/gap.js';
import type { Outline } from '../text/outline/outline.js';
import { lastLine } from './tree.js';

/** How a document is laid out. The first place that shows a habit decides it. */
export interface Style {
  readonly lineEnd: string;
  /** One level of indentation; `undefined` if no array or object has its members on lines of their own. */
  readonly indent: string | undefined;
  readonly colon: string;
  /** What follows a comma within a line. */
  readonly afterComma: string;
  /** Whether the last member has a comma where members have lines of their own. */
  readonly hasTrailingCommas: boolean;
}

type Lines = Pick<Style, 'indent' | 'hasTrailingCommas'>;

export const PLAIN_COLON = /^ ?: ?$/;

/** So many values show a habit, if the document has it. */
const SAMPLE = 2000;

/** `indent` is the caller's choice, if there is one. */
export function styleOf(outline: Outline, indent: number | string | null | undefined): Style {
  const { text } = outline;
  const lines = linesOf(outline);
  const chosen = typeof indent === 'number' ? ' '.repeat(indent) : (indent ?? lines?.indent);
  const colon = firstIn(outline, (rank) => text.slice(outline.keyEnd(rank), outline.start(rank)) || undefined);
  const afterComma = firstIn(
    outline,
    (rank) => /^,( ?)[^\s/\]}]/.exec(text.slice(outline.end(rank), outline.end(rank) + 3))?.[1],
  );
  const isRoomy = chosen !== undefined || /^[[{][\s/]/.test(text.slice(outline.start(0), outline.start(0) + 2));
  const isSpaced = colon === undefined ? (afterComma ?? (isRoomy ? ' ' : '')) !== '' : colon !== ':';
  return {
    lineEnd: lineEndOf(text),
    indent: chosen,
    colon: colon && PLAIN_COLON.test(colon) ? colon : isSpaced ? ': ' : ':',
    afterComma: afterComma ?? (isSpaced ? ' ' : ''),
    hasTrailingCommas: lines?.hasTrailingCommas ?? false,
  };
}

function lineEndOf(text: string): string {
  const feed = text.indexOf('\n');
  if (feed < 0) return text.includes('\r') ? '\r' : '\n';
  return text[feed - 1] === '\r' ? '\r\n' : '\n';
}

function firstIn<T>(outline: Outline, look: (rank: number) => T | undefined): T | undefined {
  for (let rank = 0; rank < Math.min(outline.next(0), SAMPLE); rank++) {
    const found = look(rank);
    if (found !== undefined) return found;
  }
  return undefined;
}

function linesOf(outline: Outline): Lines | undefined {
  const { text, syntax } = outline;
  const container = firstIn(outline, (rank) => (isExpanded(outline, rank) ? rank : undefined));
  if (container === undefined) return linesOfEmpty(outline);
  let last = container + 1;
  while (outline.next(last) < outline.next(container)) last = outline.next(last);
  const lastGap = splitGap(text.slice(outline.end(last), outline.end(container) - 1), syntax, true);
  const outer = hasLineBreak(lastGap.space) ? lastLine(lastGap.space) : '';
  const inner = lastLine(splitGap(firstGap(outline, container), syntax, false).space);
  const indent = inner.startsWith(outer) ? inner.slice(outer.length) : inner;
  return { indent: /^[ \t]*$/.test(indent) ? indent : '  ', hasTrailingCommas: lastGap.hasComma };
}

/** A new settings file has only brackets on lines of their own, and perhaps comments between them. */
function linesOfEmpty(outline: Outline): Lines | undefined {
  const root = outline.text.slice(outline.start(0), outline.end(0));
  if (outline.hasMembers(0) || !/^[[{]/.test(root) || !hasLineBreak(root)) return undefined;
  return { indent: /[\n\r]([ \t]+)\/[/*]/.exec(root)?.[1] ?? '  ', hasTrailingCommas: false };
}

function firstGap(outline: Outline, container: number): string {
  return outline.text.slice(outline.start(container) + 1, outline.memberStart(container + 1));
}

/** Whether a value's first member starts a line; `undefined` if it has no members. */
export function isExpanded(outline: Outline, rank: number): boolean | undefined {
  if (!outline.hasMembers(rank)) return undefined;
  const gap = firstGap(outline, rank);
  return hasLineBreak(gap) && hasLineBreak(splitGap(gap, outline.syntax, false).space);
}
