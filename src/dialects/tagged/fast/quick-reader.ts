// A fast path for reading: values straight from compact text that is dense with the commonest tags, where the
// built-in parser would spend most of its time on wrappers. It is right where numbers are read exactly. It knows only
// what the quick writer writes, calls no hook, and gives up at anything else, errors included, so the grammar stays
// with the scanner.

import { builtIn, type DialectCall, type Members } from '../../../kit/index.js';
import { FEW_KEYS } from '../../../transformer/format/tags/collections.js';
import { parseDate } from '../../common/times/iso-date.js';

const QUOTE = 34;
const DOLLAR = 36;
const COMMA = 44;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
const COLON = 58;
const OPEN_BRACKET = 91;
const BACKSLASH = 92;
const CLOSE_BRACKET = 93;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;

const codesOf = (word: string): Uint8Array => Uint8Array.from(word, (character) => character.charCodeAt(0));
const TRUE = codesOf('true');
const FALSE = codesOf('false');
const NULL = codesOf('null');
const BIGINT = codesOf('{"$bigint":');
const DATE = codesOf('{"$date":');
const SET = codesOf('{"$set":[');
const MAP = codesOf('{"$map":[');
const UNDEFINED = codesOf('{"$undefined":true');

const DEEPEST = 200;
const MOST_DIGITS = 40;
/** It pays from one tag in this many characters, judged by the start of the text. */
const DENSE = 120;
const SAMPLE = 1024;

/** Returned up the calls, since throwing would cost a small message more than reading it. */
const GIVE_UP = Symbol();

/** A key that was seen before, with guesses at the keys that follow it: records repeat their shapes. */
interface Key {
  readonly name: string;
  /** It in quotes, with the colon. */
  readonly label: Uint8Array;
  next: Key | undefined;
  firstInside: Key | undefined;
}

const SCRATCH_SIZE = 1 << 14;
/** Room to look ahead of the last character. */
const PADDING = 32;
let scratch: Uint8Array | undefined;
let encoder: TextEncoder | undefined;

const keys = new Map<string, Key>();
const ROOT: Key = { name: '', label: codesOf(''), next: undefined, firstInside: undefined };

function isDense(text: string): boolean {
  const sample = text.length > SAMPLE ? text.slice(0, SAMPLE) : text;
  let count = 0;
  for (let at = sample.indexOf('$'); at >= 0; at = sample.indexOf('$', at + 1)) {
    if (++count * DENSE >= sample.length) return true;
  }
  return false;
}

/** The document's value, or `undefined` if it is left to the general path. */
export function readQuickly(text: string, { limits, options }: DialectCall): unknown {
  if (typeof TextEncoder !== 'function' || limits.digits < MOST_DIGITS || (options.numbers ?? 'exact') !== 'exact')
    return undefined;
  const last = text.charCodeAt(text.length - 1);
  // With a bracket at the end, no loop over digits can run past it.
  if ((last !== CLOSE_BRACE && last !== CLOSE_BRACKET) || !isDense(text)) return undefined;
  const reader = new QuickReader(text, codesIn(text));
  const value = reader.value(ROOT, 0);
  return value === GIVE_UP || reader.at < text.length ? undefined : value;
}

/** A byte for each character, and a zero after the last. Bytes are much quicker to read than a string. */
function codesIn(text: string): Uint8Array {
  scratch ??= new Uint8Array(SCRATCH_SIZE + PADDING);
  const codes = text.length > SCRATCH_SIZE ? new Uint8Array(text.length + PADDING) : scratch;
  encoder ??= new TextEncoder();
  const { read, written } = encoder.encodeInto(text, codes);
  if (read !== written) {
    for (let index = 0; index < text.length; index++) codes[index] = Math.min(text.charCodeAt(index), 255);
  }
  codes[text.length] = 0;
  return codes;
}

class QuickReader {
  declare at: number;
  declare private readonly text: string;
  declare private readonly codes: Uint8Array;

