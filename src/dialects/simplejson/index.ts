import type { Codec, CodecOptions } from '../../index.js';
import { createDialect, type DialectCall, type Encoder, kindOf, literalNumber } from '../../kit/index.js';
import { decimalText, NonFiniteDecimal } from '../common/numbers/decimals.js';
import { floatRepr, pythonBase } from '../common/python/base.js';
import { type ItemSortKey, itemSorter } from './item-order.js';

export { float } from '../common/python/float.js';

/** The options of `simplejson`, besides the general ones. */
export interface SimplejsonOptions {
  /** Orders each object by what this makes of a `[key, value]`: a number, a string or an array of those. */
  itemSortKey?: ItemSortKey;
}

/** A number if it will be written with the same digits, so that `1.10` keeps its scale and `2.0` its point. */
function readReal(text: string): unknown {
  const double = Number(text);
  const isSpelledAsFloat = !Number.isSafeInteger(double) || Object.is(double, -0);
  return isSpelledAsFloat && Number.isFinite(double) && floatRepr(double) === text ? double : literalNumber(text);
}

/** By the options of a call. The same function each time lets the codec keep its plan. */
const decimalReaders = new WeakMap<CodecOptions, (text: string) => unknown>();

function realReader(options: CodecOptions): (text: string) => unknown {
  const type = options.types?.find(({ decimal, decode }) => decimal && decode);
  if (!type) return readReal;
  const context = { key: '', path: '', dialect: 'simplejson', context: options.context, options };
  const read = decimalReaders.get(options) ?? ((text: string): unknown => type.decode?.(text, context));
  decimalReaders.set(options, read);
  return read;
}

function configure(options: CodecOptions & SimplejsonOptions): CodecOptions {
  return {
    ...pythonBase.configure(options),
    ...(!options.numbers && !options.parseFloat && { parseFloat: realReader(options) }),
    ...(options.itemSortKey && { sortKeys: false }),
  };
}

function encoder(call: DialectCall<SimplejsonOptions>): Encoder {
  const { itemSortKey } = call.options;
  const inOrder = itemSortKey && itemSorter(itemSortKey, call);
  return {
    tag: (type, encoded) =>
      type.decimal && kindOf(encoded) === 'json-number' ? literalNumber(decimalText(encoded)) : undefined,
    encode(value, kind, place) {
      if (value instanceof NonFiniteDecimal) return value.valueOf();
      return inOrder ? inOrder(value, kind, place) : value;
    },
  };
}

/**
 * As `python`, with decimals as bare numbers both ways. Reals read as the class of a `decimalType` if there is one.
 * It writes `NaN` bare, which simplejson from 3.19 on reads only with `allow_nan=True`: see `nonFinite`.
 *
 * @example simplejson.parse('[1.10, 0.5]') // [new JsonNumber('1.10'), 0.5]
 */
export const simplejson: Codec<SimplejsonOptions> = createDialect<SimplejsonOptions>({
  ...pythonBase,
  name: 'simplejson',
  // Unlike the standard module, it sorts keys after they have become text.
  compareKeys: undefined,
  options: { itemSortKey: { expected: 'a function', test: (value) => typeof value === 'function' } },
  encodesContainers: true,
  configure,
  encoder,
});
