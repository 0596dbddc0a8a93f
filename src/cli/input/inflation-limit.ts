import { JsonError } from '../../index.js';

/** So much of the heap, and of the buffers outside it, may be nothing but garbage. */
const GARBAGE = 1 << 27;
const BYTES_BETWEEN_LOOKS = 1 << 20;
/** The engine's limit includes the space for new objects, and it gives up before the rest is full. */
const USABLE_SHARE = 0.75;

/**
 * Bounds the gzip data that is inflated for one result, so that a small file cannot fill the memory while a large one
 * still streams.
 */
export class InflationLimit {
  /** Whether the reader is known to keep all the bytes. */
  keepsAll = false;
  private readonly maxBytes: number | undefined;
  private held = 0;
  private sinceLook = 0;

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
      this.sinceLook += chunk.length;
      yield chunk;
      // Only now is it known that no result ended in this chunk.
      if (this.maxBytes === undefined ? await this.fillsMemory() : this.held > this.maxBytes) throw this.error();
    }
  }

  /** Bytes that are passed over must not count by default, and only the memory in use tells them from those kept. */
  private async fillsMemory(): Promise<boolean> {
    if (Math.min(this.held, this.sinceLook) < BYTES_BETWEEN_LOOKS) return false;
    this.sinceLook = 0;
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    const inUse = heapUsed + Math.max(0, arrayBuffers - GARBAGE);
    const text = this.keepsAll ? this.held : Math.min(this.held, inUse);
    if (Math.max(inUse, text) < GARBAGE) return false;
    // Values that are built stay as they are, but text has yet to be joined and parsed, at several times its size.
    const needed = Math.max(inUse, text) + 2 * text;
    return needed > USABLE_SHARE * (await import('node:v8')).getHeapStatistics().heap_size_limit;
  }

  private error(): JsonError {
    const [size, remedy] =
      this.maxBytes === undefined
        ? ['the memory holds', 'Give Node more, as with NODE_OPTIONS=--max-old-space-size=16000.']
        : [`${this.maxBytes} bytes`, 'Raise --max-bytes.'];
    return new JsonError('limit', `One value of the gzip data inflates to more than ${size}`, { remedy });
  }
}
