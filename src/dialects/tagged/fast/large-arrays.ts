// A fast path for reading: long base64 is cut out before the parser sees the text. It is right where each piece is
// the payload of an $ndarray, whose strict decoder checks every character; for any other it gives up.

import type { DialectCall, Place } from '../../../kit/index.js';
import { readLongPayloads } from '../../common/arrays/long-payloads.js';
import { decodeTagged } from '../decoder.js';

/** The document's value, or `undefined` if it is left to the general path. */
export function readLargeArrays(text: string, call: DialectCall, root: Place): unknown {
  if (!text.includes('$ndarray')) return undefined;
  const decode = (json: unknown): unknown => decodeTagged(json, call, root);
  return readLongPayloads(text, call, root, { key: 'base64', isArray: ({ key }) => key === '$ndarray', decode });
}
