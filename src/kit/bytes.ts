import type { Place } from '../codec/place.js';
import { JsonError } from '../text/error.js';
import { malformed } from './decode-tree.js';

/** Counts what the decoders of one document allocate against `limits.bytes`. */
export class ByteBudget {
  private readonly limit: number;
  private spent = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  get left(): number {
    return this.limit - this.spent;
  }

  /** Call this before allocating. */
  spend(bytes: number, place: Place): void {
    if (bytes <= this.left) {
      this.spent += bytes;
      return;
    }
    const remedy = 'Raise limits.bytes to read it.';
    throw new JsonError('limit', `The document needs more than ${this.limit} bytes`, { remedy, path: place.path });
  }
}

interface HostBuffer {
  byteLength(text: string): number;
  from(buffer: ArrayBuffer): { write(text: string, encoding: string): number };
}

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
    // Node also takes the URL alphabet, and reads only the low byte of a character.
    if (text.includes('-') || text.includes('_') || host.byteLength(text) !== text.length) return -1;
    return bytes.length ? host.from(bytes.buffer).write(text, 'base64') : text.length;
  }
  try {
    const binary = atob(text);
    for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
    return binary.length;
  } catch {
    return -1;
  }
}
