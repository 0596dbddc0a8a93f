import { Temporal as AllCalendars } from 'temporal-polyfill/full';
import { JsonError } from '../../index.js';
import {
  ByteBudget,
  type DialectCall,
  decodeBase64,
  decodingFailure,
  excerpt,
  isNumberText,
  kindOf,
  type Members,
  malformed,
  type Place,
  splitPointer,
  temporal,
  toObject,
} from '../../kit/index.js';
import { Decoder, decodeCopy } from '../../transformer/format/decoder.js';
import { findTargets, type Target, type Targets } from '../../transformer/format/references.js';
import { TYPE_PREFIX } from '../../transformer/format/tags/registered.js';
import { INVALID, isObject, isText, REFERENCE, type Tag } from '../../transformer/format/tags/tag.js';
import { restoreDouble } from '../common/numbers/digits.js';
import { SCIENTIFIC_TAGS, type ScientificReading } from './scientific.js';
import { StandIns } from './stand-ins.js';

/** Decodes the reader's own tree in place. Its `text` can show that there is no reference to look for. */
export function decodeTagged(json: unknown, call: DialectCall, root: Place, text?: string): unknown {
  const mayRefer = text === undefined || text.includes(REFERENCE) || text.includes('\\u00');
  return new DialectDecoder(json, call, root, mayRefer ? findTargets(json, call, root) : undefined, true).decodeAll();
}

/** Decodes a tree that is someone else's. */
export function decodeTaggedCopy(json: unknown, call: DialectCall, root: Place): unknown {
  // Each attempt has a root of its own, under which its budget is kept.
  return decodeCopy(json, call, root, (targets) =>
    new DialectDecoder(json, call, root.child(undefined), targets, false).decodeAll(),
  );
}

/** For messages. Of the tags that are not listed, those of typed arrays take lists, and the others a string. */
const PAYLOADS: Readonly<Record<string, string>> = {
  $undefined: 'true',
  $number: 'NaN, Infinity, -Infinity or -0 in a string',
  $bigint: 'digits in a string',
  $boxed: 'a primitive',
  $date: 'a time such as 2030-05-06T07:08:09.000Z',
  $duration: 'a string, or an object of numbers',
  $regexp: '/pattern/flags',
  $map: 'a list of pairs, with no key repeated',
  $set: 'a list',
  $sparse: 'a length, and elements that each have an index below it',
  $nullPrototype: 'an object',
  $error: 'the name of a built-in class, and only the members of an error',
  $uint8Array: 'base64',
  $bigInt64Array: 'a list of digits in strings, each in range',
  $bigUint64Array: 'a list of digits in strings, each in range',
  $complex: 'two numbers',
  $ndarray: 'only a dtype, a shape, the order C or F, and either data or base64',
  $frame: 'lists of columns, each with a dtype and an $ndarray of it; in a series, one',
};

function expectedIn(key: string): string {
  return PAYLOADS[key] ?? (key.endsWith('Array') ? 'a list of numbers, each in range' : 'a string');
}

function hasDoubles(key: string): boolean {
  if (key === '$set' || key === '$map' || key[1] === ':') return false;
  return key === '$sparse' || key === '$duration' || key === '$complex' || key.endsWith('Array');
}

/** Adds to the format's decoder: arrays, the polyfill, exact numbers, `select`, and cycles through any type. */
class DialectDecoder extends Decoder implements ScientificReading {
  #standIns: StandIns | undefined;
  readonly #json: unknown;
  readonly #root: Place;
  #typeTags: Map<string, Tag> | undefined;
  /** Many references may lead to one long number. */
  #doubles: Map<unknown, unknown> | undefined;

  constructor(json: unknown, call: DialectCall, root: Place, targets: Targets | undefined, inPlace: boolean) {
    super(call, targets, inPlace);
    this.#json = json;
    this.#root = root;
  }

