// What becomes of the commas, comments and white space around a member that comes or goes.

import type { Syntax } from '../text/grammar/lexer.js';
import { commentsAbove, type Gap, hasBlankLine, hasLineBreak, hasLineComment, piecesOf } from '../text/outline/gap.js';
import { PLAIN_COLON, type Style } from './style.js';
import { type Container, lastLine, Member } from './tree.js';

/** A member's own comments, with the white space between them and the member. */
export interface Comments {
  readonly above: string;
  readonly beforeComma: string;
  readonly behind: string;
}

const EMPTY: Gap = {
  beforeComma: '',
  behind: '',
  loose: '',
  space: '',
  above: '',
  afterLeadingComma: undefined,
  hasComma: false,
};

export class Spacing {
  private readonly style: Style;
  private readonly syntax: Syntax;

  constructor(style: Style, syntax: Syntax) {
    this.style = style;
    this.syntax = syntax;
  }

  /** Makes a member without a value: at that index of an array, or at the end of an object. */
  insert(container: Container, step: string, spelling: string): Member {
    const next = container.get(step) ?? container.end;
    const gap = container.gapBefore(next);
    const member = new Member();
    member.head = [spelling, container.isArray ? '' : this.colonIn(container)];
    let gaps: [Gap, Gap];
    if (container.length === 0) gaps = this.aroundOnly(container, gap);
    else if (next === container.end) gaps = this.aroundLast(container, gap);
    else gaps = this.aroundEarlier(container, gap, next);
    member.setGap(gaps[0]);
    next.setGap(gaps[1]);
    container.link(step, member, next);
    return member;
  }

  /** Removes a member with its comments. */
  remove(container: Container, step: string): void {
    const member = container.get(step) as Member;
    const next = container.after(member);
    const before = container.gapBefore(member);
    const after = container.gapBefore(next);
    const isFirst = !container.before(member);
    const isLast = next === container.end;
    const opensGroup = hasBlankLine(before.space) && after.loose !== '';
    const loose = before.loose + (opensGroup ? before.space + after.loose.trimStart() : after.loose);
    const gap = { ...after, beforeComma: before.beforeComma, behind: before.behind, loose };
    if (isFirst) {
      // A space takes the place of a leading comma under comments, so that the member keeps its column.
      const keepsColumn = after.above !== '' && after.afterLeadingComma !== undefined;
      gap.above = keepsColumn ? `${after.above} ${after.afterLeadingComma}` : commentsAbove(after);
      gap.hasComma = false;
      gap.afterLeadingComma = undefined;
    }
    if (!after.loose) {
      gap.space = isLast ? this.spaceAtEnd(container, gap, isFirst) : remainingSpace(before, after, isFirst);
    }
    next.setGap(gap);
    container.unlink(step);
  }

  commentsOf(container: Container, member: Member): Comments {
    const { beforeComma, behind } = container.gapBefore(container.after(member));
    const colon = piecesOf(container.headOf(member)[1], this.syntax);
    const inside = colon.map((piece) => (piece[0] === '/' ? piece + (piece[1] === '/' ? '\n' : ' ') : '')).join('');
    return { above: commentsAbove(container.gapBefore(member)) + inside, beforeComma: beforeComma.trimEnd(), behind };
  }

  /** Gives a member more comments, and the line ends that they need to stay its own. */
  attach(container: Container, member: Member, comments: Comments): void {
    const next = container.after(member);
    const before = container.gapBefore(member);
    const after = container.gapBefore(next);
    const line = container.lineOf(member);
    const newLine = line.isOwn ? this.style.lineEnd + lastLine(before.space) : this.newLineIn(container);
    let { above, behind } = comments;
    if (behind && hasLineComment(after.behind, this.syntax)) [above, behind] = [`${above}${behind.trimStart()}\n`, ''];
    if (above) {
      const space = hasLineBreak(above) && !line.isOwn ? newLine : before.space;
      member.setGap({ ...before, space, above: before.above + this.onLines(above, newLine) });
    }
    if (behind || comments.beforeComma) {
      let { space } = after;
      if (hasLineComment(behind, this.syntax) && !after.loose && !hasLineBreak(space)) {
        space = next === container.end ? this.closingLine(container) : newLine;
      }
      const beforeComma = comments.beforeComma + after.beforeComma;
      next.setGap({ ...after, beforeComma, behind: after.behind + behind, space });
    }
  }

