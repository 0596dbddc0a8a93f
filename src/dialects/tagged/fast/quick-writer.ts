// A fast path for writing: compact text straight from the commonest types. It is right where no option or type could
// touch those (`allowsQuickWriting`). It calls no hook, so it can give up at any point and leave the value to the
// general writer.

import { type Codec, toJson } from '../../../index.js';
import { type DialectCall, isHookless, type Members, optionsOf, type Place, quote } from '../../../kit/index.js';
import type { FormatEncoder } from '../../../transformer/format/encoder.js';
import { escapeKey } from '../../../transformer/format/tags/tag.js';
import { formatDate } from '../../common/times/iso-date.js';

/** How many values an attempt on part of a document may cover. Few, so that streams get small pieces. */
const PART_SIZE = 1024;
const WHOLE_SIZE = 2 ** 29;
const LEVELS = 48;
const COVERED: readonly unknown[] = [Object, Array, Date, Map, Set, Number, String, Boolean, BigInt];

const QUOTE = 34;
const COMMA = 44;
const COLON = 58;
const OPEN_BRACKET = 91;
const BACKSLASH = 92;
const CLOSE_BRACKET = 93;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;

const BUFFER_SIZE = 1 << 14;
/** A longer string is joined to the text, and not copied through the buffer. */
const LONGEST_COPY = 128;
/** More than is written between two checks: a key, a value, and the ends of all open containers. */
const HEADROOM = 512;

/** Taken away while it is in use, since a getter may write a document of its own. */
let spareBuffer: Uint8Array | undefined;
const NO_BYTES = new Uint8Array(0);
let decoder: TextDecoder | undefined;

const verdicts = new WeakMap<DialectCall, boolean>();

export function allowsQuickWriting(call: DialectCall): boolean {
  let verdict = verdicts.get(call);
  if (verdict === undefined) {
    verdict = typeof TextDecoder === 'function' && isUntouched(call);
    verdicts.set(call, verdict);
  }
  return verdict;
}

function isUntouched({ options, types, limits }: DialectCall): boolean {
  const { indent, separators, sortKeys, floatFormat, replacer, exclude } = options;
  if ((indent ?? separators ?? floatFormat ?? replacer ?? exclude) !== undefined || sortKeys) return false;
  return limits.depth >= LEVELS && types.every((type) => type.class && !COVERED.includes(type.class));
}

/** The codec's `stringify`, which first tries a whole document at once: one without references needs no places. */
export function withQuickWriting(codec: Codec): Codec['stringify'] {
  const call = optionsOf(codec);
  const general = codec.stringify as (value: unknown, second: unknown, space: unknown) => string;
  if (!allowsQuickWriting(call) || call.options.ascii || call.options.htmlSafe) return codec.stringify;
  return function stringify(value: unknown, second?: unknown, space?: unknown): string {
    const mayTry = second === undefined && space === undefined && typeof value === 'object' && value !== null;
    return (mayTry && new QuickWriter(undefined).write(value, undefined, WHOLE_SIZE)) || general(value, second, space);
  };
}

/** Each method says whether it has written its value. Pieces go into bytes: joining short strings takes twice as long. */
export class QuickWriter {
  /** For parts of a document: it knows where each object stands. */
  declare private readonly encoder: FormatEncoder | undefined;
  /** For a whole document: the objects so far. */
  declare private readonly seen: Set<object> | undefined;
  /** The containers in which an attempt gave up: the general writer meets them next. */
  declare private failed: Set<object> | undefined;
  declare private budget: number;
  /** The text so far is `text`, and then `bytes` up to `at`. */
  declare private text: string;
  declare private bytes: Uint8Array;
  declare private at: number;

  constructor(encoder: FormatEncoder | undefined) {
    this.encoder = encoder;
    this.seen = encoder ? undefined : new Set();
    this.failed = undefined;
    this.budget = this.at = 0;
    this.text = '';
    this.bytes = NO_BYTES;
  }

  /** The text of an object that has claimed `place` inside `depth` containers, or `''`. */
  attempt(value: object, place: Place, depth: number): string {
    if (depth + LEVELS > (this.encoder as FormatEncoder).call.limits.depth || this.failed?.delete(value)) return '';
    // A place of its own, by which all that is claimed below it can be taken back at once.
    const scope = place.child(undefined);
    const text = this.write(value, scope, PART_SIZE);
    scope.dropped = text === '';
    return text;
  }

  write(value: object, place: Place | undefined, budget: number): string {
    this.budget = budget;
    this.text = '';
    this.at = 0;
    this.bytes = spareBuffer ?? new Uint8Array(BUFFER_SIZE + HEADROOM);
    spareBuffer = undefined;
    this.seen?.add(value);
    try {
      return this.object(value, place, LEVELS) ? this.flush() : '';
    } catch {
      // A getter threw. The general writer meets that again, and says where.
      return '';
    } finally {
      spareBuffer = this.bytes;
    }
  }

