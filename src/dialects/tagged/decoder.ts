import { type DialectCall, isPlainObject, type Members, type Place } from '../../kit/index.js';
import { restoreDouble } from '../common/numbers/digits.js';
import { parseDate } from '../common/times/iso-date.js';
import { GraphDecoder } from './graph-decoder.js';
import { findReferences } from './references.js';
import { DOLLAR, REFERENCE } from './tag.js';
import { TagReader, unescapeKeys } from './tag-reader.js';

/** Below this depth the graph decoder takes over, since it does not recurse. */
const DEEPEST = 200;
const SHORT_INTEGER = /^-?\d{1,40}$/;

export function decodeTagged(json: unknown, call: DialectCall, root: Place, text?: string): unknown {
  if (typeof json !== 'object' || json === null) return restoreDouble(json);
  const tags = new TagReader(call);
  const mayRefer = text === undefined || text.includes(REFERENCE) || text.includes('\\u00');
  const references = mayRefer ? findReferences(json, call, root) : undefined;
  return references
    ? new GraphDecoder(tags, references).decode(json, root, 0)
    : new TreeDecoder(tags, root).decode(json, 0);
}

/** The fast path, for documents without references. It works in place, and makes no `Place` until one is needed. */
class TreeDecoder {
  private readonly tags: TagReader;
  private readonly root: Place;
  private readonly deepest: number;
  /** The key at each depth on the way to the current node. */
  private readonly steps: (string | number)[] = [];

  constructor(tags: TagReader, root: Place) {
    this.tags = tags;
    this.root = root;
    this.deepest = Math.min(DEEPEST, tags.call.limits.depth);
  }

  decode(node: object, depth: number): unknown {
    if (depth >= this.deepest) return new GraphDecoder(this.tags).decode(node, this.placeAt(depth), depth);
    if (Array.isArray(node)) {
      for (let index = 0; index < node.length; index++) {
        const child: unknown = node[index];
        if (typeof child !== 'object' && typeof child !== 'bigint') continue;
        const value = this.child(child, index, depth);
        if (value !== child) node[index] = value;
      }
      return node;
    }
    // An exact number, or what a number hook made.
    if (!isPlainObject(node)) return node;

    let count = 0;
    let dollarKey = '';
    let last: unknown;
    for (const key in node) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine makes this form free inside for-in
      if (!Object.prototype.hasOwnProperty.call(node, key)) continue;
      count++;
      if (key.length > 0 && key.charCodeAt(0) === DOLLAR) dollarKey = key;
      last = node[key];
      if (typeof last !== 'object' && typeof last !== 'bigint') continue;
      const value = this.child(last, key, depth);
      if (value !== last) node[key] = last = value;
    }
    return dollarKey === '' ? node : this.special(node, dollarKey, last, count, depth);
  }

  private child(child: object | bigint | null, step: string | number, depth: number): unknown {
    if (typeof child === 'bigint' || child === null) return restoreDouble(child);
    this.steps[depth] = step;
    return this.decode(child, depth + 1);
  }

  private special(node: Members, key: string, payload: unknown, count: number, depth: number): unknown {
    const common = count === 1 ? this.common(key, payload) : undefined;
    if (common !== undefined) return common;
    const place = this.placeAt(depth);
    if (count > 1 || key[1] === '$') return unescapeKeys(node, place);
    return this.tags.build(this.tags.find(key, place), key, payload, place);
  }

  /** The commonest tags, where their payload is plainly right. */
  private common(key: string, payload: unknown): unknown {
    if (typeof payload === 'string') {
      if (key === '$date') return parseDate(payload);
      const isShort = payload.length <= this.tags.call.limits.digits && SHORT_INTEGER.test(payload);
      return key === '$bigint' && isShort ? BigInt(payload) : undefined;
    }
    if (!Array.isArray(payload)) return undefined;
    if (key === '$set') return new Set(payload);
    if (key !== '$map') return undefined;
    const map = new Map<unknown, unknown>();
    for (const pair of payload) if (Array.isArray(pair) && pair.length === 2) map.set(pair[0], pair[1]);
    return map.size === payload.length ? map : undefined;
  }

  private placeAt(depth: number): Place {
    let place = this.root;
    for (let level = 0; level < depth; level++) place = place.child(this.steps[level]);
    return place;
  }
}
