import { flatten } from '../../../text/engine.js';
import { JsonError, writingFailure } from '../../../text/errors/error.js';
import { Place } from '../../place.js';
import { Ancestors, currentPath, Frame } from '../frame.js';
import type { WritePlan } from '../plan.js';

/** A chunk this long is mostly one token, which flattening would only copy once more. */
const HUGE = 1 << 20;

/** The text so far and the stack of open containers: what lets a writer stop anywhere and take any depth. */
export abstract class Output {
  /** In async mode: await this before the next `read`. It never rejects; that `read` throws instead. */
  declare waiting: Promise<void> | undefined;
  declare protected readonly plan: WritePlan;
  declare protected readonly ancestors: Ancestors;
  declare protected out: string;
  declare protected top: Frame | undefined;
  declare private resume: (() => void) | undefined;

  constructor(value: unknown, plan: WritePlan) {
    this.plan = plan;
    this.ancestors = new Ancestors();
    this.out = '';
    this.top = new Frame(undefined, new Place(plan.call), { '': value }, true, plan.layout.inline);
    this.waiting = this.resume = undefined;
  }

  /** Writes children of the top frame, at least one step's worth, until the text is `length` long. */
  protected abstract advance(frame: Frame, length: number): void;

  get done(): boolean {
    return !this.top;
  }

  /** About `length` more characters; fewer, perhaps none, at the end and when it has to wait. */
  read(length: number): string {
    try {
      const resume = this.resume;
      this.waiting = this.resume = undefined;
      resume?.();
      while (this.top && !this.waiting && !(this.out.length >= length && this.isSettled()))
        this.advance(this.top, length);
    } catch (cause) {
      const path = this.top && currentPath(this.top);
      this.close();
      throw writingFailure(cause, path);
    }
    if (!this.isSettled()) return '';
    const out = this.out;
    this.out = '';
    return this.top && out.length < HUGE ? flatten(out) : out;
  }

  /** Stops, and lets the open iterators release what they hold. Await the result if any may be async. */
  close(): Promise<unknown> {
    const releases: Promise<unknown>[] = [];
    for (let frame = this.top; frame; frame = frame.parent) {
      const { iterator } = frame;
      if (iterator) releases.push(new Promise((resolve) => resolve(iterator.return?.())));
    }
    this.top = undefined;
    return Promise.allSettled(releases);
  }

  /** Whether nothing in the text may yet be taken back. */
  private isSettled(): boolean {
    for (let frame = this.top; frame; frame = frame.parent) if (frame.count < frame.needs) return false;
    return true;
  }

  protected wait<T>(promise: T | PromiseLike<T>, then: (value: T) => void): void {
    this.waiting = Promise.resolve(promise).then(
      (value) => {
        this.resume = () => then(value);
      },
      (cause) => {
        this.resume = () => {
          throw cause;
        };
      },
    );
  }

  protected append(frame: Frame, prefix: string, text: string): void {
    this.out = this.out + prefix + text;
    frame.count++;
  }

  protected begin(frame: Frame, prefix: string, opening: string): void {
    const { depth } = this.plan.settings.limits;
    if (frame.depth > depth && frame.feed !== 'pieces') {
      const remedy = 'Raise limits.depth to write it.';
      throw new JsonError('limit', `Nesting is deeper than ${depth}`, { remedy, path: frame.place.path });
    }
    if (frame.needs) frame.before = this.out;
    this.append(frame.parent as Frame, prefix, opening);
    this.ancestors.enter(frame);
    this.top = frame;
  }

  protected end(frame: Frame, closing: string): void {
    const { count, spacing } = frame;
    this.ancestors.leave(frame);
    this.top = frame.parent;
    if (count >= frame.needs) {
      this.out = (count && spacing.afterLast ? this.out + spacing.afterLast : this.out) + closing;
      return;
    }
    this.out = frame.before;
    frame.place.dropped = true;
    (frame.parent as Frame).count--;
  }
}
