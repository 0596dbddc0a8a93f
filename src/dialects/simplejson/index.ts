import type { Codec, CodecOptions, Type } from '../../index.js';
import { createDialect, type DialectCall, type Encoder, kindOf, literalNumber } from '../../kit/index.js';
import { decimalText, NonFiniteDecimal } from '../common/numbers/decimals.js';
import { floatRepr, pythonBase } from '../common/python/base.js';
import { formatFloat } from '../common/python/float.js';
import { type ItemSortKey, itemSorter } from './item-order.js';

export { float } from '../common/python/float.js';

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

const decimalReaders = new WeakMap<Type, (text: string) => unknown>();

function realReader({ types, context }: CodecOptions): (text: string) => unknown {
  const type = types?.find(({ decimal, decode }) => decimal && decode);
  if (!type) return readReal;
  const read = (text: string): unknown => type.decode?.(text, { key: '', path: '', dialect: 'simplejson', context });
  if (context !== undefined) return read;
  // The same function each time lets the codec keep its plan.
  if (!decimalReaders.has(type)) decimalReaders.set(type, read);
  return decimalReaders.get(type) ?? read;
}

function configure(options: CodecOptions & SimplejsonOptions): CodecOptions {
  return {
    ...pythonBase.configure(options),
    ...(!options.numbers && !options.parseFloat && { parseFloat: realReader(options) }),
    ...(options.itemSortKey && { sortKeys: false }),
  };
}

function encoder(call: DialectCall<SimplejsonOptions>): Encoder {
  const { itemSortKey, fallback } = call.options;
  const inOrder = itemSortKey && itemSorter(itemSortKey, fallback);
  return {
    tag: (type, encoded) =>
      type.decimal && kindOf(encoded) === 'json-number' ? literalNumber(decimalText(encoded)) : undefined,
    encode(value, kind, place) {
      if (kind === 'json-number') return formatFloat(value, call, place);
      if (value instanceof NonFiniteDecimal) return value.valueOf();
      return inOrder ? inOrder(value, kind, place) : value;
    },
  };
}

/**
 * As `python`, with decimals as bare numbers both ways. Reals read as the class of a `decimalType` if there is one.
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
