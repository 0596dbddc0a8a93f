import { toBytes } from '../../text/encodings/encoding.js';
import { JsonError } from '../../text/errors/error.js';
import { isItems, Puller, tapItems } from '../source.js';

const REMEDY = 'Give strings or bytes, such as those of stringifyStream or stringifyLines.';

/** Opens chunks that are to be written. Text or bytes alone are one chunk. */
export function pullChunks(chunks: unknown, signal: AbortSignal | undefined): Puller {
  const items = typeof chunks === 'string' || toBytes(chunks) ? [chunks] : chunks;
  if (!isItems(items)) throw new JsonError('option', 'The chunks are not iterable', { remedy: REMEDY });
  return new Puller(tapItems(items), signal);
}

/** The bytes of the chunks. Texts are joined until they are `leastLength` long, and `encode` makes them UTF-8. */
export async function* encodeChunks(
  puller: Puller,
  leastLength: number,
  encode: (text: string) => Uint8Array,
): AsyncGenerator<Uint8Array, void> {
  let text = '';
  try {
    for (let next = await puller.next(); !next.done; next = await puller.next()) {
      const { value } = next;
      if (typeof value === 'string') {
        text += value;
        // Half a surrogate pair waits for its other half.
        if (text.length < leastLength || /[\ud800-\udbff]/.test(text.slice(-1))) continue;
      }
      if (text) yield encode(text);
      text = '';
      if (typeof value !== 'string') yield copyBytes(value);
    }
    if (text) yield encode(text);
  } finally {
    await puller.close();
  }
}

/** The source may fill its buffer again before the receiver is done with it. */
function copyBytes(chunk: unknown): Uint8Array {
  const bytes = toBytes(chunk);
  if (!bytes) throw new JsonError('option', 'A chunk is neither text nor bytes', { remedy: REMEDY });
  return bytes.slice();
}
