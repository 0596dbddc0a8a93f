import { JsonError } from '../errors/error.js';
import { excerpt } from '../errors/pointer.js';

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const SCANNED = Symbol();

export const JSON_NUMBER_BRAND = Symbol.for('jsonwright.JsonNumber');

/** Whether a reader made it of a bare literal. Dialects write such a one bare, and any other as a decimal. */
export let isLiteral: (number: JsonNumber) => boolean;

export function isNumberText(text: unknown): text is string {
  return typeof text === 'string' && NUMBER.test(text);
}

export function checkNumberText(text: unknown): string {
  if (isNumberText(text)) return text;
  const remedy = 'Give text such as -10.20 or 1e400.';
  throw new JsonError('syntax', `${excerpt(String(text))} is not a JSON number`, { remedy });
}

/**
 * A number kept as its text, and written as that text.
 *
 * @example stringify({ price: new JsonNumber('10.20') }) // {"price":10.20}
 */
export class JsonNumber {
  declare readonly text: string;
  readonly #isLiteral: boolean;

  static {
    isLiteral = (number) => #isLiteral in number && number.#isLiteral;
  }

  constructor(text: string | number | bigint);
  constructor(text: string | number | bigint, origin?: symbol) {
    this.#isLiteral = origin === SCANNED;
    if (origin === SCANNED) this.text = text as string;
    else this.text = checkNumberText(typeof text === 'number' || typeof text === 'bigint' ? String(text) : text);
  }

  get [JSON_NUMBER_BRAND](): true {
    return true;
  }

  toString(): string {
    return this.text;
  }

  /** The nearest double. */
  valueOf(): number {
    return Number(this.text);
  }

  /** Keeps the digits under the built-in `JSON.stringify`: bare where it has `JSON.rawJSON`, else in a string. */
  toJSON(): unknown {
    return (JSON as { rawJSON?(text: string): unknown }).rawJSON?.(this.text) ?? this.text;
  }
}

/** A number that counts as read from a bare literal. */
export function literalNumber(text: string): JsonNumber {
  return scannedNumber(checkNumberText(text));
}

/** The same for text that has passed the grammar already. */
export function scannedNumber(text: string): JsonNumber {
  return new (JsonNumber as new (text: string, origin: symbol) => JsonNumber)(text, SCANNED);
}
