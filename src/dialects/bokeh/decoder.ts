import { NDArray } from '../../arrays/index.js';
import {
  ByteBudget,
  type DialectCall,
  decodeAs,
  decodeTree,
  excerpt,
  findType,
  isPlainObject,
  type Members,
  malformed,
  type Place,
  spendOnKeys,
  toObject,
} from '../../kit/index.js';
import { BINARY_DTYPE } from '../common/arrays/javascript-dtypes.js';
import { arrayFromBytes, arrayFromList, readHeader, spendOnEmptyLists } from '../common/arrays/payload.js';
import { Model } from '../common/bokeh/values.js';
import { Slice } from '../common/python/values.js';
import { readBytes } from './bytes.js';
import { type BokehOptions, type Origin, origins, Spec, type SpecFields, struct } from './values.js';

const NUMBERS = new Map<unknown, number>([
  ['nan', NaN],
  ['+inf', Infinity],
  ['-inf', -Infinity],
]);

function remember<Value>(value: Value, origin: Origin): Value {
  if (typeof value === 'object' && value !== null) origins.set(value, origin);
  return value;
}

/** An envelope, a model's definition or an event: data that goes back as it is, with any `type` or `id`. */
function decodeStruct(object: Members): Members {
  const isTagged = typeof object.type === 'string' || typeof object.id === 'string';
  return isTagged ? remember(struct(object), {}) : struct(object);
}

function entriesOf({ type, entries = [] }: Members, place: Place): unknown[] {
  if (Array.isArray(entries)) return entries;
  throw malformed(`Expected a list of entries in a Bokeh ${type}`, place);
}

/** As in BokehJS: a plain object if all keys are strings. */
function decodeMap(object: Members, budget: ByteBudget, place: Place): unknown {
  const pairs = entriesOf(object, place) as [unknown, unknown][];
  if (!pairs.every((pair) => Array.isArray(pair) && pair.length === 2))
    throw malformed('Expected pairs in a Bokeh map', place);
  spendOnKeys(
    pairs.map(([key]) => key),
    budget,
    place,
  );
  const map = new Map(pairs);
  if (map.size < pairs.length) throw malformed('A key is repeated in a Bokeh map', place);
  return pairs.every(([key]) => typeof key === 'string') ? toObject(pairs as [string, unknown][], true) : map;
}

function decodeSet(object: Members, budget: ByteBudget, place: Place): Set<unknown> {
  const entries = entriesOf(object, place);
  spendOnKeys(entries, budget, place);
  return new Set(entries);
}

function decodeNumber({ value }: Members, place: Place): number {
  const number = typeof value === 'number' ? value : NUMBERS.get(value);
  if (number === undefined) throw malformed('Expected nan, +inf or -inf in a Bokeh number', place);
  return number;
}

function decodeDate({ iso }: Members, place: Place): Date {
  const date = new Date(typeof iso === 'string' && /^[+-]?\d{4,6}-\d\d-\d\d/.test(iso) ? iso : NaN);
  if (Number.isNaN(date.getTime())) throw malformed('Expected ISO text in a Bokeh date', place);
  return remember(date, { type: 'date' });
}

function decodeSpec({ type, ...fields }: Members, place: Place): Spec {
  const keys = Object.keys(fields).filter((key) => key !== 'transform' && key !== 'units');
  if (keys.length !== 1 || keys[0] !== type) throw malformed(`Expected ${type}, transform and units only`, place);
  return new Spec(fields as SpecFields);
}

