import type { Scanner } from '../grammar/scanner.js';
import * as Token from '../grammar/token.js';

// The numbers that are kept for each value. `Outline` says what they mean.
export const MEMBER_START = 0;
export const KEY_END = 1;
export const START = 2;
export const END = 3;
export const NEXT = 4;
export const FIELDS = 5;

/** A row of numbers for each value of a text, in the order in which the values start. */
export class Table {
  cells: Int32Array;
  /** The innermost container that has not ended, or -1. Meanwhile its `NEXT` holds the container around it. */
  open = -1;
  private count = 0;

  constructor(text: string) {
    this.cells = new Int32Array(FIELDS * (2 + (text.length >> 3)));
  }

  add(memberStart: number, keyEnd: number, start: number, end: number): void {
    const row = this.count++ * FIELDS;
    if (row === this.cells.length) this.grow();
    const { cells } = this;
    cells[row + MEMBER_START] = memberStart;
    cells[row + KEY_END] = keyEnd;
    cells[row + START] = start;
    cells[row + END] = end;
    cells[row + NEXT] = this.count;
  }

  /** The values that follow are inside the last one. */
  enter(): void {
    this.cells[(this.count - 1) * FIELDS + NEXT] = this.open;
    this.open = this.count - 1;
  }

  leave(end: number): void {
    const row = this.open * FIELDS;
    this.open = this.cells[row + NEXT] as number;
    this.cells[row + END] = end;
    this.cells[row + NEXT] = this.count;
  }

  private grow(): void {
    const larger = new Int32Array(this.cells.length * 2);
    larger.set(this.cells);
    this.cells = larger;
  }
}

export function tabulate(scanner: Scanner): Table {
  const table = new Table(scanner.text);
  for (let token = scanner.next(); token !== Token.END; token = scanner.next()) {
    if (token === Token.END_OBJECT || token === Token.END_ARRAY) {
      table.leave(scanner.end);
      continue;
    }
    const memberStart = scanner.start;
    const keyEnd = token === Token.KEY ? scanner.end : memberStart;
    if (token === Token.KEY) token = scanner.next();
    table.add(memberStart, keyEnd, scanner.start, scanner.end);
    if (token === Token.BEGIN_OBJECT || token === Token.BEGIN_ARRAY) table.enter();
  }
  return table;
}
