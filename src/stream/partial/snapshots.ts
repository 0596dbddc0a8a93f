import { Puller, type Source, tapSource, toInput } from '../source.js';
import type { PartialReader } from './partial-reader.js';

type Result = IteratorResult<unknown>;

// A snapshot follows each chunk at once, unless the source is far ahead of any screen or the snapshot is heavy.
// Then it waits until enough text has come to pay for it, or until the source pauses.

/** A source is far ahead after this many chunks without a turn for timers. */
const LONGEST_BURST = 1024;
/** A snapshot is heavy if it copies more than this many elements. */
const HEAVY = 1024;
const LEAST_CHARACTERS = 4096;
const WEIGHT_PER_CHARACTER = 4;

/**
 * Runs a source through a reader, as far as snapshots are asked for. It is no async generator, because those take
 * longer over each value than reading a small chunk does, and cannot be left while they wait.
 */
export class Snapshots implements AsyncIterableIterator<unknown> {
  private readonly reader: PartialReader;
  private readonly source: Pick<ReturnType<typeof tapSource>, 'next'>;
  private readonly puller: Puller;
  /** The calls of `next` that wait, the oldest first. */
  private readonly waiting: { resolve(result: Result): void; reject(error: unknown): void }[] = [];
  private isPulling = false;
  private isClosed = false;
  /** What the source gave while no call was waiting. */
  private early: (() => void) | undefined = undefined;
  private pause: ReturnType<typeof setTimeout> | undefined = undefined;
  private last: unknown = undefined;
  private burst = 0;
  /** The length of the chunks since the last look at the value. */
  private unshown = 0;

  constructor(reader: PartialReader, source: Source, signal: AbortSignal | undefined) {
    const tap = tapSource(source);
    this.reader = reader;
    this.puller = new Puller(tap, signal);
    // Each promise in between costs as much as reading a small chunk, and only a signal needs one.
    this.source = signal ? this.puller : tap;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<Result> {
    if (this.isClosed) return Promise.resolve({ done: true, value: undefined });
    return new Promise((resolve, reject) => {
      this.waiting.push({ resolve, reject });
      const { early } = this;
      this.early = undefined;
      if (early) early();
      else this.pull();
    });
  }

  async return(): Promise<Result> {
    this.isClosed = true;
    clearTimeout(this.pause);
    for (const call of this.waiting.splice(0)) call.resolve({ done: true, value: undefined });
    const closing = this.puller.close();
    // A generator cannot return before its pending step ends, which may be never.
    if (!this.isPulling) await closing;
    return { done: true, value: undefined };
  }

  private pull(): void {
    if (this.isPulling || this.waiting.length === 0) return;
    this.isPulling = true;
    if (this.burst > 0 || this.unshown > 0) this.pause ??= setTimeout(this.onPause);
    try {
      Promise.resolve(this.source.next()).then(this.onPulled, this.onFailure);
    } catch (error) {
      this.onFailure(error);
    }
  }

  private readonly onPulled = (pulled: { done?: boolean; value?: unknown }): void => {
    this.isPulling = false;
    // What came is shown before an end, which may turn out to be an error.
    if (pulled.done && this.unshown > 0) this.onPause();
    if (this.waiting.length === 0) {
      this.early = () => this.onPulled(pulled);
      return;
    }
    try {
      if (pulled.done) this.finish();
      else this.read(pulled.value);
    } catch (error) {
      this.fail(error);
    }
  };

  private readonly onFailure = (error: unknown): void => {
    this.isPulling = false;
    if (this.unshown > 0) this.onPause();
    if (this.waiting.length === 0) this.early = () => this.onFailure(error);
    else this.fail(error);
  };

  private readonly onPause = (): void => {
    clearTimeout(this.pause);
    this.pause = undefined;
    this.burst = 0;
    try {
      if (this.waiting.length > 0) this.show();
    } catch (error) {
      this.fail(error);
    }
  };

  private read(chunk: unknown): void {
    const input = toInput(chunk);
    const { weight } = this.reader.value;
    this.reader.receive(input);
    this.unshown += input.length;
    const isPaid = this.unshown >= LEAST_CHARACTERS && this.unshown * WEIGHT_PER_CHARACTER >= weight;
    if ((++this.burst <= LONGEST_BURST && weight <= HEAVY) || isPaid) this.show();
    this.pull();
  }

  private show(): void {
    this.unshown = 0;
    this.reader.catchUp();
    if (!this.reader.value.hasChanged) return;
    this.last = this.reader.value.snapshot();
    this.waiting.shift()?.resolve({ done: false, value: this.last });
  }

  private fail(error: unknown): void {
    const call = this.waiting.shift();
    this.return().then(() => call?.reject(error));
  }

  private finish(): void {
    const value = this.reader.end();
    if (value !== this.last || value === undefined) this.waiting.shift()?.resolve({ done: false, value });
    this.return();
  }
}
