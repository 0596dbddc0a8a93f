// The built-in rules for objects that are written as one token.

import { encodeBase64 } from '../../text/encodings/base64.js';
import { toBytes } from '../../text/encodings/encoding.js';
import type { JsonNumber } from '../../text/numbers/json-number.js';
import type { Kind } from '../kinds.js';
import type { Place } from '../place.js';
import type { RawJson } from '../raw.js';
import type { WritePlan } from './plan.js';
import { checkedNumberText } from './scalars.js';

/** `undefined` for a container, and for more than `longest` bytes. */
export function leafText(
  value: unknown,
  kind: Kind,
  plan: WritePlan,
  place: Place,
  longest: number,
): string | undefined {
  switch (kind) {
    case 'json-number':
      return checkedNumberText((value as JsonNumber).text, place);
    case 'raw':
      return plan.escaper.escapeJson((value as RawJson).rawJSON);
    case 'date':
      return JSON.stringify(Date.prototype.toJSON.call(value));
    case 'temporal':
    case 'regexp':
    case 'url':
      return plan.escaper.quote(String(value));
    case 'array-buffer':
    case 'data-view': {
      const bytes = toBytes(value) as Uint8Array;
      return bytes.length > longest ? undefined : `"${encodeBase64(bytes)}"`;
    }
    default:
      return undefined;
  }
}
