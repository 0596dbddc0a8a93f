// The document as a tree that is built only along the paths that operations take. The rest stays text.

import { type Gap, hasLineBreak, splitGap } from '../text/outline/gap.js';
import type { Outline } from '../text/outline/outline.js';
import { ChunkedList } from './chunked-list.js';

/** Where a value stands. */
export interface Line {
  /** The white space at the start of its line. */
  readonly indent: string;
  /** Whether its member is the first thing on that line. */
  readonly isOwn: boolean;
}

export class Value {
  readonly outline: Outline;
  readonly rank: number;
  /** The indentation that its text was written for. All that is inside it is measured against this. */
  readonly indent: string;
  /** Where it stands now. */
  line: Line;
  container: Container | undefined;
  /** Pays for members before they are made. Only copies have it, since they can outgrow the input. */
  readonly charge: ((members: number) => void) | undefined;

  constructor(outline: Outline, rank: number, line: Line, charge?: (members: number) => void) {
    this.outline = outline;
    this.rank = rank;
    this.indent = line.indent;
    this.line = line;
    this.charge = charge;
  }

  get start(): number {
    return this.outline.start(this.rank);
  }

  get end(): number {
    return this.outline.end(this.rank);
  }

  /** `undefined` if it is neither an array nor an object. */
  open(): Container | undefined {
    const bracket = this.outline.text[this.start];
    if (bracket === '[' || bracket === '{') this.container ??= new Container(this, bracket === '[');
    return this.container;
  }
}

/** A member or element, or the closing bracket after them. What is not set is still as in the outline. */
export class Member {
  /** In the outline of its container; 0 for a new one and for the bracket. */
  readonly rank: number;
  /** Where the gap before it starts in the outline's text; -1 once that gap has changed. */
  gapStart: number;
  gap: Gap | undefined = undefined;
  /** The key as it is spelled, and all from there to the value. */
  head: readonly [key: string, colon: string] | undefined = undefined;
  value: Value | undefined = undefined;
  previous: Member | undefined = undefined;
  next: Member | undefined = undefined;

  constructor(rank = 0, gapStart = -1) {
    this.rank = rank;
    this.gapStart = gapStart;
  }

  setGap(gap: Gap): void {
    this.gap = gap;
    this.gapStart = -1;
  }
}

/** The members of an array or object, linked in their order and indexed by position or key. */
export class Container {
  readonly owner: Value;
  readonly isArray: boolean;
  /** It is `end` if there are no members. */
  first: Member;
  /** The closing bracket. */
  readonly end = new Member();
  length = 0;
  private readonly elements = new ChunkedList<Member>();
  private readonly members = new Map<string, Member>();
  readonly repeatedKeys = new Set<string>();

  constructor(owner: Value, isArray: boolean) {
    const { outline } = owner;
    const ranks = outline.members(owner.rank);
    owner.charge?.(ranks.length + 4);
    this.owner = owner;
    this.isArray = isArray;
    this.first = this.end;
    let gapStart = owner.start + 1;
    for (const rank of ranks) {
      const member = new Member(rank, gapStart);
      this.linkBefore(member, this.end);
      if (isArray) this.elements.push(member);
      else this.index(outline.key(rank), member);
      gapStart = outline.end(rank);
    }
    this.end.gapStart = gapStart;
  }

  /** By key, or by index in an array. */
  get(step: string): Member | undefined {
    return this.isArray ? this.elements.at(Number(step)) : this.members.get(step);
  }

  steps(): Iterable<string> {
    return this.isArray ? Array.from({ length: this.length }, (_, index) => String(index)) : this.members.keys();
  }

  link(step: string, member: Member, next: Member): void {
    this.linkBefore(member, next);
    if (this.isArray) this.elements.insert(Number(step), member);
    else this.members.set(step, member);
  }

  unlink(step: string): void {
    const { previous, next } = this.get(step) as Member;
    (next as Member).previous = previous;
    if (previous) previous.next = next;
    else this.first = next as Member;
    this.length--;
    if (this.isArray) this.elements.remove(Number(step));
    else this.members.delete(step);
  }

  /** Changes a key where it stands. */
  rename(old: string, key: string, spelling: string): void {
    const member = this.members.get(old) as Member;
    member.head = [spelling, this.headOf(member)[1]];
    this.members.delete(old);
    this.members.set(key, member);
  }

  valueOf(member: Member): Value {
    member.value ??= new Value(this.owner.outline, member.rank, this.lineOf(member), this.owner.charge);
    return member.value;
  }

  headOf({ head, rank }: Member): readonly [key: string, colon: string] {
    if (head) return head;
    const { outline } = this.owner;
    const keyEnd = outline.keyEnd(rank);
    return [outline.text.slice(outline.memberStart(rank), keyEnd), outline.text.slice(keyEnd, outline.start(rank))];
  }

  gapBefore(member: Member): Gap {
    const { outline } = this.owner;
    member.gap ??= splitGap(outline.text.slice(member.gapStart, this.gapEnd(member)), outline.syntax, !member.next);
    return member.gap;
  }

  /** Where the gap before a member that was read ends in the outline's text. */
  gapEnd(member: Member): number {
    return member.next ? this.owner.outline.memberStart(member.rank) : this.owner.end - 1;
  }

  lineOf(member: Member): Line {
    const own = indentAfter(this.gapBefore(member));
    return { indent: own ?? indentAfter(this.gapBefore(this.first)) ?? this.owner.indent, isOwn: own !== undefined };
  }

  private linkBefore(member: Member, next: Member): void {
    member.previous = next.previous;
    member.next = next;
    if (next.previous) next.previous.next = member;
    else this.first = member;
    next.previous = member;
    this.length++;
  }

  private index(key: string, member: Member): void {
    const { size } = this.members;
    if (this.members.set(key, member).size === size) this.repeatedKeys.add(key);
  }
}

/** What follows the last line end in some white space. */
export function lastLine(space: string): string {
  let start = space.length;
  while (start > 0 && (space[start - 1] === ' ' || !hasLineBreak(space[start - 1] as string))) start--;
  return space.slice(start);
}

/** The indentation of the member after a gap, if it starts a line. A leading comma counts as a space. */
function indentAfter({ space, afterLeadingComma }: Gap): string | undefined {
  if (!hasLineBreak(space)) return undefined;
  return lastLine(afterLeadingComma?.trim() === '' ? `${space} ${afterLeadingComma}` : space);
}