  constructor(text: string, codes: Uint8Array) {
    this.codes = codes;
    this.text = text;
    this.at = 0;
  }

  value(under: Key, depth: number): unknown {
    const code = this.peek();
    if (code === QUOTE) return this.string();
    if (code <= NINE) return this.number();
    if (depth > DEEPEST) return GIVE_UP;
    if (code === OPEN_BRACKET) return this.array(under, depth + 1);
    if (code === OPEN_BRACE)
      return this.peek(2) === DOLLAR && this.peek(1) === QUOTE
        ? this.tag(under, depth + 1)
        : this.object(under, depth + 1);
    if (this.takes(TRUE)) return true;
    if (this.takes(FALSE)) return false;
    return this.takes(NULL) ? null : GIVE_UP;
  }

  private peek(ahead = 0): number {
    return this.codes[this.at + ahead] as number;
  }

  private take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  private takes(word: Uint8Array): boolean {
    const { codes, at } = this;
    for (let index = 0; index < word.length; index++) if (codes[at + index] !== word[index]) return false;
    this.at = at + word.length;
    return true;
  }

  private string(): string | typeof GIVE_UP {
    const { text, codes, at: start } = this;
    let hasEscapes = false;
    for (let index = start + 1; index < text.length; index++) {
      const code = codes[index] as number;
      if (code === QUOTE) {
        this.at = index + 1;
        return hasEscapes ? unescaped(text.slice(start, index + 1)) : text.slice(start + 1, index);
      }
      if (code < 32) break;
      if (code === BACKSLASH) {
        hasEscapes = true;
        index++;
      }
    }
    return GIVE_UP;
  }

  private number(): unknown {
    const { text, codes, at: start } = this;
    if (start >= text.length) return GIVE_UP;
    let index = start;
    let value = 0;
    let code = codes[index] as number;
    for (; code >= ZERO && code <= NINE; code = codes[++index] as number) value = value * 10 + (code - ZERO);
    const digits = index - start;
    while (code !== COMMA && code !== CLOSE_BRACE && code !== CLOSE_BRACKET) code = codes[++index] as number;
    this.at = index;
    if (index - start === digits && digits < 16 && (digits === 1 || (digits > 1 && codes[start] !== ZERO)))
      return value;
    // Any other is right if it is spelled as the writer spells it.
    const literal = text.slice(start, index);
    const double = Number(literal);
    return Number.isFinite(double) && `${double}` === literal ? double : GIVE_UP;
  }

  private array(under: Key, depth: number): unknown[] | typeof GIVE_UP {
    const array: unknown[] = [];
    if (!this.take(OPEN_BRACKET)) return GIVE_UP;
    if (this.take(CLOSE_BRACKET)) return array;
    do {
      const element = this.value(under, depth);
      if (typeof element === 'symbol') return GIVE_UP;
      array.push(element);
    } while (this.take(COMMA));
    return this.take(CLOSE_BRACKET) ? array : GIVE_UP;
  }

  private object(under: Key, depth: number): unknown {
    const object: Members = {};
    this.at++;
    if (this.take(CLOSE_BRACE)) return object;
    let previous: Key | undefined;
    do {
      const guess: Key | undefined = previous ? previous.next : under.firstInside;
      const key = this.key(guess);
      if (!key) return GIVE_UP;
      if (key !== guess && key.label.length > 0) {
        if (previous) previous.next = key;
        else under.firstInside = key;
      }
      const value = this.value(key, depth);
      if (typeof value === 'symbol') return GIVE_UP;
      object[key.name] = value;
      previous = key;
    } while (this.take(COMMA));
    return this.take(CLOSE_BRACE) ? object : GIVE_UP;
  }

