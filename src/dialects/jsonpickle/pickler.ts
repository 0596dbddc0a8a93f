import { Dtype, Frame, NDArray } from '../../arrays/index.js';
import { JsonError, parse, type RawJson, type Type } from '../../index.js';
import {
  contents,
  createDialect,
  type DialectCall,
  decodeTree,
  type Encoder,
  errorMembers,
  type Kind,
  kindOf,
  type Mark,
  type Members,
  type Place,
  refused,
  relocate,
  slot,
  tag,
  verbatim,
} from '../../kit/index.js';
import { asBase64 } from '../common/arrays/payload.js';
import { decimalText, isDecimal } from '../common/numbers/decimals.js';
import { pythonBase } from '../common/python/base.js';
import { complexParts, isInstanceForm, qualified } from '../common/python/classes.js';
import { formatFloat } from '../common/python/float.js';
import { reservedKey } from '../common/python/reserved-keys.js';
import { bytesIn, EnumMember, Fraction, Uuid } from '../common/python/values.js';
import type { TimeFields } from '../common/times/fields.js';
import { pythonTime } from '../common/times/python.js';
import { flavours, isTuple } from './collections.js';
import { Ids } from './ids.js';
import { escapedDict, type KeyWriter, needsEscape } from './keys.js';
import { arrayMembers } from './numpy-handlers.js';
import { pickled, pickleOf } from './numpy-pickles.js';
import type { JsonpickleOptions } from './options.js';
import { origins } from './origins.js';
import { isTag, reduction } from './tags.js';
import { type TzInfo, timedeltaTag, timeState, UTC_INFO } from './times.js';
import { typecodeOf } from './typecodes.js';

/** A key is a document of its own inside a string. */
interface KeyDocument {
  readonly ids: Ids;
  /** How many keys it lies in, itself included. */
  readonly depth: number;
}

/** Each level doubles the backslashes, so only a key that holds its own Map gets this far. */
const DEEPEST_KEY = 8;

const keyCodec = createDialect<{ key?: KeyDocument }>({
  ...pythonBase,
  name: 'jsonpickle',
  options: { key: { expected: 'a key', test: () => true } },
  encodesContainers: true,
  encoder: (call) => new Pickler(call as DialectCall, call.options.key),
});

/** A cell that a filter leaves out then becomes null, or the lists would no longer fit the shape. */
function withFixedCells(array: NDArray): NDArray {
  const cells = array.flat((cell) => slot(cell));
  return new NDArray(cells, array.shape, 'object').withOrder(array.order);
}

/** Writes one document. */
export class Pickler implements Encoder {
  private readonly call: DialectCall<JsonpickleOptions>;
  private readonly key: KeyDocument | undefined;
  private readonly ids: Ids;
  /** The sets, and the tuples in sets and keys. What they hold must be hashable. */
  private hashed: WeakSet<Place> | undefined;
  /** The place of the latest key in an OrderedDict's items. */
  private itemKey: Place | undefined;
  private utcId: number | undefined;
  private askedToJSON: Place | undefined;

  constructor(call: DialectCall, key?: KeyDocument) {
    this.call = call as DialectCall<JsonpickleOptions>;
    const { makeRefs = true, exclude } = this.call.options;
    this.key = key;
    this.ids = key?.ids ?? new Ids(makeRefs, exclude?.empty === true);
  }

  visit(value: object, place: Place): unknown {
    const id = this.ids.visit(value, place);
    return id === undefined || (Array.isArray(value) && this.isHashed(place)) ? undefined : tag('py/id', id);
  }

  tag(type: Type, encoded: unknown, value: unknown, place: Place): unknown {
    if (type.decimal) return this.decimal(encoded, place);
    if (encoded instanceof NDArray) return this.array(encoded, place);
    if (encoded instanceof Frame) return refused;
    const parts = complexParts(type, value);
    if (parts) return this.object('builtins.complex', { 'py/newargs': { 'py/tuple': contents(parts) } }, place);
    return isInstanceForm(type, encoded, value) ? this.instance(type, encoded, value, place) : undefined;
  }

