import { handOver } from '../../codec/read/fast/hand-over.js';
import type { ReadPlan } from '../../codec/read/plan.js';
import { Reader } from '../../codec/read/reader.js';
import { Scanner } from '../../text/grammar/scanner.js';

/** An opening bracket, and the first key if one follows. */
const RECORD_HEAD = /.(?:\s{0,80}"[^"]{0,40}")?/y;
const LONGEST_PAUSE = 256;

/**
 * Hands all the whole records of a chunk to the built-in at once, without looking for their ends. Records
 * tend to meet alike, as in `},{"id"`, so the last such seam is probably between two of them. If it is inside
 * one, the brackets before it do not balance and the run does not parse.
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
    const { text, start } = this.scanner;
    const gap = text.slice(previousEnd, start);
    if (!gap.includes(',')) return undefined;
    this.pause = 1;
    RECORD_HEAD.lastIndex = start;
    RECORD_HEAD.test(text);
    const seam = (text[start] === '{' ? '}' : ']') + gap + text.slice(start, RECORD_HEAD.lastIndex);
    const end = text.lastIndexOf(seam) + 1;
    if (end <= start) return undefined;
    const run = this.parse(['[', text.slice(start, end), ']'].join(''));
    if (run) {
      this.nextPause = 1;
      this.scanner.passOver(end, run.length - 1);
    } else {
      this.pause = this.nextPause;
      this.nextPause = Math.min(2 * this.nextPause, LONGEST_PAUSE);
    }
    return run;
  }

  private parse(text: string): unknown[] | undefined {
    const run = handOver(text, this.plan);
    if (run) return run as unknown[];
    // It may be valid, but so full of long numbers that our reader is quicker.
    try {
      const scanner = new Scanner(this.plan.scanning, text);
      const tree = new Reader(scanner, this.plan).read(scanner.next());
      return scanner.end === text.length ? (tree as unknown[]) : undefined;
    } catch {
      return undefined;
    }
  }
}
