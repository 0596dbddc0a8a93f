import type { Input } from '../../text/encodings/encoding.js';
import { ChunkDecoder, type Decoded } from './decoding.js';
import { RecentText } from './excerpt.js';
import type { Stage } from './stage.js';

/** Turns the chunks of a source into batches of results. Each batch is used up before the next is asked for. */
export interface ChunkReader<T> {
  push(chunk: Input): IterableIterator<Iterable<T>>;
  end(): IterableIterator<Iterable<T>>;
  /** Notes the text around an error that it has thrown, for `excerptOf`. */
  quote(error: unknown): void;
  /** Nothing more is asked of it, or of its batches. */
  close(): void;
}

/** The general reader: it decodes the chunks, and gives the text to a stage. */
export class TextReader<T> implements ChunkReader<T> {
  readonly stage: Stage<T>;
  readonly decoder: ChunkDecoder;
  private readonly recent: RecentText;

  constructor(stage: Stage<T>, encoding: string | undefined, recent = new RecentText()) {
    this.stage = stage;
    this.decoder = new ChunkDecoder(encoding);
    this.recent = recent;
  }

  *push(chunk: Input): Generator<Iterable<T>, void> {
    for (const part of this.decoder.decode(chunk)) yield this.read(part);
  }

  *end(): Generator<Iterable<T>, void> {
    for (const part of this.decoder.end()) yield this.read(part);
    yield this.stage.end();
  }

  quote(error: unknown): void {
    this.recent.quote(error);
  }

  close(): void {}

  private read(part: Decoded): Iterable<T> {
    if (typeof part !== 'string') return this.stage.fail(part);
    this.recent.add(part);
    return this.stage.read(part);
  }
}
