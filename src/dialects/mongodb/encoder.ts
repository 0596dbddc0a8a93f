import { defineType, JsonError, type Type } from '../../index.js';
import {
  ByteBudget,
  type DialectCall,
  type Encoder,
  finishedText,
  isHookless,
  isPlainObject,
  type Kind,
  type Members,
  type Place,
  slot,
  tagOf,
  verbatim,
} from '../../kit/index.js';
import type { MongodbOptions } from './options.js';
import { allowsQuickWriting, LEVELS, quickRuns, quickText } from './quick-writer.js';
import { decimalForm, doubleForm, isBytes, longForm, numberForm, objectForm, toMark } from './to-wrapper.js';
import { wholeDoubles } from './values.js';
import { isWrapperKey, readWrapper, wrapperKeyOf } from './wrappers.js';

/** A dialect is not asked about ordinary numbers. As a type, they come to its `tag`. */
export const NUMBER: Type = defineType({
  name: 'number',
  test: (value) => typeof value === 'number',
  encode: (n) => n,
});

/** A wrapper that was read with `objects: 'map'`, as the object that it was. */
function toMembers(map: Map<unknown, unknown>, levels: number): Members {
  const inner = (key: unknown, value: unknown): unknown =>
    value instanceof Map && levels > 1 ? toMembers(value, key === '$scope' ? 1 : levels - 1) : value;
  return Object.fromEntries(Array.from(map, ([key, value]) => [key, inner(key, value)]));
}

export class MongodbEncoder implements Encoder {
  private readonly call: DialectCall<MongodbOptions>;
  private readonly isCanonical: boolean;
  private readonly isQuick: boolean;
  /** The places of the containers that hold whole doubles, with their keys. */
  private doubles: WeakMap<Place, ReadonlySet<unknown>> | undefined;

  constructor(call: DialectCall<MongodbOptions>) {
    this.call = call;
    this.isCanonical = call.options.mode === 'canonical';
    this.isQuick = allowsQuickWriting(call);
  }

  visit(value: object, place: Place, depth: number): unknown {
    if (value instanceof Map)
      return [...value.keys()].some((key) => typeof key === 'string' && isWrapperKey(key))
        ? this.asWrapper(toMembers(value, 3), place)
        : undefined;
    const isObject = isPlainObject(value);
    if (!isObject && !Array.isArray(value)) return undefined;
    const isQuick = this.isQuick && depth + LEVELS <= this.call.limits.depth;
    const text = isQuick && quickText(value, this.isCanonical);
    if (text) return finishedText(text);
    const keys = wholeDoubles.get(value);
    // Only near the root, so that the writer still meets an array that holds itself twice, and reports the cycle.
    if (isQuick && !keys && !isObject && depth < 4 && value.length > 64 && isHookless(value))
      return verbatim(quickRuns(value, this.isCanonical));
    if (keys) {
      this.doubles ??= new WeakMap();
      this.doubles.set(place, keys);
    }
    return isObject ? this.asWrapper(value, place) : undefined;
  }

  tag(type: Type, encoded: unknown, _: unknown, place: Place): unknown {
    if (type.decimal && typeof encoded === 'number') return toMark(decimalForm(String(encoded)));
    if (type !== NUMBER) return undefined;
    const isDouble = place.parent && this.doubles?.get(place.parent)?.has(place.step);
    const form = (isDouble ? doubleForm : numberForm)(encoded as number, this.isCanonical);
    // Left to the writer, a bare real follows `floatFormat`.
    return typeof form === 'string' && !Number.isInteger(encoded) ? undefined : toMark(form);
  }

  encode(value: unknown, kind: Kind): unknown {
    const { isCanonical } = this;
    const { bigint = 'number', bytes } = this.call.options;
    if (typeof value === 'bigint') {
      const isQuoted = bigint === 'string' || (bigint !== 'number' && !Number.isSafeInteger(Number(value)));
      return isQuoted ? value : toMark(longForm(value, isCanonical));
    }
    if (kind === 'primitive' || (bytes && isBytes(value as object, kind))) return value;
    if (kind === 'typed-array' && tagOf(value).startsWith('Float'))
      return verbatim(Array.from(value as Float64Array, (element) => toMark(doubleForm(element, isCanonical))));
    const form = objectForm(value as object, kind, isCanonical);
    return form === undefined ? value : toMark(form);
  }

  /** The format has no escape for keys, so an object with a wrapper's key must be that wrapper. */
  private asWrapper(object: Members, place: Place): unknown {
    const key = wrapperKeyOf(object);
    if (key === undefined || key === '$regex') return undefined;
    try {
      const reading = { call: this.call, bson: undefined, budget: new ByteBudget(Infinity) };
      readWrapper(object, key, reading, place);
    } catch (cause) {
      const problem = `MongoDB would take this object for a type, and refuse it (${(cause as JsonError).problem})`;
      throw new JsonError('unsupported', problem, { remedy: `Rename the key ${key}.`, path: place.path, cause });
    }
    return verbatim(object.$scope ? { ...object, $scope: slot(object.$scope) } : object);
  }
}
