import type { Place } from '../codec/place.js';
import type { ByteBudget } from './budget.js';
import { malformed } from './decode-tree.js';

interface HostBuffer {
  from(buffer: ArrayBuffer): { write(text: string, offset: number, encoding: string): number };
}

/** Node copies the text before it decodes it. A piece stays in the cache for that and for the checks. */
const PIECE_LENGTH = 1 << 16;

/** Standard padded base64, strictly, into a buffer of its own. */
export function decodeBase64(text: unknown, budget: ByteBudget, place: Place): Uint8Array<ArrayBuffer> {
  if (typeof text === 'string' && text.length % 4 === 0) {
    const length = (text.length / 4) * 3 - (text.endsWith('==') ? 2 : text.endsWith('=') ? 1 : 0);
    budget.spend(length, place);
    const bytes = new Uint8Array(length);
    if (fill(bytes, text) === length) return bytes;
  }
  throw malformed('Invalid base64', place, 'Use the standard alphabet, with padding and without line breaks.');
}

/** Returns how many bytes the text held. Decoders skip what they do not know, which shows in that count. */
function fill(bytes: Uint8Array<ArrayBuffer>, text: string): number {
  const host = (globalThis as { Buffer?: HostBuffer }).Buffer;
  if (host) {
    const target = host.from(bytes.buffer);
    let written = 0;
    for (let start = 0; start < text.length; start += PIECE_LENGTH) {
      const piece = text.slice(start, start + PIECE_LENGTH);
      // Node also takes the URL alphabet, and reads only the low byte of a character.
      if (piece.includes('-') || piece.includes('_') || /[\u0100-\uffff]/.test(piece)) return -1;
      written += target.write(piece, written, 'base64');
    }
    return written;
  }
  try {
    const binary = atob(text);
    for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
    return binary.length;
  } catch {
    return -1;
  }
}
