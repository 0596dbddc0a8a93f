import { COUNT, checkOptions, TEXT } from '../../text/errors/check-options.js';
import { JsonError } from '../../text/errors/error.js';
import { JsonNumber } from '../../text/numbers/json-number.js';
import { kindOf, typeName } from '../kinds.js';
import { type Class, defineType, type Type } from '../types.js';

/** The options of `decimalType`. */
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
  const library = libraryOf(Decimal);
  const type = defineType<T>({
    name: options.name ?? (library || Decimal.name || 'Decimal'),
    class: Decimal,
    decimal: true,
    encode(value) {
      if (!library && isLookAlike(value, Decimal)) {
        const remedy = 'If it is a second copy of the library, load only one, or give each its own decimalType.';
        throw new JsonError('unsupported', `Found another class named ${Decimal.name}`, { remedy });
      }
      const { places } = options;
      let text = places === undefined ? String(value) : (value as unknown as number).toFixed(places);
      if (/^(NaN|-?Infinity)$/.test(text)) return Number(text);
      // All three libraries keep the sign of zero in `s` and leave it out of their text.
      if (text === '0' && (value as { s?: number }).s === -1) text = '-0';
      const number = new JsonNumber(text);
      return options.as === 'string' ? text : number;
    },
    decode(json) {
      // The text of a list is that of all its elements, which references can make endless.
      if (/^(array|object|typed-array|error)$/.test(kindOf(json)))
        throw new JsonError('malformed', `Expected a number or its text but found ${typeName(json)}`);
      return new Decimal(String(json));
    },
  });
  // ES modules beside CommonJS, or a dependency's own version, give a program two copies of one library.
  const isCopy = (value: object): boolean =>
    library ? libraryOf(value.constructor) === library && 's' in value && 'e' in value : isLookAlike(value, Decimal);
  return Object.freeze({ ...type, isCopy });
}

/** They are known by their statics, since a minifier renames classes and tags get stored. */
function libraryOf(Decimal: unknown): string | false {
  const statics = Object(Decimal);
  return 'isDecimal' in statics ? 'Decimal' : 'isBigNumber' in statics ? 'BigNumber' : 'DP' in statics && 'Big';
}

/** Whether a value is of another class that has the same name and methods. */
function isLookAlike(value: object, Decimal: Class): boolean {
  const methods = (target: Class): string => Object.getOwnPropertyNames(target.prototype).join();
  const other = value.constructor;
  return (
    !(value instanceof (Decimal as typeof Object)) &&
    other?.name === Decimal.name &&
    methods(other) === methods(Decimal)
  );
}
