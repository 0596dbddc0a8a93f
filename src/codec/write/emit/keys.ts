import type { Escaper } from '../../../text/encodings/escape.js';
import { flatten, tagOf } from '../../../text/engine.js';
import { hookFailure, JsonError } from '../../../text/errors/error.js';
import { excerpt } from '../../../text/errors/pointer.js';
import { compareCodePoints } from '../../../text/keys/key-order.js';
import { ShapeCache } from '../../../text/keys/shape-cache.js';
import type { Dialect } from '../../dialect.js';
import { kindOf, typeName } from '../../kinds.js';
import type { WriteOptions } from '../../options.js';
import type { Place } from '../../place.js';
import { omit } from '../../symbols.js';
import type { Layout } from './layout.js';

/** An object with more is probably a dictionary, whose shape will not come again. */
const MOST_KEYS = 128;
const LONGEST_KEPT = 64;

/** The keys of an object, filtered, ordered and spelled. Objects with the same keys share one. */
export interface Shape {
  readonly given: readonly string[];
  readonly keys: readonly string[];
  /** The keys after a dialect's escaping. */
  readonly wireKeys: readonly string[];
  /** Each key quoted, with its colon. */
  readonly labels: readonly string[];
  /** The results of `labelsAfter`, by the length of the separator. */
  readonly spaced: (readonly string[] | undefined)[];
}

/** The labels with a comma and its white space in front, which saves a concatenation for each member. */
export function labelsAfter(separator: string, { labels, spaced }: Shape): readonly string[] {
  const known = spaced[separator.length];
  if (known) return known;
  const made = labels.map((label) => separator + label);
  if (separator.length < LONGEST_KEPT && labels.length <= MOST_KEYS) spaced[separator.length] = made.map(flatten);
  return made;
}

export class Keys {
  readonly areSorted: boolean;
  private readonly options: WriteOptions;
  private readonly escaper: Escaper;
  private readonly layout: Layout;
  private readonly dialect: Dialect | undefined;
  /** The replacer, if it is a list of keys. */
  private readonly allowed: Set<string> | undefined;
  private readonly excluded: readonly (string | RegExp)[];
  private readonly compare: ((a: string, b: string) => number) | undefined;
  private readonly dataShapes = new ShapeCache<Shape>();
  private readonly dialectShapes = new ShapeCache<Shape>();

  constructor(options: WriteOptions, escaper: Escaper, layout: Layout, dialect: Dialect | undefined) {
    const { replacer, sortKeys } = options;
    this.options = options;
    this.escaper = escaper;
    this.layout = layout;
    this.dialect = dialect;
    const isKey = (key: unknown): boolean => /^(String|Number)$/.test(tagOf(key));
    this.allowed = Array.isArray(replacer) ? new Set(replacer.filter(isKey).map(String)) : undefined;
    this.excluded = options.exclude?.keys ?? [];
    this.compare = sortKeys === true ? compareCodePoints : sortKeys || undefined;
    this.areSorted = this.compare !== undefined;
  }

  keeps(key: string): boolean {
    if (this.allowed?.has(key) === false) return false;
    // `search` ignores the state that `test` keeps in a global pattern.
    for (const rule of this.excluded) if (typeof rule === 'string' ? rule === key : key.search(rule) >= 0) return false;
    return true;
  }

  ofObject(object: object, isData: boolean): Shape {
    return this.shape(isData && this.allowed ? [...this.allowed] : Object.keys(object), isData);
  }

  /** A Map's shape, and its values under the spelled keys. */
  ofMap(map: Map<unknown, unknown>, isData: boolean, place: Place): [Shape, Map<unknown, unknown>] {
    const given = [...map.keys()];
    if (given.every((key) => typeof key === 'string')) return [this.shape(given as string[], isData), map];

    const compareKeys = this.options.sortKeys === true ? this.dialect?.compareKeys : undefined;
    const spelled = new Map<string, unknown>();
    for (const key of compareKeys ? given.sort(compareKeys) : given) {
      const text = this.spell(key, place);
      if (text === undefined) continue;
      if (spelled.has(text)) {
        const remedy = 'Keep one of them, or use the tagged dialect.';
        throw new JsonError('invalid-key', `Two keys of a Map are both written ${excerpt(text)}`, {
          remedy,
          path: place.path,
        });
      }
      spelled.set(text, map.get(key));
    }
    const keys = [...spelled.keys()];
    return [compareKeys ? this.build(keys, isData, undefined) : this.shape(keys, isData), spelled];
  }

  private spell(key: unknown, place: Place): string | undefined {
    if (typeof key === 'string') return key;
    const text = this.dialect?.spellKey?.(key);
    if (text !== undefined) return text;
    if (key === null || /^(number|bigint|boolean)$/.test(typeof key) || kindOf(key) === 'json-number')
      return String(key);
    const { invalidKeys } = this.options;
    let given: unknown;
    try {
      if (typeof invalidKeys === 'function') given = invalidKeys(key, place);
    } catch (cause) {
      throw hookFailure(cause, { path: place.path });
    }
    if (typeof given === 'string') return given;
    if (given === omit || invalidKeys === 'skip') return undefined;
    const remedy = "Set invalidKeys to a function that returns a string or to 'skip', or use the tagged dialect.";
    throw new JsonError('invalid-key', `Cannot write a Map key of type ${typeName(key)}`, { remedy, path: place.path });
  }

  private shape(given: readonly string[], isData: boolean): Shape {
    const cache = isData ? this.dataShapes : this.dialectShapes;
    const known = cache.find(given);
    if (known) return known;
    const shape = this.build(given, isData, this.compare);
    if (given.length <= MOST_KEYS) cache.add(shape);
    return shape;
  }

  private build(given: readonly string[], isData: boolean, compare: Keys['compare']): Shape {
    const { colon } = this.layout;
    const keys = given.filter((key) => !isData || this.keeps(key));
    if (compare) keys.sort(compare);
    const escapeKey = isData && this.dialect?.escapeKey;
    const wireKeys = escapeKey ? keys.map((key) => escapeKey(key)) : keys;
    const labels = wireKeys.map((key) => this.escaper.quote(key) + colon);
    return { given, keys, wireKeys, labels, spaced: [] };
  }
}