  private flush(): string {
    decoder ??= new TextDecoder();
    this.text += decoder.decode(this.bytes.subarray(0, this.at));
    this.at = 0;
    return this.text;
  }

  private byte(code: number): true {
    this.bytes[this.at++] = code;
    return true;
  }

  private ascii(text: string): true {
    const { bytes, at } = this;
    for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
    this.at = at + text.length;
    return true;
  }

  private string(text: string): true {
    const { bytes } = this;
    const start = this.at + 1;
    let index = 0;
    for (const length = text.length > LONGEST_COPY ? 0 : text.length; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code < 32 || code > 126 || code === QUOTE || code === BACKSLASH) break;
      bytes[start + index] = code;
    }
    if (index < text.length) {
      this.text = this.flush() + quote(text);
    } else {
      bytes[start - 1] = bytes[start + index] = QUOTE;
      this.at = start + index + 1;
    }
    return true;
  }

  private value(value: unknown, parent: Place | undefined, step: string | number, levels: number): boolean {
    if (--this.budget < 0) return false;
    if (this.at > BUFFER_SIZE) this.flush();
    if (typeof value === 'string') {
      this.budget -= value.length >> 6;
      return this.budget >= 0 && this.string(value);
    }
    if (typeof value === 'number') return Number.isFinite(value) && !Object.is(value, -0) && this.ascii(`${value}`);
    if (typeof value === 'boolean') return this.ascii(value ? 'true' : 'false');
    if (typeof value === 'bigint')
      return this.ascii('{"$bigint":') && this.string(`${value}`) && this.byte(CLOSE_BRACE);
    if (typeof value !== 'object') return value === undefined && this.ascii('{"$undefined":true}');
    if (value === null) return this.ascii('null');
    const { seen } = this;
    if (seen) return seen.size < seen.add(value).size && this.object(value, undefined, levels);
    return this.placed(value, (parent as Place).child(step), levels);
  }

  private placed(value: object, place: Place, levels: number): boolean {
    const pointer = this.encoder?.claim(value, place);
    if (pointer !== undefined) return this.ascii('{"$ref":') && this.string(pointer) && this.byte(CLOSE_BRACE);
    if (this.object(value, place, levels)) return true;
    if (this.budget >= 0) {
      this.failed ??= new Set();
      this.failed.add(value);
    }
    return false;
  }

  private object(value: object, place: Place | undefined, levels: number): boolean {
    if (levels <= 3) return false;
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype === Object.prototype) return isHookless(value) && this.members(value as Members, place, levels - 1);
    if (prototype === Array.prototype) return isHookless(value) && this.elements(value as unknown[], place, levels - 1);
    if ((value as { [toJson]?: unknown })[toJson] !== undefined) return false;
    if (prototype === Set.prototype) return this.set(value as Set<unknown>, place?.child('$set'), levels - 2);
    if (prototype === Map.prototype) return this.map(value as Map<unknown, unknown>, place?.child('$map'), levels - 3);
    const text = prototype === Date.prototype && formatDate(value as Date);
    return text ? this.ascii('{"$date":"') && this.ascii(text) && this.ascii('"}') : false;
  }

  private members(object: Members, place: Place | undefined, levels: number): boolean {
    let before = OPEN_BRACE;
    for (const key in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine makes this form free inside for-in
      if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
      const wireKey = escapeKey(key);
      this.byte(before);
      this.string(wireKey);
      this.byte(COLON);
      if (!this.value(object[key], place, wireKey, levels)) return false;
      before = COMMA;
    }
    return before === COMMA ? this.byte(CLOSE_BRACE) : this.ascii('{}');
  }

  private elements(array: unknown[], place: Place | undefined, levels: number): boolean {
    if (array.length > this.budget) return false;
    this.byte(OPEN_BRACKET);
    for (let index = 0; index < array.length; index++) {
      const element = array[index];
      if (index > 0) this.byte(COMMA);
      if ((element === undefined && !(index in array)) || !this.value(element, place, index, levels)) return false;
    }
    return this.byte(CLOSE_BRACKET);
  }

  private set(set: Set<unknown>, place: Place | undefined, levels: number): boolean {
    let index = 0;
    this.ascii('{"$set":[');
    for (const element of set) {
      if (index > 0) this.byte(COMMA);
      if (!this.value(element, place, index++, levels)) return false;
    }
    return this.ascii(']}');
  }

  private map(map: Map<unknown, unknown>, place: Place | undefined, levels: number): boolean {
    let index = 0;
    this.ascii('{"$map":[');
    for (const pair of map) {
      if (index > 0) this.byte(COMMA);
      const pairPlace = place?.child(index);
      index++;
      this.byte(OPEN_BRACKET);
      if (!(this.value(pair[0], pairPlace, 0, levels) && this.byte(COMMA) && this.value(pair[1], pairPlace, 1, levels)))
        return false;
      this.byte(CLOSE_BRACKET);
    }
    return this.ascii(']}');
  }
}
