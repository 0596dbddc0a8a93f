import { Frame } from '../../../arrays/index.js';
import { parse, type RawJson, type Type } from '../../../index.js';
import {
  contents,
  type DialectCall,
  decodeTree,
  type Encoder,
  errorMembers,
  type Kind,
  type Mark,
  type Place,
  refused,
  slot,
  tag,
  verbatim,
} from '../../../kit/index.js';
import { asBase64 } from '../../common/arrays/payload.js';
import { formatFloat } from '../../common/python/float.js';
import { toJsonFirst } from '../../common/python/hooks.js';
import { bytesIn } from '../../common/python/values.js';
import type { TimeFields } from '../../common/times/fields.js';
import { pythonTime } from '../../common/times/python.js';
import type { JsonpickleOptions } from '../options.js';
import { flavours, isTuple } from '../origins.js';
import { type Form, needsEscape, reduction, tupleTag } from '../tags.js';
import { type TzInfo, timedeltaTag, timeState, UTC_INFO } from '../values/times.js';
import { builtInForm, typedForm } from './forms.js';
import { Hashing } from './hashing.js';
import { Ids } from './ids.js';
import { escapedDict, type KeyDocument, keyWriter } from './keys.js';

const writeKey = keyWriter((call, key) => new Pickler(call, key));

/** Writes one document: it chooses each value's tag, and numbers the values for `py/id`. */
export class Pickler implements Encoder {
  private readonly call: DialectCall<JsonpickleOptions>;
  private readonly depth: number;
  private readonly ids: Ids;
  private readonly hashing: Hashing;
  private readonly askToJSON = toJsonFirst();
  private utcId: number | undefined;

  constructor(call: DialectCall, key?: KeyDocument) {
    this.call = call as DialectCall<JsonpickleOptions>;
    const { makeRefs = true, exclude } = this.call.options;
    this.depth = key?.depth ?? 0;
    this.ids = key?.ids ?? new Ids(makeRefs, exclude?.empty === true);
    this.hashing = new Hashing(key !== undefined);
  }

  visit(value: object, place: Place): unknown {
    const id = this.ids.visit(value, place);
    return id === undefined || (Array.isArray(value) && this.hashing.appliesTo(place)) ? undefined : tag('py/id', id);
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
    if (bytes) return tag('py/b64', asBase64(bytes));
    const fields = pythonTime(value, kind);
    if (fields) return this.time(value, fields, place);
    if (kind === 'json-number') return formatFloat(value, this.call, place);
    const converted = this.askToJSON(value as object, place);
    if (converted !== value) return converted;
    if (kind === 'map') return this.map(value as Map<unknown, unknown>, place);
    if (kind === 'set') return this.set(value as Set<unknown>, place);
    if (kind === 'error') return errorMembers(value as Error);
    if (kind === 'raw') return this.raw(value as RawJson, place);
    if (kind === 'iterable' || kind === 'async-iterable') this.ids.track(place);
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
    const { id } = this.ids.reserve(zone.size, place);
    if (zone === UTC_INFO && this.ids.remembers) this.utcId = id;
    return zone.json;
  }

  private list(array: unknown[], place: Place): unknown {
    if (this.hashing.appliesTo(place)) this.hashing.enter(place);
    else if (!isTuple(array)) {
      this.ids.track(place);
      return array;
    }
    return tag('py/tuple', contents(array));
  }

  private set(set: Set<unknown>, place: Place): Mark {
    const isFrozen = flavours.of(set) === 'frozenset' || this.hashing.appliesTo(place);
    this.hashing.enter(place);
    if (!isFrozen) return tag('py/set', contents(set));
    return this.numbered([reduction('builtins.frozenset', [contents(set)]), 1], place);
  }

  private map(map: Map<unknown, unknown>, place: Place): unknown {
    if (flavours.of(map) !== 'OrderedDict') return this.dict(map, [...map.keys()], place);
    const { replacer, exclude } = this.call.options;
    // A filter can take a member out of a dict, but not out of a list of pairs.
    if (replacer || exclude) return this.numbered([reduction('collections.OrderedDict', [slot(new Map(map))])], place);
    const atKey = (keyPlace: Place): void => {
      this.hashing.itemKey = keyPlace;
    };
    const items = Array.from(map, ([key, value], index) =>
      slot(tag('py/tuple', [slot(key, undefined, atKey), slot(value)]), typeof key === 'object' ? index : String(key)),
    );
    return this.numbered([reduction('collections.OrderedDict', [], null, null, tupleTag(items))], place);
  }

  private dict(dict: object, keys: readonly unknown[], place: Place): unknown {
    this.ids.track(place);
    if (!keys.some(needsEscape)) return dict;
    return escapedDict(dict, (key) => writeKey(key, this.call, this.depth + 1), this.ids, this.call);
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
