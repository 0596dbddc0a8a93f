// Carriers for the Python values that JavaScript has no type for. They hold data and do no arithmetic.

import type { Temporal } from 'temporal-polyfill';
import { JsonError } from '../../../index.js';
import { excerpt, type Kind, tagOf, toBytes } from '../../../kit/index.js';

function invalid(problem: string, remedy: string): JsonError {
  return new JsonError('malformed', problem, { remedy });
}

const isWhole = (part: unknown): boolean => typeof part === 'bigint' || Number.isInteger(part);

/** `fractions.Fraction`, with its sign on the numerator. Python reduces it on reading. */
export class Fraction {
  /** It has the sign. */
  readonly numerator: bigint;
  /** Always positive. */
  readonly denominator: bigint;

  constructor(numerator: bigint | number, denominator: bigint | number = 1n) {
    if (!isWhole(numerator) || !isWhole(denominator) || !denominator)
      throw invalid('Invalid fraction', 'Give two whole numbers, the second not zero.');
    const sign = denominator < 0 ? -1n : 1n;
    this.numerator = sign * BigInt(numerator);
    this.denominator = sign * BigInt(denominator);
  }

  /** Such as `'-1/3'`. */
  toString(): string {
    return `${this.numerator}/${this.denominator}`;
  }

  /** The nearest double, as Python's `float` gives it. */
  valueOf(): number {
    const { numerator, denominator } = this;
    if (Number.isSafeInteger(Number(numerator)) && Number.isSafeInteger(Number(denominator)))
      return Number(numerator) / Number(denominator);
    // The parts would be rounded before their quotient is. Every tie between two doubles ends within 1075 places,
    // so one more digit for the remainder lets `Number` round the right way.
    const scaled = (numerator < 0 ? -numerator : numerator) * 10n ** 1075n;
    return Number(`${numerator < 0 ? '-' : ''}${scaled / denominator}${scaled % denominator ? 1 : 0}e-1076`);
  }
}

/** `slice(start, stop, step)`, with null for a part that is left out. */
export class Slice {
  /** The first index, or null. */
  readonly start: unknown;
  /** The index after the last, or null. */
  readonly stop: unknown;
  /** The distance from one index to the next, or null. */
  readonly step: unknown;

  constructor(start: unknown = null, stop: unknown = null, step: unknown = null) {
    this.start = start;
    this.stop = stop;
    this.step = step;
  }
}

/** `range(start, stop, step)`. It holds those three numbers, and none of the numbers between. */
export class Range {
  /** The first number. */
  readonly start: number | bigint;
  /** The bound, which is not part of the range. */
  readonly stop: number | bigint;
  /** The distance from one number to the next. */
  readonly step: number | bigint;

  constructor(start: number | bigint, stop: number | bigint, step: number | bigint = 1) {
    if (![start, stop, step].every(isWhole) || !step)
      throw invalid('Invalid range', 'Give whole numbers, and a step that is not zero.');
    this.start = start;
    this.stop = stop;
    this.step = step;
  }
}

/** A value that is its text wherever a format has no tag for it. */
export class TextValue {
  /** What Python's `str` gives. */
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** Its `text`. */
  toString(): string {
    return this.text;
  }

  /** Its `text`. */
  toJSON(): string {
    return this.text;
  }
}

/** `pathlib.Path`. */
export class Path extends TextValue {}

/** `uuid.UUID`, from 32 hexadecimal digits with or without hyphens. Its text is in lower case, with hyphens. */
export class Uuid extends TextValue {
  constructor(text: string) {
    const groups = /^([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})$/i.exec(text);
    if (!groups) throw invalid(`${excerpt(String(text))} is not a UUID`, 'Give 32 hexadecimal digits.');
    super(groups.slice(1).join('-').toLowerCase());
  }

  /** The 32 digits, without hyphens. */
  get hex(): string {
    return this.text.replaceAll('-', '');
  }
}

/**
 * A member of an enum.
 *
 * @example new EnumMember('shop.Colour', 'red')
 */
export class EnumMember {
  /** The enum's module and name. */
  readonly type: string;
  /** The member's name. */
  readonly name: string;

  constructor(type: string, name: string) {
    this.type = type;
    this.name = name;
  }
}

/** A `datetime.time` with a zone, for which Temporal has no type. */
export class ZonedTime {
  /** The wall clock. */
  readonly time: Temporal.PlainTime;
  /** `'UTC'`, an offset such as `'+02:00'`, or an IANA name. */
  readonly timeZoneId: string;

  constructor(time: Temporal.PlainTime, timeZoneId: string) {
    this.time = time;
    this.timeZoneId = timeZoneId;
  }

  /** Such as `'05:06:00+02:00'` or `'05:06:00[Europe/Paris]'`. */
  toString(): string {
    return /^[+-]/.test(this.timeZoneId) ? `${this.time}${this.timeZoneId}` : `${this.time}[${this.timeZoneId}]`;
  }

  /** The same as `toString`. */
  toJSON(): string {
    return this.toString();
  }
}

/** The bytes of what Python would call `bytes`: a Uint8Array, a Buffer, an ArrayBuffer or a DataView. */
export function bytesIn(value: unknown, kind: Kind): Uint8Array | undefined {
  const isBytes = kind === 'typed-array' ? tagOf(value) === 'Uint8Array' : /^(array-buffer|data-view)$/.test(kind);
  return isBytes ? toBytes(value) : undefined;
}
