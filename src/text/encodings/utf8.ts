// Quick ways between UTF-8 and strings, for text that comes and goes in pieces.

import { createDecoder, type Decoder, type Input, skipByteOrderMark } from './encoding.js';

/** So many characters are encoded at a time, so that memory does not follow a string's length. */
const PIECE_LENGTH = 1 << 16;

let whole: Decoder | undefined;
/** In Node, a decoder that has streamed is several times quicker on text past ASCII, and slower on ASCII. */
let streamer: Decoder | undefined;
/** The pieces of one text tend to be alike. */
let wasAscii = true;

/** Decodes whole characters. It throws on invalid bytes. */
export function decodeUtf8(bytes: Uint8Array): string {
  whole ??= createDecoder('utf-8');
  let text: string;
  if (wasAscii || bytes.length < 256) {
    text = whole.decode(bytes);
  } else {
    const decoder = streamer ?? createDecoder('utf-8');
    // One that has thrown is in no known state.
    streamer = undefined;
    text = decoder.decode(bytes, { stream: true }) + decoder.decode();
    streamer = decoder;
  }
  wasAscii = text.length === bytes.length;
  return text;
}

/** For a key or a number, where a call of the host would take longer. It takes encoded halves of surrogate pairs. */
export function decodeShort(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end; ) {
    let point = bytes[at++] as number;
    if (point >= 0x80) {
      const length = Math.clz32(~(point << 24));
      point &= 0x7f >> length;
      for (let count = 1; count < length; count++) point = (point << 6) | ((bytes[at++] as number) & 0x3f);
    }
    text += String.fromCodePoint(point);
  }
  return text;
}

/** Whether a string has no half of a surrogate pair, and so has a UTF-8 form. */
export function isWellFormed(text: string): boolean {
  return (text as { isWellFormed?(): boolean }).isWellFormed?.() ?? !/[\ud800-\udfff]/.test(text);
}

/** The UTF-8 of a well-formed string, in pieces; bytes as they are. */
export function* utf8Pieces(input: Input): Generator<Uint8Array, void> {
  if (typeof input !== 'string') return yield input;
  const encoder = new TextEncoder();
  for (let start = 0, end = 0; start < input.length; start = end) {
    end = start + PIECE_LENGTH;
    if ((input.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    yield encoder.encode(input.slice(start, end));
  }
}

export function withoutMark(input: Input): Input {
  if (typeof input === 'string') return skipByteOrderMark(input);
  return input[0] === 0xef && input[1] === 0xbb && input[2] === 0xbf ? input.subarray(3) : input;
}

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    bytes.set(piece, offset);
    offset += piece.length;
  }
  return bytes;
}
