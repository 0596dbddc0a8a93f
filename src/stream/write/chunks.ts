import type { WritePlan } from '../../codec/write/plan.js';
import { Writer } from '../../codec/write/writer.js';
import { Abort } from '../abort.js';
import { releasing, tapItems } from '../source.js';

export const CHUNK_LENGTH = 1 << 14;

export function* chunksOf(writer: Writer, signal: AbortSignal | undefined): Generator<string, void> {
  try {
    while (!writer.done) {
      signal?.throwIfAborted();
      const chunk = writer.read(CHUNK_LENGTH);
      if (chunk) yield chunk;
    }
  } finally {
    writer.close();
  }
}

/** Rows that come promptly share a chunk; when the writer is kept waiting, the text so far goes out. */
export function awaitedChunksOf(writer: Writer, signal: AbortSignal | undefined): AsyncIterableIterator<string> {
  return releasing(awaitChunks(writer, signal), () => closeWriter(writer));
}

export function createAsyncWriter(value: unknown, plan: WritePlan): Writer {
  const writer = new Writer(value, plan, 'async');
  writer.iterateAsync = tapItems as Writer['iterateAsync'];
  return writer;
}

export async function closeWriter(writer: Writer): Promise<void> {
  const closed = writer.close();
  // A generator cannot return before its pending step ends, which may be never.
  if (!writer.waiting) await closed;
}

async function* awaitChunks(writer: Writer, signal: AbortSignal | undefined): AsyncGenerator<string, void> {
  const abort = new Abort(signal, () => writer.close());
  const patience = new Patience();
  let chunk = '';
  try {
    if (writer.waiting) await abort.race(writer.waiting);
    for (abort.check(); !writer.done; abort.check()) {
      chunk += writer.read(CHUNK_LENGTH - chunk.length);
      const { waiting } = writer;
      const isPrompt =
        waiting && chunk && chunk.length < CHUNK_LENGTH && (await abort.race(patience.outlasts(waiting)));
      if (isPrompt) continue;
      patience.reset();
      if (chunk) yield chunk;
      chunk = '';
      if (waiting) await abort.race(waiting);
    }
  } finally {
    patience.reset();
    abort.dispose();
    await closeWriter(writer);
  }
}

/** One timer for all the waits that go into a chunk. */
class Patience {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private giveUp: ((isPrompt: false) => void) | undefined;

  /** Whether `waiting` ends before the timer does. */
  outlasts(waiting: Promise<void>): Promise<boolean> {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.giveUp?.(false);
    });
    return new Promise((resolve) => {
      this.giveUp = resolve;
      waiting.then(() => resolve(true));
    });
  }

  reset(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }
}
