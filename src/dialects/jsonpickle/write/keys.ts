// Keys that are no plain strings. Each is a document of its own inside a string.

import { JsonError, omit, type Replacer } from '../../../index.js';
import {
  createDialect,
  type DialectCall,
  type Encoder,
  excerpt,
  kindOf,
  type Mark,
  type Place,
  relocate,
  slot,
  typeName,
} from '../../../kit/index.js';
import { pythonBase } from '../../common/python/base.js';
import { reservedKey } from '../../common/python/reserved-keys.js';
import type { Options } from '../options.js';
import { isTag, KEY_PREFIX, needsEscape } from '../tags.js';
import { Ids } from './ids.js';

export interface KeyDocument {
  readonly ids: Ids;
  /** How many keys it lies in, itself included. */
  readonly depth: number;
  encoder(call: DialectCall, key: KeyDocument): Encoder;
}

/** Each level doubles the backslashes, so only a key that holds its own Map gets this far. */
const DEEPEST_KEY = 8;

const SAME_IN_PYTHON = new Map(Object.entries({ true: '1', false: '0', '-0.0': '0' }));

const codec = createDialect<{ key?: KeyDocument }>({
  ...pythonBase,
  name: 'jsonpickle',
  options: { key: { expected: 'a key', test: () => true } },
  encodesContainers: true,
  encoder: (call) => call.options.key?.encoder(call as DialectCall, call.options.key) ?? {},
  // The writer gives tags to instances only in a dialect that reads them. The Unpickler does that for keys.
  decode: (json) => json,
});

/** A replacer does not change keys, but what it hides in an instance stays hidden where that is a key. */
function forMembers(replacer: Options['replacer']): Options['replacer'] {
  if (typeof replacer !== 'function') return replacer;
  return function (key, value, place) {
    return typeof (place as Place).step === 'string' ? replacer.call(this, key, value, place) : value;
  } satisfies Replacer;
}

function claim(text: string, identities: Set<string>): void {
  const identity = SAME_IN_PYTHON.get(text) ?? text.replace(/\.0$/, '');
  const problem = identities.has(identity) && `Two keys of a Map are both ${excerpt(identity)} to Python`;
  if (problem) throw new JsonError('invalid-key', problem, { remedy: 'Keep one.' });
  identities.add(identity);
}

/** Writes the keys of one document. */
export class Keys {
  private readonly options: Options;
  private readonly document: KeyDocument;

  constructor(options: Options, document: KeyDocument) {
    this.options = options;
    this.document = document;
  }

  /** A key's JSON and how many numbers it takes. `undefined` if the key is to be left out. */
  write(key: unknown, place: Place): [text: string, size: number] | undefined {
    const { invalidKeys } = this.options;
    const isHashable = !/^(object|map)$/.test(kindOf(key)) && !/^(function|symbol|undefined)$/.test(typeof key);
    try {
      if (isHashable) return this.stringify(key);
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
      // A path inside the key leads nowhere in the value. Without one, the error gets that of the Map.
      if (error.code !== 'unsupported' || (invalidKeys ?? 'throw') === 'throw') throw relocate(error, { path: '' });
    }
    const given: unknown = typeof invalidKeys === 'function' ? invalidKeys(key, place) : undefined;
    if (typeof given === 'string') return this.stringify(given);
    if (given === omit || invalidKeys === 'skip') return undefined;
    const remedy = "Convert the keys, or set invalidKeys to a function that returns a string or to 'skip'.";
    throw new JsonError('invalid-key', `Python cannot take a key of type ${typeName(key)}`, { remedy });
  }

  /** Python reads the plain keys of a dict before the others, so the text must have them in that order. */
  members(dict: object, place: Place, reserved?: string): Map<string, Mark> {
    const items = kindOf(dict) === 'map' ? [...(dict as Map<unknown, unknown>)] : Object.entries(dict);
    const { keys = true, sortKeys } = this.options;
    // Sorting would mix the two kinds, so then every key is escaped.
    const isPlain = (key: unknown): boolean => !keys || !(sortKeys || key === reserved || needsEscape(key));
    const members = new Map<string, Mark>();
    for (const [key, value] of items) if (isPlain(key)) members.set(String(key), slot(value, String(key)));
    if (!keys) refuseTags([...members.keys()], reserved);
    const isRenaming = typeof this.options.invalidKeys === 'function';
    const identities = new Set(isRenaming ? Array.from(members.keys(), (key) => codec.stringify(key)) : []);
    for (const [key, value] of items) {
      const [text, size = 0] = (isPlain(key) ? undefined : this.write(key, place)) ?? [];
      if (text === undefined) continue;
      claim(text, identities);
      const reserve = (member: Place): unknown => this.document.ids.reserve(size, member);
      members.set(KEY_PREFIX + text, slot(value, typeof key === 'string' ? key : text, reserve));
    }
    return members;
  }

  private stringify(key: unknown): [text: string, size: number] {
    if (typeof key !== 'object' || key === null) return [codec.stringify(key), 0];
    const document = { ...this.document, ids: new Ids(false, false), depth: this.document.depth + 1 };
    if (document.depth > DEEPEST_KEY)
      throw new JsonError('circular', 'A key holds the Map that it is a key of', { remedy: 'Use another key.' });
    const { types, context, fallback, exclude, limits, iterables, replacer } = this.options;
    const filters = { exclude: { ...exclude, empty: false }, replacer: forMembers(replacer) };
    const text = codec.stringify(key, { types, context, fallback, limits, iterables, ...filters, key: document });
    return [text, document.ids.count];
  }
}

/** Without escapes, Python would take the dict for something else. */
export function refuseTags(keys: readonly unknown[], reserved?: string): void {
  for (const key of keys)
    if (typeof key === 'string' && (isTag(key) || key === reserved)) throw reservedKey(key, 'jsonpickle');
}
