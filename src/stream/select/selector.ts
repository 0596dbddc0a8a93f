import type { ReadPlan } from '../../codec/read/plan.js';
import { finishValue, type Origin } from '../../codec/read/read.js';
import { INCOMPLETE } from '../../codec/read/reader.js';
import { type PathSegment, toPointer } from '../../text/errors/pointer.js';
import type { Scanner } from '../../text/grammar/scanner.js';
import * as Token from '../../text/grammar/token.js';
import type { TokenReader } from '../read/document-stage.js';
import { RunReader } from './runs.js';
import { Selection, WILDCARD } from './selection.js';
import type { Skimmer } from './skim.js';
import { ValueReader } from './value-reader.js';

/** A selected value with its place, as `withPath` gives it. */
export interface Selected<T = unknown> {
  /** JSON Pointer from the root of the document. */
  readonly path: string;
  /** The member's key or the element's index; `undefined` for the root. */
  readonly key: string | number | undefined;
  readonly value: T;
}

/** What to take from each document. */
export interface Query {
  readonly plan: ReadPlan;
  readonly steps: readonly string[];
  readonly withPath: boolean;
}

/** Reads the selected values from a scanner, which checks the rest. */
export class Selector implements TokenReader<unknown> {
  private readonly scanner: Scanner;
  private readonly query: Query;
  private readonly selection: Selection;
  private readonly runs: RunReader | undefined;
  private readonly needsPath: boolean;
  /** Whether the result is the only document, which is not sure to be valid until the input ends. */
  private readonly isWhole: boolean;
  private whole: (() => unknown) | undefined;
  /** The value that is being read, and the steps to it. */
  private value: ValueReader | undefined;
  private key: PathSegment | undefined;
  private path = '';

  constructor(scanner: Scanner, query: Query, isSequence = false) {
    const { plan, steps } = query;
    this.scanner = scanner;
    this.query = query;
    this.selection = new Selection(scanner, steps, plan);
    // A schema's issues need each record's own text.
    const takesRuns = plan.canHandOver && !plan.options.schema && steps.at(-1) === WILDCARD;
    this.runs = takesRuns ? new RunReader(scanner, plan) : undefined;
    this.needsPath = query.withPath || plan.hasLaterSteps || plan.buildObject !== undefined;
    this.isWhole = steps.length === 0 && !isSequence;
  }

  get held(): Skimmer | undefined {
    return this.value?.held;
  }

  *read(mayHold: boolean): Generator<unknown, void> {
    const { scanner, runs } = this;
    const { plan, steps } = this.query;
    runs?.nextChunk();
    for (;;) {
      if (!this.value) {
        const previousEnd = scanner.end;
        const token = this.nextToken();
        if (token === Token.MORE) return;
        if (token === Token.END) break;
        if (!this.selection.startsAt(token)) continue;
        const key = steps.length ? scanner.stepAt(steps.length) : undefined;
        const opens = token === Token.BEGIN_OBJECT || token === Token.BEGIN_ARRAY;
        if (opens && typeof key === 'number') {
          const run = runs?.read(previousEnd);
          if (run) {
            yield* this.finishRun(run, key);
            continue;
          }
        }
        this.key = key;
        this.path = this.needsPath ? this.pointerTo(steps.length) : '';
        this.value = new ValueReader(scanner, plan, token, this.path);
      }

      const tree = this.value.read(mayHold);
      if (tree === INCOMPLETE) return;
      const origin = plan.hasLaterSteps ? this.value.origin() : undefined;
      this.value = undefined;
      if (this.isWhole) this.putOff(tree, origin);
      else yield this.finish(tree, this.path, this.key, origin);
    }
    if (this.whole) yield this.whole();
  }

  private nextToken(): number {
    const { scanner } = this;
    const token = scanner.next();
    const isNumber = token === Token.INTEGER || token === Token.REAL;
    // A number that an unfinished document ends in may have lost digits, so go on to the error.
    return isNumber && scanner.depth > 0 && scanner.end === scanner.text.length ? scanner.next() : token;
  }

  private pointerTo(level: number): string {
    const steps: PathSegment[] = [];
    while (steps.length < level) steps.push(this.scanner.stepAt(steps.length + 1) as PathSegment);
    return toPointer(steps);
  }

  private finishRun(run: unknown[], firstIndex: number): Iterable<unknown> {
    return this.needsPath ? this.finishEach(run, firstIndex) : run;
  }

  private *finishEach(run: unknown[], firstIndex: number): Generator<unknown, void> {
    const parent = this.pointerTo(this.query.steps.length - 1);
    let index = firstIndex;
    for (const tree of run) {
      const path = `${parent}/${index}`;
      yield this.finish(tree, path, index++, { base: path });
    }
  }

  private putOff(tree: unknown, origin: Origin | undefined): void {
    const start = origin?.start?.();
    this.whole = () => this.finish(tree, '', undefined, { ...origin, start: start && (() => start) });
  }

  private finish(tree: unknown, path: string, key: PathSegment | undefined, origin: Origin | undefined): unknown {
    const { plan, withPath } = this.query;
    const value = plan.hasLaterSteps ? finishValue(tree, plan, origin ?? {}) : tree;
    return withPath ? { path, key, value } : value;
  }
}
