const SLICE = 4096;
const BACKSLASH_U = 0x5c75;

let tools: { bytes: Uint8Array; view: DataView; hexPairs: Uint16Array; decoder: TextDecoder } | undefined;

function makeTools(): NonNullable<typeof tools> {
  const bytes = new Uint8Array(6 * SLICE);
  const digit = (value: number): number => '0123456789abcdef'.charCodeAt(value);
  const hexPairs = Uint16Array.from({ length: 256 }, (_, byte) => (digit(byte >> 4) << 8) | digit(byte & 15));
  return { bytes, view: new DataView(bytes.buffer), hexPairs, decoder: new TextDecoder() };
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Escapes all past ASCII. Going through bytes beats joining escapes, and gives a string of one byte a character. */
export function toAscii(json: string): string {
  // Some test environments and phones have no TextDecoder.
  if (typeof TextDecoder === 'undefined') return json.replace(/[\x7f-\uffff]/g, unicodeEscape);
  tools ??= makeTools();
  const { bytes, view, hexPairs, decoder } = tools;
  let ascii = '';
  for (let start = 0; start < json.length; start += SLICE) {
    const end = Math.min(start + SLICE, json.length);
    let length = 0;
    for (let index = start; index < end; index++) {
      const code = json.charCodeAt(index);
      if (code < 0x7f) {
        bytes[length++] = code;
      } else {
        view.setUint16(length, BACKSLASH_U);
        view.setUint16(length + 2, hexPairs[code >> 8] as number);
        view.setUint16(length + 4, hexPairs[code & 255] as number);
        length += 6;
      }
    }
    ascii += decoder.decode(bytes.subarray(0, length));
  }
  return ascii;
}
