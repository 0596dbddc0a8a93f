import type { Origin } from '../../codec/read/read.js';
import { INCOMPLETE, Reader } from '../../codec/read/reader.js';
import { type PathSegment, toPointer } from '../../text/errors/pointer.js';
import type { Position } from '../../text/errors/position.js';
import type { Scanner } from '../../text/grammar/scanner.js';
import * as Token from '../../text/grammar/token.js';
import type { TokenReader } from '../read/document-stage.js';
import { needsPath, type Query, resultOf } from './query.js';
import { Selection } from './selection.js';

/** The issues of a longer value get no lines, since that would take a copy of its text. */
const LONGEST_LOCATED = 1 << 26;

/** The selected value that is being read. */
interface Match {
  readonly reader: Reader;
  readonly key: PathSegment | undefined;
  readonly base: string;
  /** Where its part of the scanner's text starts. */
  from: number;
  /** For a schema: its text that the scanner has let go of, and where that starts. */
  earlier: string | undefined;
  start?: Position;
}

/** Reads the selected values from a scanner, which checks the rest. */
export class Selector implements TokenReader<unknown> {
  private readonly scanner: Scanner;
  private readonly query: Query;
  private readonly selection: Selection;
  private match: Match | undefined;
  /** The only document, which is not sure to be valid until the input ends. */
  private whole: (() => unknown) | undefined;

  constructor(scanner: Scanner, query: Query) {
    this.scanner = scanner;
    this.query = query;
    this.selection = new Selection(scanner, query);
  }

  *read(): Generator<unknown, void> {
    const { query } = this;
    for (let token = this.nextToken(); token !== Token.END; token = this.nextToken()) {
      if (!this.match && token === Token.MORE) return;
      if (!this.match && !this.selection.startsAt(token)) continue;
      this.match ??= this.begin();
      const { match } = this;
      const tree = match.reader.read(token);
      if (tree === INCOMPLETE) return this.keepText(match);
      this.match = undefined;
      const isWhole = query.steps.length === 0 && query.framing !== 'values';
      const origin = this.originOf(match, isWhole);
      if (isWhole) this.whole = () => resultOf(query, tree, undefined, origin);
      else yield resultOf(query, tree, match.key, origin);
    }
    if (this.whole) yield this.whole();
  }

  catchUp(): void {
    for (let token = this.scanner.next(); token > Token.MORE; token = this.scanner.next())
      this.selection.startsAt(token);
  }

  private nextToken(): number {
    const { scanner } = this;
    const token = scanner.next();
    const isNumber = token === Token.INTEGER || token === Token.REAL;
    // A number that an unfinished document ends in may have lost digits, so go on to the error.
    return isNumber && !this.match && scanner.depth > 0 && scanner.end === scanner.text.length ? scanner.next() : token;
  }

  private begin(): Match {
    const { scanner, query } = this;
    const { plan, steps } = query;
    const path = needsPath(query) ? steps.map((_, level) => scanner.stepAt(level + 1) as PathSegment) : [];
    const base = toPointer(path);
    const earlier = plan.options.schema && '';
    return { reader: new Reader(scanner, plan, base), key: path.at(-1), base, from: scanner.start, earlier };
  }

  private keepText(match: Match): void {
    const { scanner } = this;
    const { earlier, from } = match;
    if (earlier === undefined) return;
    match.start ??= scanner.positionOf(from);
    match.earlier = earlier.length < LONGEST_LOCATED ? earlier + scanner.text.slice(from, scanner.end) : undefined;
    match.from = 0;
  }

  /** With `isForLater` the scanner will have moved on by the time that it is used. */
  private originOf(match: Match, isForLater: boolean): Origin {
    const { scanner } = this;
    const { reader, base, earlier, from } = match;
    if (earlier === undefined) return { reader, base };
    if (isForLater) match.start ??= scanner.positionOf(from);
    const start = (): Position => match.start ?? scanner.positionOf(from);
    return { reader, base, text: earlier + scanner.text.slice(from, scanner.end), start };
  }
}
