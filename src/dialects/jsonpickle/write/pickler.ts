import { Frame } from '../../../arrays/index.js';
import { JsonError, parse, type RawJson, type Type } from '../../../index.js';
import {
  contents,
  type DialectCall,
  decodeTree,
  type Encoder,
  entry,
  errorMembers,
  finishedText,
  type Kind,
  kindOf,
  type Mark,
  type Place,
  refused,
  slot,
  tag,
  verbatim,
} from '../../../kit/index.js';
import { asBase64 } from '../../common/arrays/payload.js';
import { toJsonFirst } from '../../common/python/hooks.js';
import { bytesIn } from '../../common/python/values.js';
import type { TimeFields } from '../../common/times/fields.js';
import { pythonTime } from '../../common/times/python.js';
import type { JsonpickleOptions } from '../options.js';
import {
  BYTEARRAY,
  COUNTER,
  type Flavour,
  FROZENSET,
  flavours,
  isTuple,
  NAMESPACE,
  ORDERED_DICT,
  origins,
  TUPLE,
} from '../origins.js';
import { type Form, needsEscape, reduction, tupleTag } from '../tags.js';
import { type TzInfo, timedeltaTag, timeState, UTC_INFO } from '../values/times.js';
import { builtInForm, callForm, namedTupleForm, objectForm, typedForm } from './forms.js';
import { Hashing } from './hashing.js';
import { Ids } from './ids.js';
import { type KeyDocument, Keys, refuseTags } from './keys.js';

const encoder: KeyDocument['encoder'] = (call, key) => new Pickler(call, key);

/** Writes one document: it chooses each value's tag, and numbers the values for `py/id`. */
export class Pickler implements Encoder {
  private readonly call: DialectCall<JsonpickleOptions>;
  private readonly keys: Keys;
  private readonly ids: Ids;
  private readonly hashing: Hashing;
  private readonly askToJSON: ReturnType<typeof toJsonFirst>;
  private utcId: number | undefined;

  constructor(call: DialectCall, key?: KeyDocument) {
    this.call = call as DialectCall<JsonpickleOptions>;
    const { makeRefs = true, exclude, replacer } = this.call.options;
    this.ids = key?.ids ?? new Ids(makeRefs, exclude?.empty === true);
    if (replacer) this.ids.holdWeakly();
    this.keys = new Keys(this.call.options, key ?? { ids: this.ids, depth: 0, encoder });
    this.hashing = new Hashing(key !== undefined);
    this.askToJSON = toJsonFirst(call);
  }

  visit(value: object, place: Place): unknown {
    const id = this.ids.visit(value, place);
    if (id === undefined) return undefined;
    // Python cannot hash the list that is in the text, so it is written again as a tuple.
    const isList = Array.isArray(value) && !isTuple(value);
    return isList && this.hashing.appliesTo(place) ? undefined : tag('py/id', id);
  }

  tag(type: Type, encoded: unknown, value: unknown, place: Place): unknown {
    if (encoded instanceof Frame) return refused;
    const form = typedForm(type, encoded, value, this.call.options);
    return form && this.numbered(form, place);
  }

  encode(value: unknown, kind: Kind, place: Place): unknown {
    if (kind === 'object') return this.dict(value as object, Object.keys(value as object), place);
    if (kind === 'array') return this.list(value as unknown[], place);
    if (kind === 'primitive') return value;
    const form = builtInForm(value, kind, this.call.options);
    if (form) return this.numbered(form, place);
    const bytes = bytesIn(value, kind);
    if (bytes) return this.bytes(bytes, flavours.of(value));
    const fields = pythonTime(value, kind);
    if (fields) return this.time(value, fields, place);
    if (kind === 'json-number') return value;
    const converted = this.askToJSON(value as object, place);
    if (converted !== value) return converted;
    if (kind === 'map') return this.dict(value as object, [...(value as Map<unknown, unknown>).keys()], place);
    if (kind === 'set') return this.set(value as Set<unknown>, place);
    if (kind === 'error') return this.error(value as Error, place);
    if (kind === 'raw') return this.raw(value as RawJson, place);
    if (kind === 'iterable' || kind === 'async-iterable') {
      this.ids.holdWeakly();
      this.ids.track(place);
    }
    return kind === 'instance' ? refused : value;
  }

  private numbered([json, inside]: Form, place: Place): Mark {
    this.ids.track(place);
    if (inside) this.ids.reserve(inside, place);
    return verbatim(json);
  }

