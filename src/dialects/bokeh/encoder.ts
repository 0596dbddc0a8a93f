import { gzipSync } from 'fflate';
import { Complex, Frame, NDArray, type TypedArray } from '../../arrays/index.js';
import { JsonError, type Type } from '../../index.js';
import {
  contents,
  type DialectCall,
  type Encoder,
  entry,
  errorMembers,
  excerpt,
  isPlainObject,
  type Kind,
  type Mark,
  type Members,
  refused,
  slot,
  toBytes,
  verbatim,
} from '../../kit/index.js';
import { claiming } from '../common/arrays/claim.js';
import { asBase64, recordAsList } from '../common/arrays/payload.js';
import { asFloat } from '../common/arrays/tolist.js';
import { BINARY_DTYPE, columnsOf, encodeTime, timesAsMilliseconds } from '../common/bokeh/base.js';
import { Model } from '../common/bokeh/values.js';
import { reservedKey } from '../common/python/reserved-keys.js';
import { Slice } from '../common/python/values.js';
import { type BokehOptions, byteStrings, SPEC_KINDS, Spec, structs } from './values.js';

const isAbsent = (value: unknown): boolean => /^(undefined|function|symbol)$/.test(typeof value);

function slotsOf(object: object): Members {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, slot(value, key)]));
}

function encodeMap(pairs: Iterable<readonly [unknown, unknown]>): Mark {
  const entries = [...pairs].filter(([, value]) => !isAbsent(value)).map(([key, value], at) => entry(key, value, at));
  return verbatim({ type: 'map', entries: entries.length ? entries : undefined });
}

function encodeNonFinite(value: number): Mark {
  return verbatim({ type: 'number', value: value > 0 ? '+inf' : value < 0 ? '-inf' : 'nan' });
}

function encodeObject(name: string, id: string | undefined, attributes: object): Mark {
  const members = Object.keys(attributes).length ? slotsOf(attributes) : undefined;
  return verbatim({ type: 'object', name, id, attributes: members });
}

/** Bokeh sends 64-bit integers in 32 bits if they all fit. */
function narrowed(array: NDArray): NDArray {
  if (!/^u?int64$/.test(array.dtype)) return array;
  const wrap = array.dtype === 'int64' ? BigInt.asIntN : BigInt.asUintN;
  const fits = (array.data as BigInt64Array).every((value) => wrap(32, value) === value);
  return fits ? new NDArray(array.data, array.shape, array.dtype.replace('64', '32')) : array;
}

function cellsOf(array: NDArray): unknown[] {
  return array.flat((element, type) => {
    if (type.kind === 'f') return asFloat(element as number);
    return /[SV]/.test(type.kind) && !type.fields ? asBase64(element as Uint8Array) : recordAsList(element, type);
  });
}

export function createEncoder(call: DialectCall<BokehOptions>): Encoder {
  const { gzip = true, dates, fallback } = call.options;
  /** The models that were written in full, by id. */
  const written = new Map<string, Model>();

  function encodeBytes(bytes: Uint8Array): object {
    return { type: 'bytes', data: asBase64(gzip ? gzipSync(bytes, { mtime: 0 }) : bytes) };
  }

  function encodeArray(given: NDArray, isTyped = false): unknown {
    const array = narrowed(timesAsMilliseconds(given, NaN));
    const { dtype, shape } = array;
    const order = 'little';
    if (shape.length === 0) return cellsOf(array)[0];
    if (dtype !== 'bool' && !BINARY_DTYPE.test(dtype))
      return verbatim({ type: 'ndarray', array: contents(cellsOf(array)), shape, dtype: 'object', order });
    const bytes = encodeBytes(array.toBytes({ byteOrder: order }));
    if (isTyped && array === given) return verbatim({ type: 'typed_array', array: bytes, order, dtype });
    return verbatim({ type: 'ndarray', array: bytes, shape, dtype, order });
  }

  function encodeModel(model: Model): unknown {
    const { name, id, attributes } = model;
    if (id === undefined) return name === undefined ? attributes : encodeObject(name, id, attributes);
    if (name === undefined) return verbatim({ id });
    if (written.has(id))
      throw new JsonError('unsupported', `Two models have the id ${excerpt(id)}`, { remedy: 'Give each its own.' });
    written.set(id, model);
    return encodeObject(name, id, attributes);
  }

  function encodeInstance(value: object): unknown {
    if (value instanceof NDArray) return encodeArray(value);
    if (value instanceof Frame) return columnsOf(value);
    if (value instanceof Complex) return refused;
    if (value instanceof Model) return encodeModel(value);
    if (value instanceof Slice) return verbatim({ type: 'slice', ...slotsOf(value) });
    if (value instanceof Spec) return verbatim({ type: SPEC_KINDS.find((kind) => kind in value), ...slotsOf(value) });
    return fallback || 'toJSON' in value ? value : encodeMap(Object.entries(value));
  }

  function encode(value: unknown, kind: Kind): unknown {
    const object = value as Members;
    switch (kind) {
      case 'primitive':
        return typeof value === 'number' && value !== 0 ? encodeNonFinite(value) : value;
      case 'object':
        return structs.has(object) ? encodeStruct(object) : encodeMap(Object.entries(object));
      case 'map':
        return encodeMap(value as Map<unknown, unknown>);
      case 'error':
        return encodeMap(Object.entries(errorMembers(value as Error)));
      case 'set':
        return verbatim({ type: 'set', entries: object.size ? contents(object) : undefined });
      case 'typed-array':
        if (byteStrings.has(object) || object.constructor.name === 'Buffer')
          return verbatim(encodeBytes(value as Uint8Array));
        return encodeArray(new NDArray(value as TypedArray), true);
      case 'array-buffer':
      case 'data-view':
        return verbatim(encodeBytes(toBytes(value) as Uint8Array));
      case 'instance':
        return encodeInstance(object);
      default: {
        const iso = kind === 'date' && dates === 'tagged' && (value as Date).toJSON();
        return iso ? verbatim({ type: 'date', iso }) : encodeTime(value, kind);
      }
    }
  }

  /** A type that can be read back is written as a dataclass. */
  function tag(type: Type, encoded: unknown): unknown {
    return type.decode && isPlainObject(encoded) ? encodeObject(type.name, undefined, encoded) : undefined;
  }

  function visit(value: object): unknown {
    return value instanceof Model && written.get(value.id as string) === value ? verbatim({ id: value.id }) : undefined;
  }

  return claiming(call, { encode, tag, visit });
}

/** Readers take a string under either key for a tag. */
function encodeStruct(object: Members): Mark {
  for (const key of ['type', 'id']) if (typeof object[key] === 'string') throw reservedKey(key, 'bokeh');
  return verbatim(slotsOf(object));
}
