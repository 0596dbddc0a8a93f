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

/** A member or element, or one of the brackets around them. What is not set is still as in the outline. */
export class Member {
  /** Its place among the members that were read: -1 for the opening bracket, and for a new one. */
  readonly position: number;
  gap: Gap | undefined = undefined;
  isGapChanged = false;
  /** The key as it is spelled, and all from there to the value. */
  head: readonly [key: string, colon: string] | undefined = undefined;
  value: Value | undefined = undefined;
  previous: Member | undefined = undefined;
  next: Member | undefined = undefined;

  constructor(position = -1) {
    this.position = position;
  }

  setGap(gap: Gap): void {
    this.gap = gap;
    this.isGapChanged = true;
  }
}

/** So many keys are looked for one by one, which is quicker than to index a large object. */
const SEARCHES = 8;

/** The members of an array or object. A `Member` is made only for one that is asked for. */
export class Container {
  readonly owner: Value;
  readonly isArray: boolean;
  /** The members that were read, as their ranks in the outline. */
  readonly ranks: Int32Array;
  /** Those that were asked for, and `end`, by their positions. */
  readonly touched = new Map<number, Member>();
  /** The brackets. */
  readonly start = new Member();
  readonly end: Member;
  length: number;
  /** An array's members, or their positions, once one has come or gone. */
  private elements: ChunkedList<Member> | undefined;
  /** The same for the keys of an object that were looked for or changed; for all, once `searches` is used up. */
  private readonly members = new Map<string, Member | number | undefined>();
  private searches = SEARCHES;
  private readonly repeatedKeys = new Set<string>();

  constructor(owner: Value, isArray: boolean) {
    this.owner = owner;
    this.isArray = isArray;
    this.ranks = owner.outline.members(owner.rank);
    this.length = this.ranks.length;
    owner.charge?.(this.length + 8);
    this.end = this.at(this.length);
  }

  /** It is `end` if there are no members. */
  get first(): Member {
    return this.after(this.start);
  }

  after(member: Member): Member {
    return member.next ?? this.at(member.position + 1);
  }

  /** `undefined` before the first. */
  before(member: Member): Member | undefined {
    const previous = member.previous ?? (member.position ? this.at(member.position - 1) : this.start);
    return previous === this.start ? undefined : previous;
  }

  /** By key, or by index in an array. */
  get(step: string): Member | undefined {
    const found = this.isArray ? this.element(Number(step)) : this.search(step);
    return typeof found === 'number' ? this.at(found) : found;
  }

  isRepeated(key: string): boolean {
    return !this.isArray && this.search(key) !== undefined && this.repeatedKeys.has(key);
  }

  /** All keys, or all indices of an array. */
  steps(): string[] {
    if (this.isArray) return Array.from({ length: this.length }, (_, index) => String(index));
    this.indexAll();
    return [...this.members.keys()].filter((key) => this.members.get(key) !== undefined);
  }

  link(step: string, member: Member, next: Member): void {
    join(this.before(next) ?? this.start, member);
    join(member, next);
    if (this.isArray) this.list().insert(Number(step), member);
    else this.members.set(step, member);
    this.length++;
  }

  unlink(step: string): void {
    const member = this.get(step) as Member;
    join(this.before(member) ?? this.start, this.after(member));
    if (this.isArray) this.list().remove(Number(step));
    else this.members.set(step, undefined);
    this.length--;
  }

  /** Changes a key where it stands. */
  rename(old: string, key: string, spelling: string): void {
    const member = this.get(old) as Member;
    member.head = [spelling, this.headOf(member)[1]];
    this.members.set(old, undefined).set(key, member);
  }

  valueOf(member: Member): Value {
    const { outline, charge } = this.owner;
    member.value ??= new Value(outline, this.ranks[member.position] as number, this.lineOf(member), charge);
    return member.value;
  }

  headOf({ head, position }: Member): readonly [key: string, colon: string] {
    if (head) return head;
    const { outline } = this.owner;
    const rank = this.ranks[position] as number;
    const keyEnd = outline.keyEnd(rank);
    return [outline.text.slice(outline.memberStart(rank), keyEnd), outline.text.slice(keyEnd, outline.start(rank))];
  }

  gapBefore(member: Member): Gap {
    member.gap ??= splitGap(this.sourceOfGap(member.position), this.owner.outline.syntax, member === this.end);
    return member.gap;
  }

  /** Where the gap before the member at `position` starts in the outline's text. */
  gapStart(position: number): number {
    return position ? this.owner.outline.end(this.ranks[position - 1] as number) : this.owner.start + 1;
  }

  sourceOfGap(position: number): string {
    const { outline, end } = this.owner;
    const rank = this.ranks[position];
    return outline.text.slice(this.gapStart(position), rank === undefined ? end - 1 : outline.memberStart(rank));
  }

  lineOf(member: Member): Line {
    const own = indentAfter(this.gapBefore(member));
    return { indent: own ?? indentAfter(this.gapBefore(this.first)) ?? this.owner.indent, isOwn: own !== undefined };
  }

  private at(position: number): Member {
    const member = this.touched.get(position) ?? new Member(position);
    this.touched.set(position, member);
    return member;
  }

  private element(index: number): Member | number | undefined {
    return index < this.length ? (this.elements?.at(index) ?? index) : undefined;
  }

  private list(): ChunkedList<Member> {
    this.elements ??= new ChunkedList(this.length);
    return this.elements;
  }

  private search(key: string): Member | number | undefined {
    const { members, ranks } = this;
    if (this.searches === 1) this.indexAll();
    if (this.searches > 0 && !members.has(key)) {
      this.searches--;
      const found = this.owner.outline.findKey(ranks, key);
      members.set(key, found[0]);
      if (found.length > 1) this.repeatedKeys.add(key);
    }
    return members.get(key);
  }

  private indexAll(): void {
    if (this.searches === 0) return;
    this.searches = 0;
    const known = new Set(this.members.keys());
    for (const [position, rank] of this.ranks.entries()) {
      const key = this.owner.outline.key(rank);
      if (known.has(key)) continue;
      if (this.members.has(key)) this.repeatedKeys.add(key);
      this.members.set(key, position);
    }
  }
}

function join(previous: Member, next: Member): void {
  previous.next = next;
  next.previous = previous;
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