  override get budget(): ByteBudget {
    return ByteBudget.of(this.call, this.#root, this.#json);
  }

  decodeAll(): unknown {
    const value = this.decode(this.#json, this.#root, 0);
    this.#standIns?.swap(value);
    return value;
  }

  override decode(node: unknown, place: Place, depth: number): unknown {
    if (typeof node !== 'bigint') return super.decode(node, place, depth);
    return node < 1e21 && node > -1e21 && !this.call.options.parseInt ? restoreDouble(node) : node;
  }

  /** A number that is part of a tag's own form is a double, whatever its digits or a number hook made of it. */
  #toDouble(value: unknown): unknown {
    if (typeof value !== 'object') return typeof value === 'bigint' ? Number(value) : value;
    if (!/^(json-number|instance)$/.test(kindOf(value))) return value;
    this.#doubles ??= new Map();
    if (!this.#doubles.has(value)) {
      const text = String(value);
      this.#doubles.set(value, isNumberText(text) ? Number(text) : value);
    }
    return this.#doubles.get(value);
  }

  #makeDoubles(container: Members): void {
    for (const step of Array.isArray(container) ? container.keys() : Object.keys(container))
      if (typeof container[step] !== 'number') container[step] = this.#toDouble(container[step]);
  }

  override findTag(key: string, place: Place): Tag {
    if (key === '$ndarray' || key === '$complex' || key === '$frame') return SCIENTIFIC_TAGS[key];
    if (!key.startsWith(TYPE_PREFIX)) {
      const remedy = 'If it is data, double its $.';
      throw new JsonError('unknown-type', `Unknown tag ${excerpt(key)}`, { remedy, path: place.path });
    }
    this.#typeTags ??= new Map();
    const tag = this.#typeTags.get(key) ?? super.findTag(key, place);
    this.#typeTags.set(key, tag);
    return tag;
  }

  override build(tag: Tag, key: string, written: unknown, payload: unknown, place: Place, shell?: unknown): unknown {
    let ready = payload;
    try {
      if (key === '$boxed' && (typeof payload === 'object' || typeof written === 'bigint'))
        ready = this.#toDouble(payload);
      else if (typeof payload === 'object' && hasDoubles(key)) this.#makeDoubles(payload as Members);
    } catch (cause) {
      this.failed(key, cause, place);
    }
    return super.build(tag, key, written, ready, place, shell);
  }

  override failed(name: string, cause: unknown, place: Place, found?: unknown): never {
    if (cause !== INVALID) throw decodingFailure(name, cause, place);
    if (isObject(found) && Object.hasOwn(found, name))
      throw malformed(`The tag ${excerpt(name)} has other members beside it`, place, 'If it is data, double its $.');
    if (name === REFERENCE) this.#missing(found, place);
    throw malformed(`The payload of ${name} does not fit: expected ${expectedIn(name)}`, place);
  }

  #missing(pointer: unknown, place: Place): never {
    if (!isText(pointer) || !splitPointer(pointer)) throw malformed('Expected a JSON Pointer in $ref', place);
    if (`${pointer}/`.startsWith(`${this.#root.path}/`))
      throw malformed(`$ref points at nothing: ${excerpt(pointer)}`, place);
    const remedy = 'Select a value that holds both ends, or read the whole document.';
    const problem = `A reference to ${excerpt(pointer)} leads out of the selected value`;
    throw new JsonError('unsupported', problem, { remedy, path: place.path });
  }

  override standIn(target: Target): unknown {
    // The budget measures the tree when it is first asked what is left, and must not find a stand-in there.
    this.budget.spendValues(1, target.place);
    void this.budget.left;
    this.#standIns ??= new StandIns();
    return this.#standIns.create(target);
  }

  override copy(object: Members): Members {
    return this.call.options.objects ? toObject(Object.entries(object), true) : super.copy(object);
  }

  override toObject(pairs: [string, unknown][]): Members {
    return toObject(pairs, true);
  }

  override fromBase64(text: string, place: Place): ArrayBuffer {
    return decodeBase64(text, this.budget, place).buffer;
  }

  /** The polyfill's usual entry, whose classes its users hold, knows no calendars but ISO and Gregorian. */
  override temporal(payload: unknown): unknown {
    const hasOtherCalendar = isText(payload) && /u-ca=(?!iso|greg)/.test(payload);
    return hasOtherCalendar && !('Temporal' in globalThis) ? AllCalendars : temporal();
  }
}