  private key(guess: Key | undefined): Key | undefined {
    const start = this.at;
    if (guess && this.takes(guess.label)) return guess;
    if (this.peek() !== QUOTE) return undefined;
    const name = this.string();
    if (typeof name === 'symbol' || this.at - start !== name.length + 2 || !this.take(COLON)) return undefined;
    return keys.get(name) ?? learnKey(name);
  }

  private tag(under: Key, depth: number): unknown {
    let value: unknown = GIVE_UP;
    const initial = this.peek(3);
    if (initial === BIGINT[3] && this.takes(BIGINT)) value = this.bigint();
    else if (initial === DATE[3] && this.takes(DATE)) value = this.date();
    else if (initial === SET[3] && this.takes(SET)) value = this.set(under, depth + 1);
    else if (initial === MAP[3] && this.takes(MAP)) value = this.map(under, depth + 2);
    else if (this.takes(UNDEFINED)) value = undefined;
    return this.take(CLOSE_BRACE) ? value : GIVE_UP;
  }

  private bigint(): unknown {
    if (!this.take(QUOTE)) return GIVE_UP;
    const start = this.at;
    this.take(MINUS);
    const first = this.at;
    let end = first;
    for (let code = this.peek(); code >= ZERO && code <= NINE; ) code = this.codes[++end] as number;
    this.at = end;
    return end > first && end - first <= MOST_DIGITS && this.take(QUOTE)
      ? BigInt(this.text.slice(start, end))
      : GIVE_UP;
  }

  private date(): unknown {
    if (this.at + 26 > this.text.length || this.peek() !== QUOTE || this.peek(25) !== QUOTE) return GIVE_UP;
    this.at += 26;
    return parseDate(this.text.slice(this.at - 25, this.at - 1)) ?? GIVE_UP;
  }

  private set(under: Key, depth: number): unknown {
    const set = new Set<unknown>();
    if (this.take(CLOSE_BRACKET)) return set;
    do {
      const element = this.value(under, depth);
      if (typeof element === 'symbol' || mayCollide(element, set.size)) return GIVE_UP;
      set.add(element);
    } while (this.take(COMMA));
    return this.take(CLOSE_BRACKET) ? set : GIVE_UP;
  }

  private map(under: Key, depth: number): unknown {
    const map = new Map<unknown, unknown>();
    if (this.take(CLOSE_BRACKET)) return map;
    let count = 0;
    do {
      const key = this.take(OPEN_BRACKET) ? this.value(under, depth) : GIVE_UP;
      const value = typeof key !== 'symbol' && this.take(COMMA) ? this.value(under, depth) : GIVE_UP;
      if (typeof value === 'symbol' || !this.take(CLOSE_BRACKET) || mayCollide(key, count)) return GIVE_UP;
      map.set(key, value);
      count++;
    } while (this.take(COMMA));
    return this.take(CLOSE_BRACKET) && map.size === count ? map : GIVE_UP;
  }
}

/** Many bigints past 64 bits may be hashed alike, which the general path pays for from the budget. */
function mayCollide(key: unknown, count: number): boolean {
  return count > FEW_KEYS && typeof key === 'bigint' && BigInt.asIntN(65, key) !== key;
}

function unescaped(literal: string): string | typeof GIVE_UP {
  try {
    return builtIn.parse(literal);
  } catch {
    return GIVE_UP;
  }
}

function learnKey(text: string): Key | undefined {
  if (text.charCodeAt(0) === DOLLAR || text in Object.prototype || text.length > 128) return undefined;
  if (keys.size >= 2048) {
    keys.clear();
    ROOT.firstInside = undefined;
  }
  // The engine's own copy of the key is quicker to store by, and keeps no document alive.
  const name = Object.keys({ [text]: 0 })[0] as string;
  // One byte does not tell the characters past ASCII apart, so a key with any is never guessed.
  const isAscii = !/[^ -~]/.test(name);
  const key = { name, label: codesOf(isAscii ? `"${name}":` : ''), next: undefined, firstInside: undefined };
  keys.set(name, key);
  return key;
}
