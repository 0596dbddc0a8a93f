import { checkNumberText, JSON_NUMBER_BRAND, SCANNED } from './number-text.js';

/**
 * A number kept as its text, and written as that text.
 *
 * @example stringify({ price: new JsonNumber('10.20') }) // {"price":10.20}
 */
export class JsonNumber {
  /** The number as it is spelled in JSON. */
  declare readonly text: string;
  readonly #isLiteral: boolean;

  /** From the text of a JSON number, such as `'10.20'`, or from a finite number or a bigint. */
  constructor(text: string | number | bigint);
  constructor(text: string | number | bigint, origin?: symbol) {
    this.#isLiteral = origin === SCANNED;
    if (origin === SCANNED) this.text = text as string;
    else this.text = checkNumberText(typeof text === 'number' || typeof text === 'bigint' ? String(text) : text);
  }

  get [JSON_NUMBER_BRAND](): true {
    return true;
  }

  get [SCANNED](): boolean {
    return #isLiteral in this && this.#isLiteral;
  }

  /** The number's text. */
  toString(): string {
    return this.text;
  }

  /** The nearest double. */
  valueOf(): number {
    return Number(this.text);
  }

  /**
   * With 0 to 100 digits after the point, rounded half away from zero. From `1e21` on, a number keeps its
   * exponent unless its text has all the digits before the point.
   *
   * @example new JsonNumber('1.005').toFixed(2) // '1.01'
   */
  toFixed(fractionDigits = 0): string {
    const number = split(this.text);
    const places = count((0).toFixed(fractionDigits)) - 1;
    return number.exponent > 20 && number.exponent >= number.digits.length ? scientific(number) : fixed(number, places);
  }

  /** As `1.25e+3`, with 0 to 100 digits after the point, or with all that it has. */
  toExponential(fractionDigits?: number): string {
    return scientific(
      split(this.text),
      fractionDigits === undefined ? 0 : count((0).toExponential(fractionDigits)) - 1,
    );
  }

  /** With 1 to 100 significant digits, and with an exponent where a number would have one. */
  toPrecision(precision?: number): string {
    if (precision === undefined) return this.text;
    const number = split(this.text);
    const length = count((0).toPrecision(precision));
    const text = scientific(number, length);
    const exponent = Number(text.split('e')[1]);
    return exponent < -6 || exponent >= length ? text : fixed(number, length - 1 - exponent);
  }

  /**
   * As `Intl.NumberFormat` writes its digits. A number too large for that is given as by `toExponential`.
   *
   * @example new JsonNumber('12345678901234567.89').toLocaleString('en') // '12,345,678,901,234,567.89'
   */
  toLocaleString(locales?: string | readonly string[] | Intl.Locale, options?: Intl.NumberFormatOptions): string {
    const double = Number(this.text);
    if (!Number.isFinite(double)) return this.toExponential();
    return new Intl.NumberFormat(locales, options).format(double && (this.text as `${number}`));
  }

  /** Keeps the digits under the built-in `JSON.stringify`: bare where it has `JSON.rawJSON`, else in a string. */
  toJSON(): unknown {
    return (JSON as { rawJSON?(text: string): unknown }).rawJSON?.(this.text) ?? this.text;
  }
}

/** The sign, the digits from the first that is not zero, and the power of ten of that first one. */
interface Parts {
  readonly sign: string;
  readonly digits: string;
  readonly exponent: bigint;
}

function split(text: string): Parts {
  const [, sign = '', whole, fraction = '', power = ''] = /(-?)(\d+)\.?(\d*)e?(.*)/i.exec(text) as string[];
  const digits = (whole + fraction).replace(/^0+/, '');
  return {
    sign: digits && sign,
    digits,
    exponent: BigInt(digits && power) + BigInt(digits && digits.length - fraction.length - 1),
  };
}

/** The digits in what Number's own method gave for zero, which has checked and converted the argument. */
function count(zero: string): number {
  return zero.split('0').length - 1;
}

/** The first `length` digits, rounded half up. A carry adds one. */
function rounded(digits: string, length: number): string {
  return length < 0
    ? ''
    : String(BigInt(digits.slice(0, length).padEnd(length, '0')) + BigInt(digits.charAt(length) > '4'));
}

function withPoint(digits: string, places: number): string {
  const padded = digits.padStart(places + 1, '0');
  return places ? `${padded.slice(0, -places)}.${padded.slice(-places)}` : padded;
}

function fixed({ sign, digits, exponent }: Parts, places: number): string {
  return sign + withPoint(rounded(digits, Number(exponent) + 1 + places), places);
}

/** With `length` digits, or with all but the zeros at the end. */
function scientific({ sign, digits, exponent }: Parts, length = 0): string {
  const kept = length || (/.*[1-9]/.exec(digits)?.[0].length ?? 1);
  const mantissa = rounded(digits, kept);
  const power = exponent + BigInt(mantissa.length > kept);
  return `${sign}${withPoint(mantissa.slice(0, kept), kept - 1)}e${power < 0 ? '' : '+'}${power}`;
}

/** A number that counts as read from a bare literal. */
export function literalNumber(text: string): JsonNumber {
  return scannedNumber(checkNumberText(text));
}

/** The same for text that has passed the grammar already. */
export function scannedNumber(text: string): JsonNumber {
  return new (JsonNumber as new (text: string, origin: symbol) => JsonNumber)(text, SCANNED);
}
