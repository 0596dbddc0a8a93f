import { builtIn } from '../engine.js';
import { unescapeJson5 } from '../grammar/json5.js';
import type { Syntax } from '../grammar/lexer.js';
import { Scanner, type ScannerOptions } from '../grammar/scanner.js';
import { tabulateQuickly } from './quick-table.js';
import { END, FIELDS, KEY_END, MEMBER_START, NEXT, START, tabulate } from './table.js';

/** The fast path does not repay its start on a text up to this length. */
const SHORT_TEXT = 500;

/**
 * Where each value of a document stands, found in the pass that checks it. A value is known by its rank in the
 * text: the root is 0, and a container's first member follows the container.
 */
export class Outline {
  readonly text: string;
  readonly syntax: Syntax;
  private readonly table: Int32Array;
  private readonly hasEscapes: boolean;

  constructor(text: string, options: ScannerOptions) {
    this.text = text;
    this.syntax = options.syntax ?? 'json';
    this.hasEscapes = text.includes('\\');
    const quick = text.length > SHORT_TEXT ? tabulateQuickly(text, options) : undefined;
    this.table = (quick ?? tabulate(new Scanner(options, text))).cells;
  }

  /** Where the value's key starts; for an element, where the value does. */
  memberStart(value: number): number {
    return this.table[value * FIELDS + MEMBER_START] as number;
  }

  keyEnd(value: number): number {
    return this.table[value * FIELDS + KEY_END] as number;
  }

  start(value: number): number {
    return this.table[value * FIELDS + START] as number;
  }

  end(value: number): number {
    return this.table[value * FIELDS + END] as number;
  }

  /** The first value after this one and all that is in it. */
  next(value: number): number {
    return this.table[value * FIELDS + NEXT] as number;
  }

  /** Whether it is an array or object with something in it. */
  hasMembers(value: number): boolean {
    return this.next(value) > value + 1;
  }

  members(container: number): Int32Array {
    const end = this.next(container);
    let count = 0;
    for (let member = container + 1; member < end; member = this.next(member)) count++;
    const members = new Int32Array(count);
    for (let index = 0, member = container + 1; index < count; member = this.next(member)) members[index++] = member;
    return members;
  }

  key(member: number): string {
    return this.stringBetween(this.memberStart(member), this.keyEnd(member));
  }

  /** The positions of the members with this key. Most other keys are told apart without being decoded. */
  findKey(members: Int32Array, key: string): number[] {
    const found: number[] = [];
    for (let position = 0; position < members.length; position++) {
      const member = members[position] as number;
      if (this.maySpell(member, key) && this.key(member) === key) found.push(position);
    }
    return found;
  }

  /** It compares from the end, where keys with a common prefix differ. */
  private maySpell(member: number, key: string): boolean {
    const { text } = this;
    const end = this.keyEnd(member);
    const isQuoted = this.syntax !== 'json5' || text[end - 1] === '"' || text[end - 1] === "'";
    const start = this.memberStart(member) + Number(isQuoted);
    const length = end - Number(isQuoted) - start;
    // Only escapes make a spelling longer than its key.
    if (length !== key.length) return length > key.length && this.hasEscapes;
    let same = length;
    while (same > 0 && text.charCodeAt(start + same - 1) === key.charCodeAt(same - 1)) same--;
    return same === 0;
  }

  /** The value of the string or key that stands there. */
  stringBetween(start: number, end: number): string {
    const { text } = this;
    const body = text[start] === '"' || text[start] === "'" ? text.slice(start + 1, end - 1) : text.slice(start, end);
    if (!body.includes('\\')) return body;
    return this.syntax === 'json5' ? unescapeJson5(body) : builtIn.parse(text.slice(start, end));
  }
}
