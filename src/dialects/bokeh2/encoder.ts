import { type Column, Complex, type Dtype, Frame, NDArray, Series, type TypedArray } from '../../arrays/index.js';
import { type DialectCall, type Encoder, type Kind, type Place, refused, verbatim } from '../../kit/index.js';
import { claiming } from '../common/arrays/claim.js';
import { BINARY_DTYPE } from '../common/arrays/javascript-dtypes.js';
import { asBase64 } from '../common/arrays/payload.js';
import { asFloat, tolist } from '../common/arrays/tolist.js';
import { columnsOf, encodeTime, timesAsMilliseconds } from '../common/bokeh/base.js';
import { Model } from '../common/bokeh/values.js';
import { isDecimal } from '../common/numbers/decimals.js';
import { Slice } from '../common/python/values.js';
import { type DeltaFields, RelativeDelta } from './relative-delta.js';

/**
 * The data of a ColumnDataSource. In it arrays are written as base64, and NaN and the infinities as strings.
 *
 * @example bokeh2.stringify(new ColumnData({ x: Int16Array.of(1, 2), y: [0.5, NaN] }))
 */
export class ColumnData {
  /** A list, a typed array, an NDArray or a Series for each name. */
  readonly columns: Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;

  constructor(columns: ColumnData['columns']) {
    this.columns = columns;
  }
}

/** The arrays that were read from the column form, and so go back in it wherever they stand. */
export const cameAsBytes: WeakSet<NDArray> = new WeakSet();

/** Bokeh 2 treats the count that stands for NaT like any other. */
const NOT_A_TIME = -(2 ** 63) / 1000;

function isInside(place: Place, places: WeakSet<Place>): boolean {
  for (let link = place.parent; link; link = link.parent) if (places.has(link)) return true;
  return false;
}

function toListElement(element: unknown, { kind }: Dtype): unknown {
  if (kind === 'O') return element ?? 'NaN';
  return kind === 'S' || kind === 'V' ? asBase64(element as Uint8Array) : element;
}

/** The values that are written alike wherever they stand. */
function encodeScalar(value: unknown, kind: Kind): unknown {
  if (value instanceof Model) return value.id === undefined ? value.attributes : verbatim({ id: value.id });
  if (value instanceof RelativeDelta || value instanceof Slice) return { ...value };
  if (isDecimal(value, kind)) return asFloat(Number(value));
  if (value instanceof Complex || /^(set|array-buffer|data-view)$/.test(kind)) return refused;
  const delta = value as DeltaFields;
  return kind === 'temporal' && (delta.years || delta.months) ? new RelativeDelta(delta) : encodeTime(value, kind);
}

export function createEncoder(call: DialectCall): Encoder {
  const columns = new WeakSet<Place>();
  const arrays = new WeakSet<Place>();

  function encodeArray(given: NDArray, place: Place): unknown {
    const array = timesAsMilliseconds(given, given.shape.length ? NOT_A_TIME : NaN);
    const { dtype, shape } = array;
    if (cameAsBytes.has(array) || (shape.length > 0 && BINARY_DTYPE.test(dtype) && isInside(place, columns)))
      return verbatim({ __ndarray__: asBase64(array.toBytes({ byteOrder: 'little' })), dtype, order: 'little', shape });
    arrays.add(place);
    return tolist(array, toListElement);
  }

  function encode(value: unknown, kind: Kind, place: Place): unknown {
    if (typeof value === 'number')
      return value !== 0 && (isInside(place, arrays) || isInside(place, columns)) ? `${value}` : value;
    if (value instanceof NDArray) return encodeArray(value, place);
    if (kind === 'typed-array') return encodeArray(new NDArray(value as TypedArray), place);
    if (value instanceof Series) return encodeArray((value.data[0] as Column).values, place);
    if (value instanceof ColumnData || value instanceof Frame) {
      columns.add(place);
      return value instanceof Frame ? columnsOf(value) : value.columns;
    }
    return encodeScalar(value, kind);
  }

  return claiming(call, { encode, tag: (type, encoded) => (type.decimal ? asFloat(Number(encoded)) : undefined) });
}
