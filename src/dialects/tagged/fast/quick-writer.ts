// The fast path for writing: compact text straight from a small subtree of the commonest types, when no option
// could touch it. It calls no hook, so it can give up at any point and leave the subtree to the general writer.

import { toJson } from '../../../index.js';
import { type DialectCall, isHookless, type Members, type Place, quote } from '../../../kit/index.js';
import type { FormatEncoder } from '../../../transformer/format/encoder.js';
import { escapeKey } from '../../../transformer/format/tags/tag.js';
import { formatDate } from '../../common/times/iso-date.js';

/** How many values and levels one attempt may cover. Small, so that streams get small pieces. */
const SIZE = 1024;
export const LEVELS = 48;
const GIVE_UP = '';

const COVERED: readonly unknown[] = [Object, Array, Date, Map, Set, Number, String, Boolean, BigInt];

const verdicts = new WeakMap<DialectCall, boolean>();

export function allowsQuickWriting(call: DialectCall): boolean {
  let verdict = verdicts.get(call);
  if (verdict === undefined) {
    verdict = isUntouched(call);
    verdicts.set(call, verdict);
  }
  return verdict;
}

function isUntouched({ options, types }: DialectCall): boolean {
  const { indent, separators, sortKeys, floatFormat, replacer, exclude } = options;
  if ((indent ?? separators ?? floatFormat ?? replacer ?? exclude) !== undefined || sortKeys) return false;
  return types.every((type) => type.class && !COVERED.includes(type.class));
}

/** Keys as they are written, with comma and colon. Emptied when full, since keys can be data. */
const labels = new Map<string, { first: string; next: string; wireKey: string }>();

function labelOf(key: string): { first: string; next: string; wireKey: string } {
  let label = labels.get(key);
  if (!label) {
    const wireKey = escapeKey(key);
    const quoted = quote(wireKey);
    label = { first: ['{', quoted, ':'].join(''), next: [',', quoted, ':'].join(''), wireKey };
    if (labels.size >= 2048) labels.clear();
    if (key.length <= 128) labels.set(key, label);
  }
  return label;
}

export class QuickWriter {
  private readonly places: FormatEncoder;
  private budget = 0;
  /** The containers in which an attempt gave up: the general writer meets them next. */
  private failed: Set<object> | undefined;

  constructor(places: FormatEncoder) {
    this.places = places;
  }

  /** The text of an object that has claimed `place`, or `''`. */
  attempt(value: object, place: Place): string {
    if (this.failed?.delete(value)) return GIVE_UP;
    this.budget = SIZE;
    // A place of its own, by which all that is claimed below it can be taken back at once.
    const scope = place.child(undefined);
    let text = GIVE_UP;
    try {
      text = this.object(value, scope, LEVELS);
    } catch {
      // A getter threw. The general writer meets that again, and says where.
    }
    scope.dropped = text === GIVE_UP;
    return text;
  }

  private value(value: unknown, parent: Place, step: string | number, levels: number): string {
    if (--this.budget < 0) return GIVE_UP;
    if (typeof value === 'string') {
      this.budget -= value.length >> 6;
      return this.budget < 0 ? GIVE_UP : quote(value);
    }
    if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0) ? `${value}` : GIVE_UP;
    if (typeof value === 'boolean') return value ? 'true' : 'false';
    if (typeof value === 'bigint') return `{"$bigint":"${value}"}`;
    if (typeof value !== 'object') return value === undefined ? '{"$undefined":true}' : GIVE_UP;
    if (value === null) return 'null';

    const place = parent.child(step);
    const pointer = this.places.claim(value, place);
    if (pointer !== undefined) return `{"$ref":${quote(pointer)}}`;
    const text = this.object(value, place, levels);
    if (text === GIVE_UP && this.budget >= 0) {
      this.failed ??= new Set();
      this.failed.add(value);
    }
    return text;
  }

  private object(value: object, place: Place, levels: number): string {
    if (levels <= 3) return GIVE_UP;
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === Object.prototype)
      return isHookless(value) ? this.members(value as Members, place, levels - 1) : GIVE_UP;
    if (prototype === Array.prototype)
      return isHookless(value) ? this.elements(value as unknown[], place, levels - 1) : GIVE_UP;
    if (prototype === Date.prototype) {
      const text = toJson in value ? null : formatDate(value as Date);
      return text ? `{"$date":"${text}"}` : GIVE_UP;
    }
    if (prototype === Set.prototype && !(toJson in value)) return this.set(value as Set<unknown>, place, levels - 2);
    if (prototype === Map.prototype && !(toJson in value))
      return this.map(value as Map<unknown, unknown>, place, levels - 3);
    return GIVE_UP;
  }

  private members(object: Members, place: Place, levels: number): string {
    let out = '';
    for (const key in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine makes this form free inside for-in
      if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
      const label = labelOf(key);
      const text = this.value(object[key], place, label.wireKey, levels);
      if (text === GIVE_UP) return GIVE_UP;
      out = (out ? out + label.next : label.first) + text;
    }
    return out ? `${out}}` : '{}';
  }

  private elements(array: unknown[], place: Place, levels: number): string {
    if (array.length > this.budget) return GIVE_UP;
    let out = '[';
    for (let index = 0; index < array.length; index++) {
      const element = array[index];
      const text = element === undefined && !(index in array) ? GIVE_UP : this.value(element, place, index, levels);
      if (text === GIVE_UP) return GIVE_UP;
      out = (index ? `${out},` : out) + text;
    }
    return `${out}]`;
  }

  private set(set: Set<unknown>, place: Place, levels: number): string {
    let out = '{"$set":[';
    let index = 0;
    for (const element of set) {
      // Only objects need a place.
      const text = this.value(element, typeof element === 'object' ? place.child('$set') : place, index, levels);
      if (text === GIVE_UP) return GIVE_UP;
      out = (index++ ? `${out},` : out) + text;
    }
    return `${out}]}`;
  }

  private map(map: Map<unknown, unknown>, place: Place, levels: number): string {
    let out = '{"$map":[[';
    let index = 0;
    for (const pair of map) {
      const hasObject = typeof pair[0] === 'object' || typeof pair[1] === 'object';
      const pairPlace = hasObject ? place.child('$map').child(index) : place;
      const key = this.value(pair[0], pairPlace, 0, levels);
      const text = key && this.value(pair[1], pairPlace, 1, levels);
      if (text === GIVE_UP) return GIVE_UP;
      out = `${index++ ? `${out}],[` : out}${key},${text}`;
    }
    return index ? `${out}]]}` : '{"$map":[]}';
  }
}
