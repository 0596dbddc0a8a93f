import type { HookContext } from '../codec/place.js';
import { toJson } from '../codec/symbols.js';
import { defineType, type Type } from '../codec/types.js';
import { contents } from '../codec/write/marks.js';
import { checkOptions, FUNCTION } from '../text/errors/check-options.js';
import { describe, invalid, refuseTransformer } from './errors.js';
import { toDouble } from './numbers.js';

const PART = String.raw`(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|nan)`;
const TEXT = new RegExp(`^(?:([+-]?${PART})(?=[+-]|$))?(?:([+-]?(?:${PART})?)[ji])?$`, 'i');

/**
 * A complex number: it holds two parts and does no arithmetic. Plain `stringify` writes it as `[re, im]`.
 *
 * @example String(new Complex(3, -1)) // 3-1j
 */
export class Complex {
  /** The real part. */
  readonly re: number;
  /** The imaginary part. */
  readonly im: number;

  constructor(re: number, im = 0) {
    if (typeof re !== 'number' || typeof im !== 'number')
      throw invalid('The parts of a Complex must be numbers', 'Use Complex.from for other forms.');
    this.re = re;
    this.im = im;
  }

  /** Takes `{ re, im }` (so complex.js and math.js values), `{ real, imag }`, `[re, im]`, `'3-1j'` or a real. */
  static from(value: unknown): Complex {
    const complex = toComplex(value);
    if (complex) return complex;
    throw invalid(`Cannot read ${describe(value)} as a complex number`, 'Give [re, im], {real, imag} or "3-1j".');
  }

  /** The text that Python's `complex()` reads, such as `3-1j`. */
  toString(): string {
    return `${spell(this.re)}${spell(this.im).replace(/^(?!-)/, '+')}j`;
  }

  /** Both parts, as `[re, im]`. */
  toJSON(): [number, number] {
    return [this.re, this.im];
  }

  /** A float array, so that both parts follow the rules for floats even when they are whole. */
  [toJson](context?: HookContext): Float64Array {
    refuseTransformer(context, 'a Complex');
    return Float64Array.of(this.re, this.im);
  }
}

export function toComplex(value: unknown): Complex | undefined {
  if (value instanceof Complex) return value;
  if (typeof value === 'string') return fromText(value);
  let parts = [value, 0];
  if (Array.isArray(value) || value instanceof Float64Array || value instanceof Float32Array) {
    if (value.length !== 2) return undefined;
    parts = [value[0], value[1]];
  } else if (typeof value === 'object' && value !== null) {
    if ('re' in value && 'im' in value) parts = [value.re, value.im];
    else if ('real' in value && 'imag' in value) parts = [value.real, value.imag];
  }
  const [re, im] = parts.map(toDouble);
  return value === null || re === undefined || im === undefined ? undefined : new Complex(re, im);
}

function fromText(text: string): Complex | undefined {
  const [whole, re = '0', im = '0'] = TEXT.exec(text.trim().replace(/^\((.*)\)$/, '$1')) ?? [];
  const read = (part: string): number => Number(part.replace(/inf.*/i, 'Infinity').replace(/^[+-]?$/, '$&1'));
  return whole ? new Complex(read(re), read(im)) : undefined;
}

function spell(part: number): string {
  return Object.is(part, -0) ? '-0' : String(part).replace('Infinity', 'inf').replace('NaN', 'nan');
}

const FORMS = {
  // Marked, or a dialect would take it for an array of its own.
  pair: (value: Complex) => contents(value[toJson]()),
  object: ({ re, im }: Complex) => ({ real: re, imag: im }),
  string: String,
};

export interface ComplexOptions {
  /** `'pair'` (the default) is `[3, -1]`, `'object'` is `{"real": 3, "imag": -1}` and `'string'` is `"3-1j"`. */
  as?: 'pair' | 'object' | 'string';
  /** Take this class instead of `Complex`: that of complex.js or math.js, or any with `re` and `im`. */
  class?: new (
    re: number,
    im: number,
  ) => { re: number; im: number };
}

/**
 * Chooses how complex numbers are written, inside arrays and frames too.
 *
 * @example stringify(new Complex(3, -1), { types: [complexType({ as: 'string' })] }) // "3-1j"
 */
export function complexType(options: ComplexOptions = {}): Type<{ re: number; im: number }> {
  checkOptions(options, { as: Object.keys(FORMS), class: FUNCTION }, 'complexType');
  const { as: form = 'pair', class: Target = Complex } = options;
  return defineType({
    name: 'Complex',
    class: Target,
    encode: (value) => FORMS[form](Complex.from(value)),
    decode(json) {
      const { re, im } = Complex.from(json);
      return new Target(re, im);
    },
  });
}
