import { encodeBase64 } from '../../text/encodings/base64.js';
import type { Escaper } from '../../text/encodings/escape.js';

/** Longer strings are streamed in pieces. A multiple of 3, so that pieces of base64 join up. */
export const PIECE_LENGTH = 3 << 14;

/** What stands between the quotes of a long string or of base64. */
export function* piecesOf(value: string | Uint8Array, escaper: Escaper): Generator<string, void> {
  for (let start = 0, end = 0; start < value.length; start = end) {
    end = start + PIECE_LENGTH;
    if (typeof value !== 'string') {
      yield encodeBase64(value.subarray(start, end));
      continue;
    }
    // The halves of a surrogate pair would be escaped if they stood alone.
    if ((value.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    yield escaper.quote(value.slice(start, end)).slice(1, -1);
  }
}
