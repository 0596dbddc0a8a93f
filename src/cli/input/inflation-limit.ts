import { JsonError } from '../../index.js';

/** Below this, the heap may be full of nothing but garbage. */
const LEAST_ALARMING = 1 << 27;

/**
 * Bounds the gzip data that is inflated for one result, so that a small file cannot fill the memory while a large one
 * still streams.
 */
export class InflationLimit {
  /** Whether the reader keeps the bytes themselves, which are not on the heap. */
  keepsAll = false;
  private readonly maxBytes: number | undefined;
  private held = 0;

  constructor(maxBytes: number | undefined) {
    this.maxBytes = maxBytes;
  }

  /** What has been read so far is no longer held. */
  release(): void {
    this.held = 0;
  }

  /** The same results, each of which releases what was read for it. */
  releasingEach<T>(results: AsyncIterableIterator<T>): AsyncIterable<T> {
    const next = (): Promise<IteratorResult<T>> => {
      this.release();
      return results.next();
    };
    return { [Symbol.asyncIterator]: () => ({ next, return: results.return?.bind(results) }) };
  }

  async *watch(inflated: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of inflated) {
      this.held += chunk.length;
      yield chunk;
      // Only now is it known that no result ended in this chunk.
      if (this.maxBytes === undefined ? await this.fillsHeap() : this.held > this.maxBytes) throw this.error();
    }
  }

  /** Without a limit, bytes that are passed over must not count, and only the heap tells them from those that are kept. */
  private async fillsHeap(): Promise<boolean> {
    if (this.held < LEAST_ALARMING / 16) return false;
    const heap = (await import('node:v8')).getHeapStatistics();
    // Joining and parsing what is held takes several times its size.
    return (this.keepsAll ? this.held : heap.used_heap_size) > Math.max(LEAST_ALARMING, heap.heap_size_limit / 4);
  }

  private error(): JsonError {
    const [size, remedy] =
      this.maxBytes === undefined
        ? ['the memory holds', 'Give Node more, as with NODE_OPTIONS=--max-old-space-size=16000.']
        : [`${this.maxBytes} bytes`, 'Raise --max-bytes.'];
    return new JsonError('limit', `One value of the gzip data inflates to more than ${size}`, { remedy });
  }
}
