import { builtIn } from '../engine.js';
import * as Char from '../grammar/characters.js';
import { unescapeJson5 } from '../grammar/json5.js';
import type { Syntax } from '../grammar/lexer.js';
import { Scanner, type ScannerOptions } from '../grammar/scanner.js';
import * as Token from '../grammar/token.js';

// The numbers that are kept for each value.
const MEMBER_START = 0;
const KEY_END = 1;
const START = 2;
const END = 3;
const NEXT = 4;
const FIELDS = 5;

/**
 * Where each value of a document stands, found in the pass that checks it. A value is known by its rank in the
 * text: the root is 0, and a container's first member follows the container.
 */
export class Outline {
  readonly text: string;
  readonly syntax: Syntax;
  private readonly table: Int32Array;

  constructor(text: string, options: ScannerOptions) {
    const scanner = new Scanner(options, text);
    this.text = text;
    this.syntax = scanner.syntax;
    this.table = tabulate(scanner);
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

  members(container: number): number[] {
    const end = this.next(container);
    let count = 0;
    for (let member = container + 1; member < end; member = this.next(member)) count++;
    const members: number[] = Array(count);
    for (let index = 0, member = container + 1; index < count; member = this.next(member)) members[index++] = member;
    return members;
  }

  key(member: number): string {
    return this.stringBetween(this.memberStart(member), this.keyEnd(member));
  }

  /** The positions of the members with this key. Most other keys are told apart without being decoded. */
  findKey(members: readonly number[], key: string): number[] {
    const { text } = this;
    const plain = key.split('\\', 1)[0] as string;
    const found: number[] = [];
    for (let position = 0; position < members.length; position++) {
      const member = members[position] as number;
      const first = this.memberStart(member);
      const opening = text.charCodeAt(first);
      const start = opening === Char.QUOTE || opening === Char.APOSTROPHE ? first + 1 : first;
      const room = Math.min(plain.length, this.keyEnd(member) - start);
      let same = 0;
      while (same < room && text.charCodeAt(start + same) === plain.charCodeAt(same)) same++;
      const mayMatch = same === plain.length || text.charCodeAt(start + same) === Char.BACKSLASH;
      if (mayMatch && this.key(member) === key) found.push(position);
    }
    return found;
  }

  /** The value of the string or key that stands there. */
  stringBetween(start: number, end: number): string {
    const { text } = this;
    const body = text[start] === '"' || text[start] === "'" ? text.slice(start + 1, end - 1) : text.slice(start, end);
    if (!body.includes('\\')) return body;
    return this.syntax === 'json5' ? unescapeJson5(body) : builtIn.parse(text.slice(start, end));
  }
}

function tabulate(scanner: Scanner): Int32Array {
  let table = new Int32Array(FIELDS * (2 + (scanner.text.length >> 3)));
  let count = 0;
  let keyStart = -1;
  let keyEnd = 0;
  // While a container is open, its `NEXT` holds the container around it.
  let open = 0;
  for (let token = scanner.next(); token !== Token.END; token = scanner.next()) {
    if (token === Token.KEY) {
      keyStart = scanner.start;
      keyEnd = scanner.end;
    } else if (token === Token.END_OBJECT || token === Token.END_ARRAY) {
      const row = open * FIELDS;
      open = table[row + NEXT] as number;
      table[row + END] = scanner.end;
      table[row + NEXT] = count;
    } else {
      const row = count++ * FIELDS;
      if (row === table.length) table = doubled(table);
      table[row + MEMBER_START] = keyStart < 0 ? scanner.start : keyStart;
      table[row + KEY_END] = keyStart < 0 ? scanner.start : keyEnd;
      table[row + START] = scanner.start;
      table[row + END] = scanner.end;
      table[row + NEXT] = token > Token.KEY ? count : open;
      if (token < Token.KEY) open = count - 1;
      keyStart = -1;
    }
  }
  return table;
}

function doubled(table: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(table.length * 2);
  larger.set(table);
  return larger;
}
