import { Puller, type Source, tapSource, toInput } from '../source.js';
import type { ChunkReader } from './chunk-reader.js';
import { NOTHING } from './stage.js';

/**
 * Runs a source through a reader, as far as results are asked for. It is no async generator, because those take
 * longer over each value than parsing a record does, and cannot be left while they wait.
 */
export class Results<T> implements AsyncIterableIterator<T> {
  private readonly puller: Puller;
  private readonly reader: ChunkReader<T>;
  private readonly signal: AbortSignal | undefined;
  /** The batches of the current chunk, and the results of the current batch. */
  private batches: Iterator<Iterable<T>> = NOTHING.values();
  private results: Iterator<T> = NOTHING.values();
  private state: 'reading' | 'ending' | 'closed' = 'reading';
  /** The call of `next` that waits for the source, if one does. */
  private pending: Promise<IteratorResult<T>> | undefined;

  constructor(source: Source, reader: ChunkReader<T>, signal: AbortSignal | undefined) {
    this.reader = reader;
    this.signal = signal;
    this.puller = new Puller(tapSource(source), signal);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T>> {
    if (this.pending) {
      const again = (): Promise<IteratorResult<T>> => this.next();
      return this.pending.then(again, again);
    }
    try {
      const result = this.take();
      if (result) return Promise.resolve(result);
    } catch (error) {
      return this.throw(error);
    }
    this.pending = this.pull().finally(() => {
      this.pending = undefined;
    });
    return this.pending;
  }

  async return(): Promise<IteratorResult<T>> {
    this.state = 'closed';
    this.batches = this.results = NOTHING.values();
    this.reader.close();
    await this.puller.close();
    return { done: true, value: undefined };
  }

  async throw(error: unknown): Promise<never> {
    this.reader.quote(error);
    await this.return();
    throw error;
  }

  /** The next result that needs nothing from the source. */
  private take(): IteratorResult<T> | undefined {
    if (this.state === 'closed') return undefined;
    this.signal?.throwIfAborted();
    for (;;) {
      const result = this.results.next();
      if (!result.done) return result;
      const { done, value: batch } = this.batches.next();
      if (done) return undefined;
      this.results = batch[Symbol.iterator]();
    }
  }

  private async pull(): Promise<IteratorResult<T>> {
    try {
      while (this.state === 'reading') {
        const { done, value } = await this.puller.next();
        // It may have been left meanwhile.
        if (this.state !== 'reading') break;
        if (done) this.state = 'ending';
        this.batches = done ? this.reader.end() : this.reader.push(toInput(value));
        const result = this.take();
        if (result) return result;
      }
    } catch (error) {
      if (this.state !== 'closed') return this.throw(error);
    }
    return this.return();
  }
}