  private time(value: unknown, fields: TimeFields, place: Place): Mark {
    this.ids.track(place);
    if (fields.type === 'timedelta') return verbatim(timedeltaTag(fields.nanoseconds));
    const type = `datetime.${fields.type}`;
    const [state, zone] = timeState(value, fields, place);
    const args = zone ? [state, this.zone(zone, place)] : [state];
    return verbatim({ 'py/object': type, __reduce__: [{ 'py/type': type }, args] });
  }

  private zone(zone: TzInfo, place: Place): unknown {
    if (zone === UTC_INFO && this.utcId !== undefined) return { 'py/id': this.utcId };
    const id = this.ids.reserve(zone.size, place);
    if (zone === UTC_INFO && this.ids.remembers) this.utcId = id;
    return zone.json;
  }

  private bytes(bytes: Uint8Array, flavour: Flavour | undefined): Mark {
    const json = { 'py/b64': asBase64(bytes) };
    return verbatim(flavour === BYTEARRAY ? { 'py/bytea': json } : json);
  }

  private error(error: Error, place: Place): unknown {
    const origin = origins.of(error);
    const members = errorMembers(error);
    return origin ? this.numbered(callForm(origin, members, this.call.options), place) : members;
  }

  private list(array: unknown[], place: Place): unknown {
    const flavour = flavours.of(array);
    const isHashed = this.hashing.appliesTo(place);
    if (isHashed) this.hashing.enter(place);
    if (flavour?.isNamedTuple) return this.numbered(namedTupleForm(flavour.name, array), place);
    if (isHashed || flavour === TUPLE) return tag('py/tuple', contents(array));
    this.ids.track(place);
    if (!flavour) return array;
    const { name, maxlen } = flavour;
    if (array.length > (maxlen ?? Infinity)) {
      const remedy = 'Remove some, or write a copy of the array, which is a list.';
      throw new JsonError('unsupported', `A deque of at most ${maxlen} items has ${array.length}`, { remedy });
    }
    return verbatim(
      reduction(name, maxlen === undefined ? [] : [tupleTag([]), maxlen], null, tupleTag(contents(array))),
    );
  }

  private set(set: Set<unknown>, place: Place): Mark {
    const isFrozen = flavours.of(set) === FROZENSET || this.hashing.appliesTo(place);
    this.hashing.enter(place);
    if (!isFrozen) return tag('py/set', contents(set));
    return this.numbered([reduction(FROZENSET.name, [contents(set)]), 1], place);
  }

  private dict(dict: object, keys: readonly unknown[], place: Place): unknown {
    const flavour = flavours.of(dict);
    if (flavour) return this.numbered(this.dictForm(dict, flavour, place), place);
    this.ids.track(place);
    if (!keys.some(needsEscape)) return dict;
    if (this.call.options.keys !== false) return verbatim(this.keys.members(dict, place));
    refuseTags(keys);
    return dict;
  }

  private dictForm(dict: object, flavour: Flavour, place: Place): Form {
    const { name, factory } = flavour;
    if (flavour === ORDERED_DICT)
      return [reduction(name, [], null, null, tupleTag(this.pairs(dict as Map<unknown, unknown>, place)))];
    if (flavour !== COUNTER && flavour !== NAMESPACE)
      return objectForm(name, this.keys.members(dict, place, 'default_factory'), factory);
    // The dict inside has a number of its own.
    const copy = slot(new Map(kindOf(dict) === 'map' ? (dict as Map<unknown, unknown>) : Object.entries(dict)));
    return [flavour === COUNTER ? reduction(name, [copy]) : reduction(name, [], copy)];
  }

  /** The items of an OrderedDict. */
  private pairs(map: Map<unknown, unknown>, place: Place): Mark[] {
    const { replacer, exclude } = this.call.options;
    const atKey = (keyPlace: Place): void => {
      this.hashing.itemKey = keyPlace;
    };
    return [...map].flatMap(([key, value], index) => {
      const name = typeof key === 'object' ? index : String(key);
      if (!replacer && !exclude) return slot(tag('py/tuple', [slot(key, undefined, atKey), slot(value)]), name);
      // Only an entry can be left out whole. It is a list, which takes a number.
      const [text, size = 0] = this.keys.write(key, place) ?? [];
      if (text === undefined) return [];
      const pair = entry(typeof key === 'string' ? key : finishedText(text), value, index);
      return slot(pair, undefined, (pairPlace) => this.ids.reserve(1 + size, pairPlace));
    });
  }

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
