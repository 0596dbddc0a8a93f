import { handOver } from '../../codec/read/fast/hand-over.js';
import type { ReadPlan } from '../../codec/read/plan.js';
import type { Origin } from '../../codec/read/read.js';
import { INCOMPLETE, Reader } from '../../codec/read/reader.js';
import type { Position } from '../../text/errors/position.js';
import type { Scanner } from '../../text/grammar/scanner.js';
import * as Token from '../../text/grammar/token.js';
import { Skimmer } from './skim.js';

/** The issues of a longer value get no lines, since that would take a copy of its text. */
const LONGEST_LOCATED = 1 << 26;

/** Reads one value of a document that comes in parts: by the built-in if it can be cut out, else by tokens. */
export class ValueReader {
  /** Set while it waits for the whole text of the value. */
  held: Skimmer | undefined;
  private reader: Reader | undefined;
  private readonly scanner: Scanner;
  private readonly plan: ReadPlan;
  private readonly token: number;
  private readonly base: string;
  /** Where the value's part of the scanner's text starts. */
  private from: number;
  /** For a schema: the text that the scanner has let go of, and where it starts. */
  private earlier: string | undefined;
  private start: Position | undefined;

  /** The scanner has just given `token`, the first of the value at the pointer `base`. */
  constructor(scanner: Scanner, plan: ReadPlan, token: number, base: string) {
    this.scanner = scanner;
    this.plan = plan;
    this.token = token;
    this.base = base;
    this.from = scanner.start;
    this.earlier = plan.options.schema && '';
  }

  /** The parsed tree, or `INCOMPLETE`: then feed the scanner and ask again. */
  read(mayHold: boolean): unknown {
    const { scanner, plan, token } = this;
    if (this.reader) return this.readTokens(this.reader, scanner.next());
    if (plan.canHandOver && (token === Token.BEGIN_OBJECT || token === Token.BEGIN_ARRAY)) {
      const tree = this.cutOut(mayHold);
      if (tree !== undefined) return tree;
    }
    this.reader = new Reader(scanner, plan, this.base);
    return this.readTokens(this.reader, token);
  }

  /** What the later steps need to know of the tree that `read` has just given. */
  origin(): Origin {
    const { scanner, reader, base, earlier, from } = this;
    if (earlier === undefined) return { reader, base };
    const start = (): Position => this.start ?? scanner.positionOf(from);
    return { reader, base, text: earlier + scanner.text.slice(from, scanner.end), start };
  }

  private cutOut(mayHold: boolean): unknown {
    const { scanner, held } = this;
    const { text, start } = scanner;
    let end: number;
    if (held) {
      this.held = undefined;
      scanner.end = start + 1;
      end = held.hasEnded ? text.length : -1;
    } else {
      const skimmer = new Skimmer(text.charAt(start));
      end = skimmer.findEnd(text, start + 1);
      if (end < 0 && mayHold) {
        this.held = skimmer;
        // So that the scanner keeps the bracket too.
        scanner.end = start;
        this.from = 0;
        return INCOMPLETE;
      }
    }
    const tree = end < 0 ? undefined : handOver(text.slice(start, end), this.plan);
    if (tree !== undefined) scanner.passOver(end, 0);
    return tree;
  }

  private readTokens(reader: Reader, token: number): unknown {
    const { scanner, earlier } = this;
    const tree = reader.read(token);
    if (tree === INCOMPLETE && earlier !== undefined) {
      this.start ??= scanner.positionOf(this.from);
      this.earlier =
        earlier.length < LONGEST_LOCATED ? earlier + scanner.text.slice(this.from, scanner.end) : undefined;
      this.from = 0;
    }
    return tree;
  }
}
