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
import { BINARY_DTYPE, narrowed } from '../common/arrays/javascript-dtypes.js';
import { asBase64, recordAsList } from '../common/arrays/payload.js';
import { asFloat } from '../common/arrays/tolist.js';
import { columnsOf, encodeTime, timesAsMilliseconds } from '../common/bokeh/base.js';
import { Model } from '../common/bokeh/values.js';
import { reservedKey } from '../common/python/reserved-keys.js';
import { Slice, ZonedTime } from '../common/python/values.js';
import { type BokehOptions, origins, SPEC_KINDS, Spec, structs } from './values.js';

const isAbsent = (value: unknown): boolean => /^(undefined|function|symbol)$/.test(typeof value);

function slotsOf(object: object): Members {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, slot(value, key)]));
}

/** Readers need each of these members, so no filter may leave one out. */
function encodeSlice({ start, stop, step }: Slice): Mark {
  return verbatim({ type: 'slice', start: slot(start), stop: slot(stop), step: slot(step) });
}

function encodeSpec(spec: Spec): Mark {
  const type = SPEC_KINDS.find((kind) => kind in spec) ?? 'value';
  return verbatim({ type, ...slotsOf(spec), [type]: slot(spec[type]) });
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

function cellsOf(array: NDArray): unknown[] {
  return array.flat((element, type) => {
    if (type.kind === 'f') return asFloat(element as number);
    return /[SV]/.test(type.kind) && !type.fields ? asBase64(element as Uint8Array) : recordAsList(element, type);
  });
}

export function createEncoder(call: DialectCall<BokehOptions>): Encoder {
  const { gzip, dates, fallback } = call.options;
  /** The models that were written in full, by id. */
  const written = new Map<string, Model>();

  function encodeBytes(bytes: Uint8Array, source: object): object {
    const isZipped = gzip ?? origins.get(source)?.gzip ?? true;
    return { type: 'bytes', data: asBase64(isZipped ? gzipSync(bytes, { mtime: 0 }) : bytes) };
  }

  function encodeArray(given: NDArray, typed?: TypedArray): unknown {
    const array = narrowed(timesAsMilliseconds(given, NaN), [32]);
    const { dtype, shape } = array;
    const order = 'little';
    if (shape.length === 0) return cellsOf(array)[0];
    if (dtype !== 'bool' && !BINARY_DTYPE.test(dtype))
      return verbatim({ type: 'ndarray', array: contents(cellsOf(array)), shape, dtype: 'object', order });
    const bytes = encodeBytes(array.toBytes({ byteOrder: order }), typed ?? given);
    if (typed && array === given) return verbatim({ type: 'typed_array', array: bytes, order, dtype });
    return verbatim({ type: 'ndarray', array: bytes, shape, dtype, order });
  }

  function encodeDate(date: Date): unknown {
    const iso = (dates ? dates === 'tagged' : origins.has(date)) && date.toJSON();
    return iso ? verbatim({ type: 'date', iso }) : encodeTime(date, 'date');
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
    if (value instanceof Slice) return encodeSlice(value);
    if (value instanceof Spec) return encodeSpec(value);
    if (value instanceof ZonedTime) return encodeTime(value, 'instance');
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
        if (origins.get(object)?.type === 'bytes' || object.constructor.name === 'Buffer')
          return verbatim(encodeBytes(value as Uint8Array, object));
        return encodeArray(new NDArray(value as TypedArray), value as TypedArray);
      case 'array-buffer':
      case 'data-view':
        return verbatim(encodeBytes(toBytes(value) as Uint8Array, object));
      case 'instance':
        return encodeInstance(object);
      default:
        return kind === 'date' ? encodeDate(value as Date) : encodeTime(value, kind);
    }
  }

  /** A type that can be read back is written as a dataclass, unless the value came under a tag of its own. */
  function tag(type: Type, encoded: unknown, value: unknown): unknown {
    if (!type.decode || !isPlainObject(encoded)) return undefined;
    const isOwnTag = origins.get(value as object)?.type === 'extension';
    return isOwnTag ? verbatim({ type: type.name, ...slotsOf(encoded) }) : encodeObject(type.name, undefined, encoded);
  }

  function visit(value: object): unknown {
    return value instanceof Model && written.get(value.id as string) === value ? verbatim({ id: value.id }) : undefined;
  }

  return claiming(call, { encode, tag, visit });
}

/** Readers take a string under either key for a tag, so only an object that was read with one may have it. */
function encodeStruct(object: Members): Mark {
  for (const key of ['type', 'id'])
    if (typeof object[key] === 'string' && !origins.has(object)) throw reservedKey(key, 'bokeh');
  return verbatim(slotsOf(object));
}
