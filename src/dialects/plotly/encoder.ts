import { Column, Complex, Frame, NDArray, Series, type TypedArray } from '../../arrays/index.js';
import { toJson } from '../../index.js';
import { type DialectCall, type Encoder, type Kind, type Place, refused, verbatim } from '../../kit/index.js';
import { claiming } from '../common/arrays/claim.js';
import { BINARY_DTYPE, narrowed } from '../common/arrays/javascript-dtypes.js';
import { asBase64 } from '../common/arrays/payload.js';
import { tolist } from '../common/arrays/tolist.js';
import { cameAsBytes } from './decoder.js';
import { wallClock } from './wall-clock.js';

/** plotly.js decodes no `bdata` under these keys. */
const LIST_KEYS = new Set<unknown>(['geojson', 'layer', 'layers', 'range']);

function needsLists(place: Place): boolean {
  for (let link: Place | undefined = place; link; link = link.parent) if (LIST_KEYS.has(link.step)) return true;
  return false;
}

function encodeArray(given: NDArray, place: Place): unknown {
  const { shape, size, type } = given;
  if (/[cSV]/.test(type.kind) && !type.fields) return refused;
  const takesBytes = cameAsBytes.has(given) || (size > 0 && shape.length > 0 && !needsLists(place));
  const array = takesBytes ? narrowed(given, [8, 16, 32]) : given;
  if (!takesBytes || !BINARY_DTYPE.test(array.dtype)) return tolist(given);
  return verbatim({
    dtype: array.type.kind + array.type.itemSize,
    bdata: asBase64(array.toBytes({ byteOrder: 'little' })),
    shape: shape.length > 1 ? shape.join(', ') : undefined,
  });
}

/** As in plotly.py, a series stands for its cells and a frame for its rows. */
function encode(value: unknown, kind: Kind, place: Place): unknown {
  if (value instanceof NDArray) return encodeArray(value, place);
  if (kind === 'typed-array') return encodeArray(new NDArray(value as TypedArray), place);
  if (value instanceof Series) return encode(value.data[0], kind, place);
  if (value instanceof Column) return encodeArray(wallClock(value), place);
  if (value instanceof Frame) return (value[toJson](place) as { data: unknown }).data;
  return value instanceof Complex ? refused : value;
}

export function createEncoder(call: DialectCall): Encoder {
  return claiming(call, { encode });
}
