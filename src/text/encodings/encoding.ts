import { JsonError, tooLong } from '../errors/error.js';
import { advance, type Position, TEXT_START } from '../errors/position.js';

/** JSON as text, or as bytes in UTF-8, UTF-16 or UTF-32. */
export type Input = string | Uint8Array;

/** The encoding that the first four bytes show. A byte-order mark wins over the one that the caller `named`. */
export function detectEncoding(bytes: Uint8Array, named?: string): string {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return 'utf-32be';
  // These two names leave the byte order open.
  if (named && !/^utf-?(16|32)$/i.test(named)) return named.toLowerCase().replace(/^(unicode-1-1-)?utf-?/, 'utf-');
  // A document starts with an ASCII character, so its zero bytes tell the width and the order.
  if (a === 0) return b === 0 ? 'utf-32be' : 'utf-16be';
  if (b === 0) return c === 0 && d === 0 ? 'utf-32le' : 'utf-16le';
  return 'utf-8';
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The part of `TextDecoder` that is used here. It throws on invalid bytes and keeps a byte-order mark. */
export interface Decoder {
  decode(bytes?: Uint8Array, options?: { stream: boolean }): string;
}

export function createDecoder(encoding: string): Decoder {
  if (/^utf-32[lb]e$/.test(encoding)) return createUtf32Decoder(encoding === 'utf-32le');
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  } catch (cause) {
    const remedy = "Name one that TextDecoder knows, such as 'windows-1252'.";
    throw new JsonError('option', `Unknown encoding '${encoding}'`, { remedy, cause });
  }
}

function createUtf32Decoder(littleEndian: boolean): Decoder {
  let point = 0;
  let filled = 0;
  return {
    decode(bytes = new Uint8Array(), options) {
      const parts: string[] = [];
      let points: number[] = [];
      for (const byte of bytes) {
        point = littleEndian ? point + byte * 256 ** filled : point * 256 + byte;
        if (++filled < 4) continue;
        if (point >= 0xd800 && point <= 0xdfff) throw new TypeError('Surrogate in UTF-32');
        if (points.push(point) === 4096) {
          parts.push(String.fromCodePoint(...points));
          points = [];
        }
        point = filled = 0;
      }
      if (filled && !options?.stream) throw new TypeError('Incomplete UTF-32');
      return parts.join('') + String.fromCodePoint(...points);
    },
  };
}

/** The text before the first invalid byte, and whether the only fault is a character cut off at the end. */
export function validPrefix(bytes: Uint8Array, encoding: string): { text: string; isCut: boolean } {
  let text = '';
  let good = 0;
  let bad = bytes.length + 1;
  // Decoders do not say where they failed, so bisect.
  while (bad - good > 1) {
    const length = Math.floor((good + bad) / 2);
    try {
      text = createDecoder(encoding).decode(bytes.subarray(0, length), { stream: true });
      good = length;
    } catch {
      bad = length;
    }
  }
  return { text, isCut: good === bytes.length };
}

export function encodingError(encoding: string, isCut: boolean, position: Position): JsonError {
  const name = encoding.toUpperCase();
  if (isCut) {
    const remedy = 'Check that all of it was written and read.';
    return new JsonError('truncated', `The input ends inside a ${name} character`, { remedy, ...position });
  }
  const remedy = "If the file is in a legacy encoding such as Windows-1252, name it: encoding: 'windows-1252'.";
  return new JsonError('encoding', `The bytes are not valid ${name}`, { remedy, ...position });
}

export function skipByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
}

/** The one place where whole inputs become text. */
export function decodeInput(input: Input, named?: string): string {
  if (typeof input === 'string') return skipByteOrderMark(input);
  const bytes = toBytes(input);
  if (bytes) return skipByteOrderMark(decodeBytes(bytes, detectEncoding(bytes, named)));
  // As the built-in does, so that `parse(localStorage.getItem(key))` gives null for a missing item.
  if (typeof input !== 'object' || input === null || (input as object) instanceof String) return String(input);
  const remedy = 'If it is a promise, await it; if it is parsed already, use it as it is.';
  throw new JsonError('syntax', 'Expected text or bytes but got an object', { remedy });
}

/** The bytes of a buffer or view from any realm, not copied. */
export function toBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  return /ArrayBuffer]$/.test(Object.prototype.toString.call(value)) ? new Uint8Array(value as ArrayBuffer) : undefined;
}

let utf8: Decoder | undefined;

function decodeBytes(bytes: Uint8Array, encoding: string): string {
  if (isGzip(bytes)) {
    throw new JsonError('encoding', 'The input is gzip data', { remedy: 'Decompress it, or use readJsonFile.' });
  }
  utf8 ??= createDecoder('utf-8');
  const decoder = encoding === 'utf-8' ? utf8 : createDecoder(encoding);
  try {
    // Some Node releases read Windows-1252 as Latin-1 unless they are asked to stream.
    return decoder === utf8 ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (cause) {
    if (/too long|longer than|string length/i.test(String(cause))) throw tooLong(cause);
    const { text, isCut } = validPrefix(bytes, encoding);
    throw encodingError(encoding, isCut, advance(TEXT_START, skipByteOrderMark(text)));
  }
}
