import { omit, parse, type RawJson, type Replacer } from '../../index.js';
import {
  contents,
  type DialectCall,
  finishedText,
  isNumberText,
  type Kind,
  type Place,
  refused,
  slot,
  tag,
  tagOf,
} from '../../kit/index.js';
import { FormatEncoder } from '../../transformer/format/encoder.js';
import { elementsOf } from '../../transformer/format/tags/binary.js';
import { isObject, keyOfClass } from '../../transformer/format/tags/tag.js';
import { allowsQuickWriting, QuickWriter } from './fast/quick-writer.js';

/** Adds to the format's encoder what needs the codec's writer: iterators, raw text, a replacer. */
export class DialectEncoder extends FormatEncoder {
  readonly #quick: QuickWriter | undefined;
  /** The objects that were first met in the element being pulled from an iterator, while there is one. */
  #pulled: object[] | undefined;

  constructor(call: DialectCall) {
    super(call);
    this.#quick = allowsQuickWriting(call) ? new QuickWriter(this) : undefined;
  }

  override claim(value: object, place: Place): string | undefined {
    const pointer = super.claim(value, place);
    if (pointer === undefined) this.#pulled?.push(value);
    return pointer;
  }

  override visit(value: object, place: Place, depth: number): unknown {
    const reference = super.visit(value, place);
    const text = !reference && this.#quick?.attempt(value, place, depth);
    return text ? finishedText(text) : reference;
  }

  override encode(value: unknown, kind: Kind, place: Place): unknown {
    const { replacer } = this.call.options;
    // Its keys may need escaping, and its numbers tags.
    if (kind === 'raw') return parse((value as RawJson).rawJSON, { objects: 'ordered' });
    if (kind === 'async-iterable') return contents(this.#pullAsync(value as AsyncIterable<unknown>));
    if (kind === 'iterable') {
      const elements = value as Iterable<unknown>;
      return 'next' in elements || isObject(elements) ? contents(this.#pull(elements)) : refused;
    }
    const form = super.encode(value, kind, place);
    const isFloats = kind === 'typed-array' && form !== refused && tagOf(value).startsWith('Float');
    return isFloats && typeof replacer === 'function' ? replaceFloats(value as Float64Array, replacer, place) : form;
  }

  /** An iterator may be endless, or refill one object for every row, so each element is forgotten before the next. */
  *#pull(elements: Iterable<unknown>): Generator<unknown, void> {
    const outer = this.#pulled;
    for (const element of elements) {
      this.#pulled = [];
      yield element;
      for (const value of this.#pulled ?? []) this.places.delete(value);
      this.#pulled = outer;
    }
  }

  async *#pullAsync(elements: AsyncIterable<unknown>): AsyncGenerator<unknown, void> {
    for await (const element of elements) yield* this.#pull([element]);
  }
}

/** A float array holds numbers only. If a replacer makes anything else of them, they are written as a plain list. */
function replaceFloats(array: Float64Array, replacer: Replacer, place: Place): unknown {
  const results = elementsOf(array).map((shortest, index) => {
    const result = replacer.call(array, `${index}`, array[index], place.child(index));
    return Object.is(result, array[index]) ? shortest : result;
  });
  const kept = results.filter((result) => result !== omit);
  const numbers = kept.map((result) => (isFloatText(result) ? Number(result) : result));
  // A slot without a key is past the replacer.
  if (!numbers.every((number) => typeof number === 'number')) return contents(kept.map((result) => slot(result)));
  const slots = numbers.map((number) => slot(number));
  return tag(keyOfClass(tagOf(array)), slots);
}

function isFloatText(value: unknown): boolean {
  return isNumberText(value) || value === 'NaN' || value === 'Infinity' || value === '-Infinity';
}
