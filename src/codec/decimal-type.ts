import { COUNT, checkOptions, TEXT } from '../text/errors/check-options.js';
import { JsonNumber } from '../text/numbers/json-number.js';
import { defineType, type Type } from './types.js';

export interface DecimalOptions {
  /** The type's name in tags. By default `Decimal`, `Big` or `BigNumber` for those libraries, else the class's name. */
  name?: string;
  /** Write it as a bare number (the default) or in quotes. */
  as?: 'number' | 'string';
  /** Write this many places, rounded by the class's own `toFixed`. */
  places?: number;
}

/**
 * The type for decimal.js, big.js, bignumber.js or any class that is built from a number's text and gives it
 * back from `toString`.
 *
 * @example stringify([new Decimal('0.1')], { types: [decimalType(Decimal, { places: 2 })] }) // [0.10]
 */
export function decimalType<T extends object>(Decimal: new (text: string) => T, options: DecimalOptions = {}): Type<T> {
  checkOptions(options, { name: TEXT, as: ['number', 'string'], places: COUNT }, 'decimalType');
  // Known by their statics, since a minifier renames classes and tags get stored.
  const library =
    'isDecimal' in Decimal ? 'Decimal' : 'isBigNumber' in Decimal ? 'BigNumber' : 'DP' in Decimal && 'Big';
  return defineType<T>({
    name: options.name ?? (library || Decimal.name || 'Decimal'),
    class: Decimal,
    decimal: true,
    encode(value) {
      const { places } = options;
      let text = places === undefined ? String(value) : (value as unknown as number).toFixed(places);
      if (/^(NaN|-?Infinity)$/.test(text)) return Number(text);
      // All three libraries keep the sign of zero in `s` and leave it out of their text.
      if (text === '0' && (value as { s?: number }).s === -1) text = '-0';
      const number = new JsonNumber(text);
      return options.as === 'string' ? text : number;
    },
    decode: (json) => new Decimal(String(json)),
  });
}