  encode(value: unknown, kind: Kind, place: Place): unknown {
    if (kind === 'object') return this.dict(value as object, Object.keys(value as object), place);
    if (kind === 'array') return this.list(value as unknown[], place);
    if (kind === 'primitive') return value;
    const form = this.scalar(value, kind, place);
    if (form !== undefined) return form;
    // The core would ask after us, when the value already has its number.
    const { toJSON } = value as { toJSON?: unknown };
    if (kind !== 'json-number' && typeof toJSON === 'function' && place !== this.askedToJSON) {
      this.askedToJSON = place;
      const result: unknown = toJSON.call(value, place.key);
      if (result !== value) return result;
    }
    switch (kind) {
      case 'map':
        return this.map(value as Map<unknown, unknown>, place);
      case 'set':
        return this.set(value as Set<unknown>, place);
      case 'iterable':
      case 'async-iterable':
        this.ids.track(place);
        return value;
      case 'error':
        return errorMembers(value as Error);
      case 'raw':
        return this.raw(value as RawJson, place);
      case 'instance':
        return refused;
      default:
        return formatFloat(value, this.call, place);
    }
  }

  private tracked(json: unknown, place: Place, inside = 0): Mark {
    this.ids.track(place);
    if (inside) this.ids.reserve(inside, place);
    return verbatim(json);
  }

  private object(name: string, members: Members, place: Place, inside = 0): Mark {
    return this.tracked({ 'py/object': name, ...members }, place, inside);
  }

  private decimal(decimal: unknown, place: Place): Mark {
    return this.tracked(reduction('decimal.Decimal', [decimalText(decimal)]), place);
  }

  private scalar(value: unknown, kind: Kind, place: Place): Mark | undefined {
    const typecode = kind === 'typed-array' && typecodeOf(value as object);
    if (typecode) {
      // The format applies only to what is marked as data.
      const isFormatted = this.call.options.floatFormat && /[fd]/.test(typecode);
      return this.object(
        'array.array',
        { typecode, values: isFormatted ? contents(value as object) : value },
        place,
        1,
      );
    }
    const bytes = bytesIn(value, kind);
    if (bytes) return tag('py/b64', asBase64(bytes));
    if (isDecimal(value, kind)) return this.decimal(value, place);
    if (value instanceof Dtype) return this.array(value, place);
    if (value instanceof Uuid) return this.object('uuid.UUID', { hex: value.hex }, place);
    if (value instanceof Fraction)
      return this.tracked(reduction('fractions.Fraction', [value.numerator, value.denominator]), place);
    if (value instanceof EnumMember) return this.enumMember(value, place);
    const fields = pythonTime(value, kind);
    return fields && this.time(value, fields, place);
  }

  private array(given: NDArray | Dtype, place: Place): Mark {
    const { numpyHandlers = !pickled.of(given), exclude } = this.call.options;
    const value = exclude && given instanceof NDArray && given.type.kind === 'O' ? withFixedCells(given) : given;
    const isPickled = value instanceof Dtype || !numpyHandlers;
    const [json, size] = isPickled ? pickleOf(value) : arrayMembers(value);
    return isPickled ? this.tracked(json, place, size) : this.object('numpy.ndarray', json, place, size);
  }

  private time(value: unknown, fields: TimeFields, place: Place): Mark {
    if (fields.type === 'timedelta') return this.tracked(timedeltaTag(fields.nanoseconds), place);
    const type = `datetime.${fields.type}`;
    const [state, zone] = timeState(value, fields, place);
    this.ids.track(place);
    const args = zone ? [state, this.zone(zone, place)] : [state];
    return this.object(type, { __reduce__: [{ 'py/type': type }, args] }, place);
  }

  private zone(zone: TzInfo, place: Place): unknown {
    if (zone === UTC_INFO && this.utcId !== undefined) return { 'py/id': this.utcId };
    const { id } = this.ids.reserve(zone.size, place);
    if (zone === UTC_INFO && this.ids.remembers) this.utcId = id;
    return zone.json;
  }

  private enumMember({ type, name }: EnumMember, place: Place): Mark {
    const args = { 'py/tuple': [{ 'py/type': qualified(type) }, name] };
    return this.tracked({ 'py/reduce': [{ 'py/function': 'builtins.getattr' }, args] }, place);
  }

