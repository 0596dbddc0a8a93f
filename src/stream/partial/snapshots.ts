import { Puller, type Source, tapSource, toInput } from '../source.js';
import type { PartialReader } from './partial-reader.js';

type Result = IteratorResult<unknown>;

/**
 * A snapshot follows each chunk, unless it would copy more than this many elements. One for each chunk would then take
 * quadratic time, so it comes when the source has to wait, or when a character has come for each element.
 */
const HEAVY = 1000;

/**
 * Runs a source through a reader, as far as snapshots are asked for. It is no async generator, because those take
 * longer over each value than reading a small chunk does, and cannot be left while they wait.
 */
export class Snapshots implements AsyncIterableIterator<unknown> {
  private readonly reader: PartialReader;
  private readonly source: Pick<ReturnType<typeof tapSource>, 'next'>;
  private readonly puller: Puller;
  /** The calls of `next` that wait, the oldest first. */
  private readonly calls: { resolve(result: Result): void; reject(error: unknown): void }[] = [];
  private isPulling = false;
  private isClosed = false;
  /** A chunk, end or failure that came while no call was waiting, for the next call. */
  private deferred: (() => void) | undefined = undefined;
  /** It fires only if the source has to wait. */
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  private last: unknown = undefined;
  /** The length of the chunks since the last snapshot. */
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
      this.calls.push({ resolve, reject });
      const { deferred } = this;
      this.deferred = undefined;
      if (deferred) deferred();
      else this.pull();
    });
  }

  async return(): Promise<Result> {
    this.isClosed = true;
    clearTimeout(this.timer);
    for (const call of this.calls.splice(0)) call.resolve({ done: true, value: undefined });
    const closing = this.puller.close();
    // A generator cannot return before its pending step ends, which may be never.
    if (!this.isPulling) await closing;
    return { done: true, value: undefined };
  }

  private pull(): void {
    if (this.isPulling || this.calls.length === 0) return;
    this.isPulling = true;
    if (this.unshown > 0) this.timer ??= setTimeout(this.onWait);
    try {
      Promise.resolve(this.source.next()).then(this.onPulled, this.onFailure);
    } catch (error) {
      this.onFailure(error);
    }
  }

  private readonly onPulled = (pulled: { done?: boolean; value?: unknown }): void => {
    this.isPulling = false;
    try {
      if (this.calls.length === 0) this.deferred ??= () => this.onPulled(pulled);
      else if (pulled.done) this.finish();
      else this.read(pulled.value);
    } catch (error) {
      this.fail(error);
    }
  };

  private readonly onFailure = (error: unknown): void => {
    this.isPulling = false;
    this.fail(error);
  };

  private readonly onWait = (): void => {
    this.timer = undefined;
    try {
      this.show();
    } catch (error) {
      this.fail(error);
    }
  };

  private read(chunk: unknown): void {
    const input = toInput(chunk);
    const { weight } = this.reader.value;
    this.reader.receive(input);
    this.unshown += input.length;
    if (weight <= HEAVY || this.unshown >= weight) this.show();
    this.pull();
  }

  private show(): void {
    if (this.calls.length === 0) return;
    this.unshown = 0;
    this.reader.catchUp();
    if (!this.reader.value.hasChanged) return;
    this.last = this.reader.value.snapshot();
    this.calls.shift()?.resolve({ done: false, value: this.last });
  }

  /** All that came before the failure is shown first. It may hold an earlier fault. */
  private fail(error: unknown): void {
    try {
      this.show();
    } catch (earlier) {
      this.fail(earlier);
      return;
    }
    const call = this.calls.shift();
    if (call) this.return().then(() => call.reject(error));
    else this.deferred ??= () => this.fail(error);
  }

  private finish(): void {
    const value = this.reader.end();
    if (value !== this.last || value === undefined) this.calls.shift()?.resolve({ done: false, value });
    this.return();
  }
}