  /** Comments as they stand over a document's root. */
  overRoot({ above, beforeComma, behind }: Comments): string {
    const others = (beforeComma + behind).trimStart();
    return this.onLines(above + others + (others && '\n'), this.style.lineEnd);
  }

  private onLines(comments: string, newLine: string): string {
    const pieces = piecesOf(comments, this.syntax);
    return pieces.map((piece, index) => (index % 2 === 0 && hasLineBreak(piece) ? newLine : piece)).join('');
  }

  private aroundOnly(container: Container, gap: Gap): [Gap, Gap] {
    const { style } = this;
    const isBroken = hasLineBreak(gap.space);
    if (!(isBroken || gap.behind || gap.loose || (container.owner.line.isOwn && style.indent !== undefined))) {
      return [gap, gap];
    }
    // The member goes before any comment on a line of its own, which would otherwise become the member's.
    const space = isBroken ? gap.space : this.closingLine(container);
    return [
      { ...EMPTY, behind: gap.behind, space: this.newLineIn(container) },
      { ...EMPTY, loose: gap.loose, space, hasComma: style.hasTrailingCommas },
    ];
  }

  private aroundLast(container: Container, gap: Gap): [Gap, Gap] {
    const last = container.before(container.end) as Member;
    const before = { ...this.separatorLike(container, last), beforeComma: gap.beforeComma, behind: gap.behind };
    if (!hasLineBreak(before.space) && hasLineComment(gap.behind, this.syntax))
      before.space = this.newLineIn(container);
    return [before, { ...gap, beforeComma: '', behind: '' }];
  }

  private aroundEarlier(container: Container, gap: Gap, next: Member): [Gap, Gap] {
    const model = container.before(next) || container.length === 1 ? next : container.after(next);
    const after = { ...this.separatorLike(container, model), above: gap.above };
    if (hasLineBreak(gap.above) && !hasLineBreak(after.space)) {
      after.space = this.style.lineEnd + container.lineOf(next).indent;
    }
    if (gap.afterLeadingComma === undefined) return [{ ...gap, above: '' }, after];
    const before = { ...gap, above: '', afterLeadingComma: after.afterLeadingComma };
    return [before, { ...after, afterLeadingComma: gap.afterLeadingComma }];
  }

  /** A gap between two members like the one before `model`, without its comments and blank lines. */
  private separatorLike(container: Container, model: Member): Gap {
    const { space, afterLeadingComma } = container.gapBefore(model);
    const gap = { ...EMPTY, hasComma: true };
    if (!hasLineBreak(space)) return { ...gap, space: container.before(model) ? space : this.style.afterComma };
    const leading = afterLeadingComma?.includes('/') ? ' ' : afterLeadingComma;
    return { ...gap, space: this.style.lineEnd + lastLine(space), afterLeadingComma: leading };
  }

  private spaceAtEnd(container: Container, { behind, loose, space }: Gap, isEmpty: boolean): string {
    if (isEmpty && !behind && !loose) return '';
    const needsLine = loose !== '' || hasLineComment(behind, this.syntax);
    return needsLine && !hasLineBreak(space) ? this.closingLine(container) : space;
  }

  private colonIn(container: Container): string {
    const previous = container.before(container.end);
    const colon = previous ? container.headOf(previous)[1] : '';
    return PLAIN_COLON.test(colon) ? colon : this.style.colon;
  }

  private newLineIn(container: Container): string {
    const { space } = container.gapBefore(container.first);
    if (container.length > 0 && hasLineBreak(space)) return this.style.lineEnd + lastLine(space);
    return this.closingLine(container) + (this.style.indent ?? '  ');
  }

  private closingLine(container: Container): string {
    return this.style.lineEnd + container.owner.indent;
  }
}

/** Of the white space before a removed member and after it, the one that keeps lines and groups apart. */
function remainingSpace(before: Gap, after: Gap, isFirst: boolean): string {
  const widthOf = (space: string): number => Number(hasLineBreak(space)) + Number(hasBlankLine(space));
  const isPlainStart = isFirst && !before.loose && (hasLineBreak(before.space) || !hasLineBreak(commentsAbove(after)));
  if (isPlainStart && !(after.above && after.afterLeadingComma !== undefined)) return before.space;
  return widthOf(before.space) > widthOf(after.space) ? before.space : after.space;
}