export function decode(json: unknown, call: DialectCall<BokehOptions>, root: Place): unknown {
  const budget = ByteBudget.of(call, root, json);
  const models = new Map<string, Model>();
  /** The attributes of objects, whose keys mean nothing to the format. */
  const attributeLists = new Set<unknown>();

  /** A reference may come before its model is complete, in a cycle, or before it at all. */
  function modelOf(id: unknown, place: Place): Model {
    if (typeof id !== 'string') throw malformed('Expected a string as the id of a model', place);
    const model = models.get(id) ?? new Model({ id });
    models.set(id, model);
    return model;
  }

  function decodeObject({ name, id, attributes = {} }: Members, place: Place): unknown {
    if (typeof name !== 'string' || !isPlainObject(attributes))
      throw malformed('Expected a name and attributes in a Bokeh object', place);
    if (id === undefined)
      return findType(name, call) ? decodeAs(name, attributes, call, place) : new Model({ name, attributes });
    const model = modelOf(id, place);
    if (model.name !== undefined) throw malformed(`The model ${excerpt(id as string)} is defined twice`, place);
    return Object.assign(model, { name, attributes });
  }

  function decodeBinary(object: Members, place: Place): unknown {
    const { type, array, dtype, shape, order: byteOrder } = object;
    if (type === 'bytes') {
      const { bytes, gzip } = readBytes(object, undefined, call.options, budget, place);
      return remember(bytes, { type, gzip });
    }
    if (type === 'ndarray') {
      const header = readHeader({ dtype, shape, byteOrder }, place);
      spendOnEmptyLists(header.shape, budget, place);
      const { bytes, gzip } = readBytes(array, header.byteLength, call.options, budget, place);
      return remember(arrayFromBytes(bytes, header, place), { gzip });
    }
    const header = readHeader({ dtype, shape: [], byteOrder }, place);
    if (!BINARY_DTYPE.test(header.type.name.replace('int64', 'int32')))
      throw malformed(`A typed_array cannot have the dtype ${excerpt(header.type.name)}`, place);
    const { bytes, gzip } = readBytes(array, undefined, call.options, budget, place);
    const length = Math.floor(bytes.length / header.type.itemSize);
    return remember(arrayFromBytes(bytes, { ...header, shape: [length] }, place).data, { gzip });
  }

  function decodeListed({ array, dtype, shape }: Members, place: Place): NDArray {
    const header = readHeader({ dtype, shape }, place);
    spendOnEmptyLists(header.shape, budget, place);
    if (header.type.kind === 'O') return new NDArray(array as unknown[], header.shape, header.type);
    return arrayFromList(array, { dtype, shape }, budget, place);
  }

  const decoders: Readonly<Record<string, (object: Members, place: Place) => unknown>> = {
    number: decodeNumber,
    array: entriesOf,
    set: (object, place) => decodeSet(object, budget, place),
    map: (object, place) => decodeMap(object, budget, place),
    slice: ({ start, stop, step }) => new Slice(start, stop, step),
    date: decodeDate,
    ndarray: decodeListed,
    object: decodeObject,
    ref: ({ id }, place) => modelOf(id, place),
    value: decodeSpec,
    field: decodeSpec,
    expr: decodeSpec,
    model: decodeStruct,
    event: decodeStruct,
  };

  return decodeTree(json, call, root, {
    // An array's length has to be known before its bytes are inflated.
    enter(container, place) {
      if (Array.isArray(container) || attributeLists.has(container)) return undefined;
      const { type, array, attributes } = container;
      if (type === 'object') attributeLists.add(attributes);
      const isBinary = type === 'bytes' || type === 'typed_array' || (type === 'ndarray' && !Array.isArray(array));
      return isBinary ? decodeBinary(container, place) : undefined;
    },
    object(object, place) {
      const { type, id } = object;
      if (attributeLists.has(object)) return object;
      if (typeof type !== 'string') {
        return typeof id === 'string' && Object.keys(object).length === 1 ? modelOf(id, place) : decodeStruct(object);
      }
      if (Object.hasOwn(decoders, type)) return decoders[type]?.(object, place);
      // An extension's own tag, which a registered type of that name reads.
      const { type: _, ...members } = object;
      return remember(decodeAs(type, members, call, place), { type: 'extension' });
    },
  });
}
