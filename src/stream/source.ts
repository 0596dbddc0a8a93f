import { type Input, toBytes } from '../text/encodings/encoding.js';
import { tagOf } from '../text/engine.js';
import { JsonError } from '../text/errors/error.js';
import { Abort } from './abort.js';

type Chunk = Input | ArrayBuffer;

/** Any iterable, Node stream or web stream. */
export type Items<T> = Iterable<T> | AsyncIterable<T> | { getReader(): WebReader<T> };

/** Text or bytes: whole, in chunks from any iterable or stream, or as the body of a `Response`, `Request` or `Blob`. */
export type Source =
  | Chunk
  | Items<Chunk>
  | { readonly body: { getReader(): WebReader<Chunk> } | null }
  | { stream(): { getReader(): WebReader<Chunk> } };

/** The part of a web stream's reader that is used here, spelled out so that no DOM types are needed. */
interface WebReader<T> {
  read(): Promise<{ done: boolean; value?: T | undefined }>;
  cancel(reason?: unknown): Promise<void>;
  releaseLock(): void;
}

/** What a source may turn out to have. */
interface Shapes extends Partial<Iterable<unknown> & AsyncIterable<unknown>> {
  getReader?(): WebReader<unknown>;
  stream?(): unknown;
  destroy?(): void;
  body?: unknown;
  bodyUsed?: boolean;
  locked?: boolean;
  readableEnded?: boolean;
}

interface Pulled {
  done?: boolean;
  value?: unknown;
}

/** An open source. Unlike a stream's own iterator, it lets go of the stream even while a read is pending. */
interface Tap {
  next(): Pulled | Promise<Pulled>;
  return(): unknown;
}

/** Pulls the items of a stream or iterable, and lets go of it however the reading ends. */
export class Puller {
  private readonly tap: Tap;
  private readonly abort: Abort;
  private isPulling = false;
  private isClosed = false;

  constructor(tap: Tap, signal: AbortSignal | undefined) {
    this.tap = tap;
    this.abort = new Abort(signal, () => this.close());
  }

  async next(): Promise<Pulled> {
    this.abort.check();
    this.isPulling = true;
    const result = await this.abort.race(this.tap.next());
    this.isPulling = false;
    return result;
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    this.abort.dispose();
    // A failure to let go must not hide the reason for letting go.
    const released = new Promise((resolve) => resolve(this.tap.return())).catch(() => {});
    // A generator cannot return before its pending step ends, which may be never.
    if (!this.isPulling) await released;
  }
}

export function isItems(value: unknown): value is Items<unknown> {
  if (typeof value !== 'object' || value === null) return false;
  return Symbol.asyncIterator in value || Symbol.iterator in value || 'getReader' in value;
}

export function tapItems(items: Items<unknown>): Tap {
  const shapes: Shapes = items;
  if (shapes.getReader) {
    const reader = shapes.getReader();
    return { next: () => reader.read(), return: () => reader.cancel().finally(() => reader.releaseLock()) };
  }
  const iterator = shapes[Symbol.asyncIterator]?.() ?? (items as Iterable<unknown>)[Symbol.iterator]();
  if (!('pipe' in shapes)) return { next: () => iterator.next(), return: () => iterator.return?.() };
  let isIdle = false;
  return {
    async next() {
      isIdle = false;
      const result = await iterator.next();
      isIdle = true;
      return result;
    },
    return() {
      // A Node stream's iterator lets go of it only between two reads.
      if (!isIdle) shapes.destroy?.();
      return iterator.return?.();
    },
  };
}

/** Web streams and generators do not say whether they were read before: they simply end. */
const tapped = new WeakSet<object>();

/** A source that gives its chunks once would look like an empty input the second time. */
function claim(source: Shapes): void {
  if (source.bodyUsed || source.locked || source.readableEnded || tapped.has(source)) {
    const remedy = 'Open it again; or keep its text, or a clone() made before the first reading.';
    throw new JsonError('option', 'The source has been read already', { remedy });
  }
  if (source.getReader || 'pipe' in source || tagOf(source).endsWith('Generator')) tapped.add(source);
}

export function tapSource(source: unknown): Tap {
  if (typeof source === 'string' || toBytes(source)) return tapItems([source]);
  const shapes: Shapes = Object(source);
  claim(shapes);
  if (isItems(source)) return tapItems(source);
  if ('body' in shapes) return tapSource(shapes.body ?? '');
  if (shapes.stream) return tapSource(shapes.stream());
  const remedy = 'Give text, bytes, an iterable or stream of them, or a Response; if it is a promise, await it.';
  throw new JsonError('option', 'The source cannot be read', { remedy });
}

export function toInput(chunk: unknown): Input {
  const input = typeof chunk === 'string' ? chunk : toBytes(chunk);
  if (input !== undefined) return input;
  const remedy = 'If the source gives parsed values, use them as they are.';
  throw new JsonError('option', 'The source gave a chunk that is neither text nor bytes', { remedy });
}

/** A generator's `finally` does not run if it is left before its start, nor while it waits. `release` does. */
export function releasing<T>(generator: AsyncGenerator<T, void>, release: () => unknown): AsyncIterableIterator<T> {
  const iterator: AsyncIterableIterator<T> = {
    [Symbol.asyncIterator]() {
      return this;
    },
    next: () => generator.next(),
    async return() {
      await release();
      // Its pending step, if it has one, may never end.
      generator.return().catch(() => {});
      return { done: true, value: undefined };
    },
  };
  // Like the generator, it can be read once.
  return Object.assign(iterator, { [Symbol.toStringTag]: 'AsyncGenerator' });
}
