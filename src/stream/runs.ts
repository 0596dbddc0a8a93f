import { handOver } from '../codec/read/hand-over.js';
import type { ReadPlan } from '../codec/read/plan.js';
import type { Scanner } from '../text/scanner.js';

/** An opening bracket, and the first key if one follows. */
const RECORD_HEAD = /.(?:\s{0,80}"[^"]{0,40}")?/y;
const LONGEST_PAUSE = 256;

/**
 * Hands all the whole records of a chunk to the built-in at once, without looking for their ends. Records
 * tend to meet alike, as in `},{"id"`, so the last such seam is probably between two of them. If it is inside
 * one, the brackets before it do not balance and the built-in refuses the run.
 */
export class RunReader {
  private readonly scanner: Scanner;
  private readonly plan: ReadPlan;
  /** How many chunks to let pass before the next try, and after the next failure. */
  private pause = 0;
  private nextPause = 1;

  constructor(scanner: Scanner, plan: ReadPlan) {
    this.scanner = scanner;
    this.plan = plan;
  }

  nextChunk(): void {
    if (this.pause > 0) this.pause--;
  }

  /** The element just opened and those after it. `previousEnd` is where the one before it ends. */
  read(previousEnd: number): unknown[] | undefined {
    if (this.pause > 0) return undefined;
    this.pause = 1;
    const { text, start } = this.scanner;
    RECORD_HEAD.lastIndex = start;
    RECORD_HEAD.test(text);
    const end = text.lastIndexOf(text.slice(previousEnd - 1, RECORD_HEAD.lastIndex)) + 1;
    if (end <= start) return undefined;
    const run = handOver(`[${text.slice(start, end)}]`, this.plan) as unknown[] | undefined;
    if (run) {
      this.nextPause = 1;
      this.scanner.passOver(end, run.length - 1);
    } else {
      this.pause = this.nextPause;
      this.nextPause = Math.min(2 * this.nextPause, LONGEST_PAUSE);
    }
    return run;
  }
}
