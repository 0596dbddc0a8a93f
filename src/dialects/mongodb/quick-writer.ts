// The fast path: compact text straight from a small subtree, by way of bytes, which join quicker than strings do.
// It is right when no option or registered type could touch a value. It calls no hook, so it can give up anywhere.

import { stringify, toJson } from '../../index.js';
import {
  type DialectCall,
  finishedText,
  isHookless,
  kindOf,
  type Mark,
  type Members,
  quote,
  slot,
} from '../../kit/index.js';
import { doubleForm, type Form, longForm, numberForm, objectForm } from './to-wrapper.js';
import { wholeDoubles } from './values.js';
import { isWrapperKey } from './wrappers.js';

/** How many bytes and levels one attempt may cover. Few, so that streams get small pieces. */
const SIZE = 2 ** 15;
export const LEVELS = 24;
const [QUOTE, COMMA, COLON, BACKSLASH] = [0x22, 0x2c, 0x3a, 0x5c];
const [OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

export function allowsQuickWriting({ options, types }: DialectCall): boolean {
  const { indent, separators, floatFormat, replacer, exclude, bigint, bytes, sortKeys } = options;
  const isUntouched = (indent ?? separators ?? floatFormat ?? replacer ?? exclude ?? bigint ?? bytes) === undefined;
  // The one type is the dialect's own.
  return isUntouched && !sortKeys && types.length === 1;
}

/** Its methods return false to give up. */
class QuickWriter {
  /** Past `SIZE` there is room for the punctuation of every level. */
  private readonly bytes = new Uint8Array(SIZE + 16 * LEVELS);
  private readonly encoder = new TextEncoder();
  private readonly decoder = new TextDecoder();
  private length = 0;
  private isCanonical = false;

  text(container: object, isCanonical: boolean): string | undefined {
    this.length = 0;
    this.isCanonical = isCanonical;
    return this.value(container, false, LEVELS) ? this.decoder.decode(this.bytes.subarray(0, this.length)) : undefined;
  }

  /** The text of as many elements from `start` on as fit, and the index after them. */
  run(array: unknown[], start: number, isCanonical: boolean): [text: string, end: number] {
    this.length = 0;
    this.isCanonical = isCanonical;
    let [end, length] = [start, 0];
    try {
      while (end < array.length && length < SIZE / 2 && this.value(array[end], false, LEVELS - 1)) {
        length = this.length;
        this.byte(COMMA);
        end++;
      }
    } catch {
      // The general writer gets that element, and says where the fault is.
    }
    return [this.decoder.decode(this.bytes.subarray(0, length)), end];
  }

  private value(value: unknown, isDouble: boolean, levels: number): boolean {
    if (typeof value === 'string') return this.string(value);
    if (typeof value === 'number') return this.form((isDouble ? doubleForm : numberForm)(value, this.isCanonical));
    if (typeof value === 'boolean' || value === null) return this.ascii(`${value}`);
    if (typeof value === 'bigint') return this.form(longForm(value, this.isCanonical));
    // A wrapper takes up to two levels.
    if (typeof value !== 'object' || levels <= 2 || this.length > SIZE) return false;
    if (isHookless(value))
      return Array.isArray(value) ? this.elements(value, levels - 1) : this.members(value as Members, levels - 1);
    const kind = kindOf(value);
    const hasOwnSay = kind === 'object' || (value as { [toJson]?: unknown })[toJson] !== undefined;
    const form = hasOwnSay ? undefined : objectForm(value, kind, this.isCanonical);
    return form !== undefined && this.form(form);
  }

  private members(object: Members, levels: number): boolean {
    const doubles = wholeDoubles.get(object);
    let before = OPEN_OBJECT;
    for (const key in object) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine makes this form free inside for-in
      if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
      this.byte(before);
      before = COMMA;
      const isDouble = doubles?.has(key) === true;
      if (isWrapperKey(key) || !(this.string(key) && this.byte(COLON) && this.value(object[key], isDouble, levels)))
        return false;
    }
    return before === COMMA ? this.byte(CLOSE_OBJECT) : this.ascii('{}');
  }

  private elements(array: unknown[], levels: number): boolean {
    if (array.length > SIZE / 8) return false;
    const doubles = wholeDoubles.get(array);
    this.byte(OPEN_ARRAY);
    for (let index = 0; index < array.length; index++) {
      if (index) this.byte(COMMA);
      if (!this.value(array[index], doubles?.has(index) === true, levels)) return false;
    }
    return this.byte(CLOSE_ARRAY);
  }

  private form(form: Form): boolean {
    if (typeof form === 'string') return this.ascii(form);
    if (form[2]) return false;
    const payload = form[1];
    this.byte(OPEN_OBJECT);
    if (!(this.string(form[0]) && this.byte(COLON))) return false;
    const isWritten =
      typeof payload === 'string'
        ? this.string(payload)
        : Array.isArray(payload)
          ? this.form(payload as unknown as Form)
          : this.json(stringify(payload));
    return isWritten && this.byte(CLOSE_OBJECT);
  }

  private string(text: string): boolean {
    const { bytes } = this;
    let at = this.length;
    if (at + text.length > SIZE) return false;
    bytes[at++] = QUOTE;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < 0x20 || code > 0x7e || code === QUOTE || code === BACKSLASH) return this.json(quote(text));
      bytes[at++] = code;
    }
    bytes[at++] = QUOTE;
    this.length = at;
    return true;
  }

  private json(text: string): boolean {
    const { read, written } = this.encoder.encodeInto(text, this.bytes.subarray(this.length, SIZE));
    this.length += written;
    return read === text.length;
  }

  private ascii(text: string): boolean {
    const { bytes, length } = this;
    if (length + text.length > SIZE) return false;
    for (let index = 0; index < text.length; index++) bytes[length + index] = text.charCodeAt(index);
    this.length += text.length;
    return true;
  }

  private byte(code: number): true {
    this.bytes[this.length++] = code;
    return true;
  }
}

/** The writer that is not in use. A getter may start another call in the middle of one. */
let idle: QuickWriter | undefined;

/** The text of a plain object or array; `undefined` leaves it to the general writer. */
export function quickText(container: object, isCanonical: boolean): string | undefined {
  const writer = idle ?? new QuickWriter();
  idle = undefined;
  try {
    return writer.text(container, isCanonical);
  } catch {
    // The general writer meets the same fault, and says where it is.
    return undefined;
  } finally {
    idle = writer;
  }
}

/** The elements of a long array without whole doubles: runs of them as text, and each of the rest as it is. */
export function* quickRuns(array: unknown[], isCanonical: boolean): Generator<Mark, void> {
  const writer = new QuickWriter();
  for (let start = 0; start < array.length; ) {
    const [text, end] = writer.run(array, start, isCanonical);
    yield text ? finishedText(text) : slot(array[start], start);
    start = text ? end : start + 1;
  }
}
