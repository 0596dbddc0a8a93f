import { Puller, type Source, tapSource, toInput } from '../source.js';
import type { PartialReader } from './partial-reader.js';

type Result = IteratorResult<unknown>;

/** A snapshot that copies up to this many elements is taken at once. */
const LIGHT = 1024;
/** A heavier one waits until each character that came has paid for this many, or until the source pauses. */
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
    if (this.reader.value.hasChanged) this.pause ??= setTimeout(this.onPause);
    try {
      Promise.resolve(this.source.next()).then(this.onPulled, this.onFailure);
    } catch (error) {
      this.onFailure(error);
    }
  }

  private readonly onPulled = (pulled: { done?: boolean; value?: unknown }): void => {
    this.isPulling = false;
    if (this.waiting.length === 0) {
      this.early = () => this.onPulled(pulled);
      return;
    }
    try {
      if (pulled.done) this.finish();
      else this.read(pulled.value);
    } catch (error) {
      this.onFailure(error);
    }
  };

  private readonly onFailure = (error: unknown): void => {
    this.isPulling = false;
    const call = this.waiting.shift();
    if (call) this.return().then(() => call.reject(error));
    else this.early = () => this.onFailure(error);
  };

  private readonly onPause = (): void => {
    this.pause = undefined;
    if (this.reader.value.hasChanged && this.waiting.length > 0) this.show();
  };

  private read(chunk: unknown): void {
    const input = toInput(chunk);
    const { value } = this.reader;
    this.reader.push(input);
    this.unshown += input.length;
    if (value.hasChanged && value.weight <= LIGHT + WEIGHT_PER_CHARACTER * this.unshown) this.show();
    this.pull();
  }

  private show(): void {
    this.unshown = 0;
    this.last = this.reader.value.snapshot();
    this.waiting.shift()?.resolve({ done: false, value: this.last });
  }

  private finish(): void {
    const value = this.reader.end();
    if (value !== this.last || value === undefined) this.waiting.shift()?.resolve({ done: false, value });
    this.return();
  }
}