  private instance(type: Type, encoded: unknown, value: unknown, place: Place): Mark {
    const { name, form } = origins.of(value) ?? { name: qualified(type.name), form: 'members' };
    if (form === 'enum' && typeof encoded === 'string') return this.enumMember(new EnumMember(name, encoded), place);
    if (Array.isArray(encoded)) {
      const args = contents(encoded);
      if (form === 'call') return this.tracked(reduction(name, args), place);
      if (form === 'newargs' || (form === 'members' && isTuple(encoded)))
        return this.object(name, { 'py/newargs': { 'py/tuple': args } }, place);
    }
    const items = kindOf(encoded) === 'object' && form !== 'state' && Object.entries(encoded as object);
    if (!items || items.some(([key]) => needsEscape(key)))
      return this.object(name, { 'py/state': slot(encoded) }, place);
    const members = new Map<string, unknown>([['py/object', name]]);
    for (const [key, member] of items) members.set(key, slot(member, key));
    return this.tracked(members, place);
  }

  /** A member's place lies in that of its tag's payload, which lies in the tag's. */
  private isHashed(place: Place): boolean {
    if (place === this.itemKey) return true;
    const payload = place.parent;
    if (!payload) return this.key !== undefined;
    for (let outer = payload.parent; this.hashed && outer; outer = outer.parent) {
      if (this.hashed.has(outer)) return payload.step === undefined;
      if (outer.step !== undefined) break;
    }
    return false;
  }

  private hashes(place: Place): void {
    this.hashed ??= new WeakSet();
    this.hashed.add(place);
  }

  private list(array: unknown[], place: Place): unknown {
    if (this.isHashed(place)) this.hashes(place);
    else if (!isTuple(array)) {
      this.ids.track(place);
      return array;
    }
    return tag('py/tuple', contents(array));
  }

  private set(set: Set<unknown>, place: Place): Mark {
    const isFrozen = flavours.of(set) === 'frozenset' || this.isHashed(place);
    this.hashes(place);
    return isFrozen
      ? this.tracked(reduction('builtins.frozenset', [contents(set)]), place, 1)
      : tag('py/set', contents(set));
  }

  private map(map: Map<unknown, unknown>, place: Place): unknown {
    if (flavours.of(map) !== 'OrderedDict') return this.dict(map, [...map.keys()], place);
    const { replacer, exclude } = this.call.options;
    // A filter can take a member out of a dict, but not out of a list of pairs.
    if (replacer || exclude) return this.tracked(reduction('collections.OrderedDict', [slot(new Map(map))]), place);
    const atKey = (keyPlace: Place): void => {
      this.itemKey = keyPlace;
    };
    const items = Array.from(map, ([key, value], index) =>
      slot(tag('py/tuple', [slot(key, undefined, atKey), slot(value)]), typeof key === 'object' ? index : String(key)),
    );
    return this.tracked(reduction('collections.OrderedDict', [], null, null, { 'py/tuple': items }), place);
  }

  private dict(dict: object, keys: readonly unknown[], place: Place): unknown {
    this.ids.track(place);
    if (!keys.some(needsEscape)) return dict;
    if (this.call.options.keys === false) {
      const reserved = keys.find((key) => typeof key === 'string' && isTag(key));
      if (reserved) throw reservedKey(reserved as string, 'jsonpickle');
      return dict;
    }
    const items = kindOf(dict) === 'map' ? [...(dict as Map<unknown, unknown>)] : Object.entries(dict);
    return escapedDict(items, this.writeKey, this.ids, this.call);
  }

  private readonly writeKey: KeyWriter = (key) => {
    if (typeof key !== 'object' || key === null) return [keyCodec.stringify(key), 0];
    const document = { ids: new Ids(false, false), depth: (this.key?.depth ?? 0) + 1 };
    if (document.depth > DEEPEST_KEY)
      throw new JsonError('circular', 'A key holds the Map that it is a key of', { remedy: 'Use another key.' });
    const { types, context, fallback, exclude, limits, invalidKeys } = this.call.options;
    const options = { types, context, fallback, limits, exclude: { ...exclude, empty: false }, key: document };
    try {
      return [keyCodec.stringify(key, options), document.ids.count];
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
      if (error.code === 'unsupported' && invalidKeys === 'skip') return [undefined, 0];
      // A path inside the key leads nowhere in the value. Without one, the error gets that of the Map.
      throw relocate(error, { path: '' });
    }
  };

  /** Its lists and dicts take numbers too. Where it has tags of its own, those that follow cannot be known. */
  private raw(raw: RawJson, place: Place): RawJson {
    let count = 0;
    decodeTree(parse(raw.rawJSON, { numbers: 'double' }), this.call, place, {
      enter: (container) => {
        count++;
        if (!Array.isArray(container) && Object.keys(container).some(needsEscape)) this.ids.remembers = false;
      },
    });
    this.ids.reserve(count, place);
    return raw;
  }
}
