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
  toObject,
} from '../../../kit/index.js';
import { checkMembers, integerIn, listIn } from '../../common/python/payloads.js';
import type { JsonpickleOptions } from '../options.js';
import { flavours } from '../origins.js';
import { isPart, type Restorer, type Step, unsupportedTag } from '../steps.js';
import { isTag, KEY_PREFIX } from '../tags.js';
import { decodeBase85 } from './base85.js';
import { restoreObject } from './objects.js';
import { restoreReduction } from './reductions.js';

export interface ReadingOptions extends JsonpickleOptions {
  /** Set where the order of keys was kept only for the sake of the numbering. */
  wantsPlainObjects?: boolean;
}

const UNFINISHED = Symbol();

const isContainer = (json: unknown): json is Members | unknown[] =>
  typeof json === 'object' && (Array.isArray(json) || isPlainObject(json));

/** Reads one document. Each container is a generator that yields its children, so no depth overflows the stack. */
export class Unpickler implements Restorer {
  readonly call: DialectCall<ReadingOptions>;
  readonly budget: ByteBudget;
  private readonly tracked: unknown[] = [];

  constructor(call: DialectCall<ReadingOptions>) {
    this.call = call;
    this.budget = new ByteBudget(call.limits.bytes);
  }

  run(json: unknown, root: Place): unknown {
    if (!isContainer(json)) return json;
    const open = [{ step: this.restore(json, root), place: root, takesParts: false }];
    let value: unknown;
    for (let top = open[0]; top; top = open.at(-1)) {
      try {
        const next = top.step.next(value);
        if (next.done) {
          value = next.value;
          if (!top.takesParts && isPart(value)) throw malformed(`Found ${value.description} on its own`, top.place);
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

  track(): <T>(value: T) => T {
    const id = this.tracked.push(UNFINISHED) - 1;
    return (value) => {
      this.tracked[id] = value;
      return value;
    };
  }

  *elements(list: unknown[], place: Place): Step<unknown[]> {
    for (let index = 0; index < list.length; index++)
      if (isContainer(list[index])) list[index] = yield [list[index], place.child(index)];
    return list;
  }

  private restore(json: Members | unknown[], place: Place): Step {
    if (!Array.isArray(json)) return this.object(json, place);
    this.tracked.push(json);
    return this.elements(json, place);
  }

  private *object(json: Members, place: Place): Step {
    const keys = Object.keys(json);
    const tag = keys.find(isTag);
    if (tag === undefined) return yield* this.dict(json, keys, place);
    if (Object.hasOwn(json, 'py/object')) return yield* restoreObject(json, place, this);
    const payload = json[tag];
    if (!/^py\/(tuple|set|id|b64|b85|reduce)$/.test(tag)) throw unsupportedTag(tag, payload, place);
    checkMembers(json, tag);
    if (tag === 'py/id') return this.referent(payload, place);
    if (tag === 'py/b64') return decodeBase64(payload, this.budget, place);
    if (tag === 'py/b85') return decodeBase85(payload, this.budget, place);
    if (tag === 'py/reduce') return yield* restoreReduction(payload, place, this);
    const members = yield* this.elements(listIn(payload, tag), place);
    return tag === 'py/set' ? new Set(members) : flavours.put(members, 'tuple');
  }

  private referent(payload: unknown, place: Place): unknown {
    if (place.call.base) {
      const remedy = 'It counts from the start of the document: read that whole.';
      throw malformed('A py/id cannot be followed in a selected value', place, remedy);
    }
    const id = integerIn(payload, 'py/id');
    if (id < 0 || id >= this.tracked.length) throw malformed(`Nothing before it has the py/id ${id}`, place);
    if (this.tracked[id] !== UNFINISHED) return this.tracked[id];
    const remedy = 'If it is a class of yours, give its type create and fill instead of decode.';
    throw malformed(`The py/id ${id} points at a value that is still being built`, place, remedy);
  }

  private *dict(json: Members, keys: string[], place: Place): Step {
    const { keys: hasEscapes = true, wantsPlainObjects } = this.call.options;
    if (hasEscapes && keys.some((key) => key.startsWith(KEY_PREFIX))) return yield* this.escapedDict(json, keys, place);
    const isReordered = wantsPlainObjects && keys.some((key) => key >= '0' && key < ':');
    const dict = isReordered ? toObject(Object.entries(json), false) : json;
    this.tracked.push(dict);
    for (const key of keys) if (isContainer(dict[key])) dict[key] = yield [dict[key], place.child(key)];
    return dict;
  }

  /** A Map, unless every key turns out to be a string. */
  private *escapedDict(json: Members, keys: string[], place: Place): Step {
    const given = keys.map((key) => (key.startsWith(KEY_PREFIX) ? this.parseKey(key, place) : key));
    const dict = given.every((key) => typeof key === 'string') ? {} : new Map<unknown, unknown>();
    this.tracked.push(dict);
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
