// Writing a file back in the encoding that it came in.

import { decodeInput } from '../../kit/index.js';
import { CommandError } from './failure.js';
import { escaped } from './terminal.js';

type Encoder = (text: string) => Buffer;

function utf32(text: string): Buffer {
  const bytes = Buffer.alloc(4 * text.length);
  let length = 0;
  for (const character of text) length = bytes.writeUInt32LE(character.codePointAt(0) as number, length);
  return bytes.subarray(0, length);
}

const UNICODE: readonly Encoder[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  utf32,
  (text) => utf32(text).swap32(),
];

/** Node decodes legacy encodings but has no encoder for them, so this asks the decoder about each byte and pair. */
function legacyEncoder(encoding: string): Encoder {
  const decoder = new TextDecoder(encoding);
  const table = new Map<string, string>();
  function learn(...bytes: number[]): boolean {
    const character = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    const isWhole = [...character].length === 1 && character !== '\ufffd';
    if (isWhole && !table.has(character)) table.set(character, String.fromCharCode(...bytes));
    return isWhole;
  }
  for (let first = 0x80; first <= 0xff; first++) {
    if (!learn(first)) for (let second = 0x40; second <= 0xfe; second++) learn(first, second);
  }
  // A character that the encoding lacks is new, and so stands in a string, where an escape means the same.
  const encode = (character: string): string => table.get(character) ?? character.split('').map(escaped).join('');
  return (text) => Buffer.from(text.replace(/[\x80-\u{10ffff}]/gu, encode), 'latin1');
}

/** The encoder that gives these very bytes from their text, so that it changes nothing else in the file. */
export function encoderOf(bytes: Buffer, named: string | undefined): Encoder {
  const text = decodeInput(bytes, named);
  const isLegacy = named !== undefined && !/utf|unicode|ucs/i.test(named);
  const found = [...(isLegacy ? [legacyEncoder(named)] : []), ...UNICODE].find(
    (encode) => encode(text).equals(bytes) || encode(`\ufeff${text}`).equals(bytes),
  );
  if (found) return found;
  throw new CommandError(`Cannot write it in ${named} without other changes. Leave out --write, to get UTF-8.`);
}
