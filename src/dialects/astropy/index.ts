import { Complex, type Dtype, NDArray, type TypedArray } from '../../arrays/index.js';
import { type Codec, JsonError } from '../../index.js';
import { contents, createDialect, type Kind, slot, verbatim } from '../../kit/index.js';
import { CLAIMS, claiming } from '../common/arrays/claim.js';
import { tolist } from '../common/arrays/tolist.js';
import { pythonBase } from '../common/python/base.js';
import { bytesIn } from '../common/python/values.js';

export { float } from '../common/python/float.js';

/**
 * A value with a unit, spelled as astropy spells it.
 *
 * @example new Quantity(5, 'km / s')
 */
export class Quantity {
  /** A number or an array of them. It is written as floats. */
  readonly value: number | Complex | NDArray | ArrayLike<unknown>;
  /** Such as `'km / s'`. It is written as it is, unchecked. */
  readonly unit: string;

  constructor(value: Quantity['value'], unit: string) {
    this.value = value;
    this.unit = unit;
  }
}

function decodeUtf8(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    const remedy = 'If they are numbers, wrap them in an NDArray.';
    throw new JsonError('unsupported', 'astropy writes bytes as text, and these are not UTF-8', { remedy });
  }
}

function toElement(element: unknown, { kind }: Dtype): unknown {
  return kind === 'S' || kind === 'V' ? decodeUtf8(element as Uint8Array) : element;
}

function encodeArray(array: NDArray): unknown {
  const { kind, unit } = array.type;
  // `tolist` gives counts for times finer than Python's datetime.
  const isCounted = kind === 'M' && /[npfa]s/.test(unit?.name ?? '');
  return tolist(isCounted ? new NDArray(array.data, array.shape, 'timedelta64') : array, toElement);
}

/** The value of a quantity is always floats. */
function encodeQuantity({ value, unit }: Quantity): unknown {
  const array = value instanceof NDArray ? value : NDArray.fromList(value);
  const floats = 'biu'.includes(array.type.kind) ? new NDArray(array.flat(Number), array.shape, 'float64') : array;
  return verbatim({ value: slot(floats, 'value'), unit });
}

function encode(value: unknown, kind: Kind): unknown {
  if (value instanceof NDArray) return encodeArray(value);
  if (value instanceof Complex) return contents(Float64Array.of(value.re, value.im));
  if (value instanceof Quantity) return encodeQuantity(value);
  const bytes = bytesIn(value, kind);
  if (bytes) return decodeUtf8(bytes);
  return kind === 'typed-array' ? encodeArray(new NDArray(value as TypedArray)) : value;
}

/**
 * Writes what astropy's `JsonCustomEncoder` writes. It has no tags, so reading is as in the `python` dialect.
 *
 * @example astropy.stringify([new Complex(1, 2), new Quantity(5, 'm')]) // [[1.0, 2.0], {"value": 5.0, "unit": "m"}]
 */
export const astropy: Codec = createDialect({
  ...pythonBase,
  name: 'astropy',
  defaults: { ...pythonBase.defaults, types: CLAIMS },
  encoder: (call) => claiming(call, { encode }),
});
