import { omit, parse, type RawJson, type Type } from '../../index.js';
import {
  contents,
  type DialectCall,
  type Encoder,
  finishedText,
  type Kind,
  localPrototype,
  type Place,
  refused,
  slot,
  tag,
  tagOf,
} from '../../kit/index.js';
import { encodeBinary, isBuffer } from './binary.js';
import { encodeArray, encodeMap, isLeftOut } from './collections.js';
import { encodeError } from './errors.js';
import { allowsQuickWriting, LEVELS, QuickWriter } from './fast/quick-writer.js';
import { FirstPlaces } from './first-places.js';
import { keyOfType } from './registered.js';
import { encodeDate, encodePrimitive } from './scalars.js';
import { REFERENCE } from './tag.js';
import { encodeTemporal } from './temporal.js';

/** Whether a value is of a built-in class itself. A subclass would come back as its parent. */
function isExactly(value: object, builtIn: { readonly prototype: object }): boolean {
  const prototype: object = Object.getPrototypeOf(value);
  return prototype === builtIn.prototype || localPrototype(prototype) === builtIn.prototype;
}

export class TaggedEncoder implements Encoder {
  private readonly call: DialectCall;
  private readonly places = new FirstPlaces();
  private readonly quick: QuickWriter | undefined;
  private keys: Map<Type, string> | undefined;

  constructor(call: DialectCall) {
    this.call = call;
    this.quick = allowsQuickWriting(call) ? new QuickWriter(this.places) : undefined;
  }

  visit(value: object, place: Place, depth: number): unknown {
    const pointer = this.places.claim(value, place);
    if (pointer !== undefined) return tag(REFERENCE, pointer);
    const text = depth + LEVELS <= this.call.limits.depth && this.quick?.attempt(value, place);
    return text ? finishedText(text) : undefined;
  }

  tag(type: Type, encoded: unknown, value: unknown): unknown {
    if (!type.decode) return undefined;
    if (type.byFields && Object.getPrototypeOf(value) !== type.class?.prototype) return refused;
    this.keys ??= new Map();
    const key = this.keys.get(type) ?? keyOfType(type, this.call);
    this.keys.set(type, key);
    return tag(key, encoded === value && typeof value === 'object' && value ? contents(value) : slot(encoded));
  }

  encode(value: unknown, kind: Kind, place: Place): unknown {
    const object = value as object;
    switch (kind) {
      case 'primitive':
        return isLeftOut(value, place) ? omit : encodePrimitive(value);
      case 'object':
        return Object.getPrototypeOf(object) ? object : tag('$nullPrototype', contents(object));
      case 'array':
        return isExactly(object, Array) ? encodeArray(value as unknown[]) : refused;
      case 'date':
        return isExactly(object, Date) ? encodeDate(value as Date) : refused;
      case 'map':
        return isExactly(object, Map) ? encodeMap(value as Map<unknown, unknown>) : refused;
      case 'set':
        return isExactly(object, Set) ? tag('$set', contents([...(value as Set<unknown>)])) : refused;
      case 'regexp':
        return isExactly(object, RegExp) ? tag('$regexp', String(value)) : refused;
      case 'url':
        return tag('$url', String(value));
      case 'json-number':
        return tag('$decimal', String(value));
      case 'boxed':
        return tag('$boxed', slot(object.valueOf()));
      case 'temporal':
        return encodeTemporal(object);
      case 'error':
        return encodeError(value as Error);
      case 'typed-array':
      case 'array-buffer':
      case 'data-view':
        return isBuffer(value) || object.constructor.name === tagOf(value) ? encodeBinary(object) : refused;
      case 'raw':
        // Its keys may need escaping, and its numbers tags.
        return parse((value as RawJson).rawJSON, { objects: 'ordered' });
      case 'iterable':
        return 'next' in object || isExactly(object, Object)
          ? contents(this.places.pull(value as Iterable<unknown>))
          : refused;
      case 'async-iterable':
        return contents(this.places.pullAsync(value as AsyncIterable<unknown>));
      default:
        return refused;
    }
  }
}
