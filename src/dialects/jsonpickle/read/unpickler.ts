import { parse } from '../../../index.js';
import {
  ByteBudget,
  checkDepth,
  type DialectCall,
  decodeBase64,
  excerpt,
  hookFailure,
  isPlainObject,
  type Members,
  malformed,
  type Place,
  setMember,
  spendOnKeys,
  toObject,
} from '../../../kit/index.js';
import { checkMembers, listIn } from '../../common/python/payloads.js';
import type { JsonpickleOptions } from '../options.js';
import { BYTEARRAY, flavours, TUPLE } from '../origins.js';
import { Part, type Restorer, type Settle, type Step, unsupportedTag } from '../steps.js';
import { isTag, KEY_PREFIX } from '../tags.js';
import { decodeBase85 } from './base85.js';
import { restoreObject } from './objects.js';
import { restoreReduction } from './reductions.js';
import { Referents } from './referents.js';

export interface ReadingOptions extends JsonpickleOptions {
  /** Set where the order of keys was kept only for the sake of the numbering. */
  wantsPlainObjects?: boolean;
}

export const isContainer = (json: unknown): json is Members | unknown[] =>
  typeof json === 'object' && (Array.isArray(json) || isPlainObject(json));

const bytesTagIn = (json: unknown): boolean => isPlainObject(json) && /^py\/b(64|85)$/.test(Object.keys(json).join());

/** Reads one document. Each container is a generator that yields its children, so no depth overflows the stack. */
export class Unpickler implements Restorer {
  readonly call: DialectCall<ReadingOptions>;
  readonly referents: Referents;
  private readonly json: Members | unknown[];
  private readonly root: Place;

  constructor(json: Members | unknown[], call: DialectCall<ReadingOptions>, root: Place) {
    this.call = call;
    this.referents = new Referents(this, call.options.version);
    this.json = json;
    this.root = root;
  }

  /** Made on demand, since most small messages spend nothing. */
  get budget(): ByteBudget {
    return ByteBudget.of(this.call, this.root, this.json);
  }

  run(): unknown {
    const open = [{ step: this.restore(this.json, this.root), place: this.root, takesParts: false }];
    let value: unknown;
    for (let top = open[0]; top; top = open.at(-1)) {
      try {
        const next = top.step.next(value);
        if (next.done) {
          value = next.value;
          if (!top.takesParts && value instanceof Part) value = value.onItsOwn(top.place);
          open.pop();
          continue;
        }
        const [child, place, takesParts = false] = next.value;
        value = child;
        if (!isContainer(child)) continue;
        checkDepth(open.length, this.call, place);
        open.push({ step: this.restore(child, place), place, takesParts });
      } catch (cause) {
        throw hookFailure(cause, { path: top.place.path });
      }
    }
    return value;
  }

  *elements(list: unknown[], place: Place): Step<unknown[]> {
    for (let index = 0; index < list.length; index++)
      if (isContainer(list[index])) list[index] = yield [list[index], place.child(index)];
    return list;
  }

  private restore(json: Members | unknown[], place: Place): Step {
    if (!Array.isArray(json)) return this.object(json, place);
    this.referents.add(json);
    return this.elements(json, place);
  }

  private *object(json: Members, place: Place): Step {
    const keys = Object.keys(json);
    // Before jsonpickle 5 that key was data.
    const tag = keys.find((key) => isTag(key) && (key !== 'py/bytea' || bytesTagIn(json[key])));
    if (tag === undefined) return yield* this.dict(json, place, undefined, keys);
    if (Object.hasOwn(json, 'py/object')) return yield* restoreObject(json, place, this);
    const payload = json[tag];
    if (!/^py\/(tuple|set|id|b64|b85|bytea|reduce)$/.test(tag)) throw unsupportedTag(tag, payload, place);
    checkMembers(json, tag);
    if (tag === 'py/id') return this.referents.find(payload, place);
    if (tag === 'py/b64') return decodeBase64(payload, this.budget, place);
    if (tag === 'py/b85') return decodeBase85(payload, this.budget, place);
    if (tag === 'py/reduce') return yield* restoreReduction(payload, place, this);
    if (tag === 'py/bytea') {
      this.referents.noteVersion5(place);
      return flavours.put(yield [payload, place], BYTEARRAY);
    }
    const members = yield* this.elements(listIn(payload, tag), place);
    if (tag === 'py/tuple') return flavours.put(members, TUPLE);
    spendOnKeys(members, this.budget, place);
    return new Set(members);
  }

  *dict(json: Members, place: Place, settle?: Settle, keys: string[] = Object.keys(json)): Step {
    const { keys: hasEscapes = true, wantsPlainObjects } = this.call.options;
    if (hasEscapes && keys.some((key) => key.startsWith(KEY_PREFIX)))
      return yield* this.escapedDict(json, keys, place, settle ?? this.referents.reserve());
    const isReordered = wantsPlainObjects && keys.some((key) => key >= '0' && key < ':');
    const dict = isReordered ? toObject(Object.entries(json), false) : json;
    if (settle) settle(dict);
    else this.referents.add(dict);
    for (const key of keys) if (isContainer(dict[key])) dict[key] = yield [dict[key], place.child(key)];
    return dict;
  }

  /** A Map, unless every key turns out to be a string. */
  private *escapedDict(json: Members, keys: string[], place: Place, settle: Settle): Step {
    const given = keys.map((key) => (key.startsWith(KEY_PREFIX) ? this.parseKey(key, place) : key));
    spendOnKeys(given, this.budget, place);
    const dict = settle(given.every((key) => typeof key === 'string') ? {} : new Map<unknown, unknown>());
    for (const [index, text] of keys.entries()) {
      const child = place.child(text);
      const key = yield [given[index], child];
      const value = yield [json[text], child];
      if (dict instanceof Map) dict.set(key, value);
      else setMember(dict, key as string, value);
    }
    return dict;
  }

  private parseKey(key: string, place: Place): unknown {
    const { numbers, limits } = this.call.options;
    // A key inside a key is parsed once for each.
    this.budget.spendValues(key.length, place, 1);
    try {
      return parse(key.slice(KEY_PREFIX.length), { syntax: 'python', objects: 'ordered', numbers, limits });
    } catch (cause) {
      if ((cause as { code?: string }).code === 'limit') throw cause;
      throw malformed(
        `The key ${excerpt(key)} holds no JSON`,
        place,
        'If Python wrote it without keys=True, set keys: false.',
      );
    }
  }
}
