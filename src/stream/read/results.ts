import { Puller, type Source, tapSource, toInput } from '../source.js';
import { ChunkDecoder, type Decoded } from './decoding.js';
import { RecentText } from './excerpt.js';
import { NOTHING, type Stage } from './stage.js';

/**
 * Runs a source through a stage, as far as results are asked for. It is no async generator, because those take
 * longer over each value than parsing a record does, and cannot be left while they wait.
 */
export class Results<T> implements AsyncIterableIterator<T> {
  private readonly puller: Puller;
  private readonly stage: Stage<T>;
  private readonly decoder: ChunkDecoder;
  private readonly signal: AbortSignal | undefined;
  private readonly recent = new RecentText();
  /** The text of the current chunk, and the results of its current part. */
  private parts: Iterator<Decoded> = NOTHING.values();
  private results: Iterator<T> = NOTHING.values();
  private state: 'reading' | 'drained' | 'ending' | 'closed' = 'reading';
  /** The call of `next` that waits for the source, if one does. */
  private pending: Promise<IteratorResult<T>> | undefined;

  constructor(source: Source, stage: Stage<T>, encoding: string | undefined, signal: AbortSignal | undefined) {
    this.stage = stage;
    this.decoder = new ChunkDecoder(encoding);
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
    this.parts = this.results = NOTHING.values();
    await this.puller.close();
    return { done: true, value: undefined };
  }

  async throw(error: unknown): Promise<never> {
    this.recent.quote(error);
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
      const { done, value: part } = this.parts.next();
      if (!done) {
        if (typeof part === 'string') this.recent.add(part);
        this.results = (typeof part === 'string' ? this.stage.read(part) : this.stage.fail(part))[Symbol.iterator]();
      } else if (this.state === 'drained') {
        this.state = 'ending';
        this.results = this.stage.end()[Symbol.iterator]();
      } else {
        return undefined;
      }
    }
  }

  private async pull(): Promise<IteratorResult<T>> {
    try {
      while (this.state === 'reading') {
        const { done, value } = await this.puller.next();
        // It may have been left meanwhile.
        if (this.state !== 'reading') break;
        if (done) this.state = 'drained';
        this.parts = done ? this.decoder.end().values() : this.decoder.decode(toInput(value));
        const result = this.take();
        if (result) return result;
      }
    } catch (error) {
      if (this.state !== 'closed') return this.throw(error);
    }
    return this.return();
  }
}
