import type { Input } from '../../text/encodings/encoding.js';
import { JsonError } from '../../text/errors/error.js';
import type { JsonNumber } from '../../text/numbers/json-number.js';
import { type Abortable, planReading, SIGNAL_RULES, type TypedReadOptions } from '../options.js';
import { type Source, toInput } from '../source.js';
import { PartialReader } from './partial-reader.js';
import { Snapshots } from './snapshots.js';

/** A `T` that is still arriving: any member may be missing, and any string may be cut short. */
export type PartialValue<T> = T extends string
  ? string
  : T extends readonly (infer Element)[]
    ? PartialValue<Element>[]
    : T extends JsonNumber
      ? T
      : T extends object
        ? { [Key in keyof T]?: PartialValue<T[Key]> }
        : T;

/** Reads one document as its chunks are pushed. */
export interface PartialParser<T = unknown> {
  /** Takes the next text or bytes, cut anywhere. It throws if the document is at fault. */
  push(chunk: Input | ArrayBuffer): void;
  /**
   * The value so far; `undefined` before there is any. It never changes afterwards, and shares its finished parts
   * with later ones. It is built only when it is asked for.
   */
  readonly value: PartialValue<T> | undefined;
  /** Says that nothing more will come. It returns or throws what `parse` does for the whole input. */
  end(): T;
}

/**
 * A parser that shows a document before it has ended. It takes the options of `parse`, and `codec`.
 *
 * @example const parser = createPartialParser(); parser.push('{"text":"Hel'); parser.value // { text: 'Hel' }
 */
export function createPartialParser<T = unknown, Own = unknown>(
  options?: TypedReadOptions<T, Own> & NoInfer<Own>,
): PartialParser<T> {
  return new Parser(
    new PartialReader(planReading((options ?? {}) as TypedReadOptions, {}, 'createPartialParser')),
  ) as PartialParser<T>;
}

class Parser implements PartialParser {
  private readonly reader: PartialReader;
  private outcome: { value: unknown } | { error: unknown } | undefined = undefined;

  constructor(reader: PartialReader) {
    this.reader = reader;
  }

  push(chunk: Input | ArrayBuffer): void {
    const { outcome } = this;
    if (outcome && 'error' in outcome) throw outcome.error;
    if (outcome) throw new JsonError('option', 'The parser has ended', { remedy: 'Create one for each document.' });
    const input = toInput(chunk);
    try {
      this.reader.push(input);
    } catch (error) {
      this.outcome = { error };
      throw error;
    }
  }

  get value(): unknown {
    return this.outcome && 'value' in this.outcome ? this.outcome.value : this.reader.value.snapshot();
  }

  end(): unknown {
    try {
      this.outcome ??= { value: this.reader.end() };
    } catch (error) {
      this.outcome = { error };
    }
    if ('error' in this.outcome) throw this.outcome.error;
    return this.outcome.value;
  }
}

/**
 * Gives the value so far each time that it has grown, and last the value that `parse` gives.
 *
 * @example for await (const answer of parsePartial(response)) render(answer);
 */
export function parsePartial<T = unknown, Own = unknown>(
  source: Source,
  options?: TypedReadOptions<T, Own> & Abortable & NoInfer<Own>,
): AsyncIterableIterator<PartialValue<T>> {
  const reader = new PartialReader(planReading((options ?? {}) as TypedReadOptions, SIGNAL_RULES, 'parsePartial'));
  return new Snapshots(reader, source, options?.signal) as AsyncIterableIterator<PartialValue<T>>;
}
