// The one table of the format: how each built-in class is written, and how each tag is read. docs/tagged.md specifies it.

import { refused } from '../../../codec/dialect.js';
import { localPrototype } from '../../../codec/kinds.js';
import { contents, slot, verbatim } from '../../../codec/write/marks.js';
import { tagOf } from '../../../text/engine.js';
import { JSON_NUMBER_BRAND } from '../../../text/numbers/number-text.js';
import { BINARY_TAGS, encodeBinary } from './binary.js';
import { COLLECTION_TAGS, encodeArray, encodeMap } from './collections.js';
import { encodeError, errorTag } from './errors.js';
import { formatTime, SCALAR_TAGS } from './scalars.js';
import type { Payload, Tags } from './tag.js';
import { encodeTemporal, TEMPORAL_TAGS } from './temporal.js';

export const TAGS: Tags = { ...SCALAR_TAGS, ...COLLECTION_TAGS, ...BINARY_TAGS, ...TEMPORAL_TAGS, $error: errorTag };

/** An object's form, in the marks of the kit; the object itself if it needs no tag; or `refused`. */
export function encodeObject(value: Payload, prototype: object | null = Object.getPrototypeOf(value)): unknown {
  // These go by their own class alone, since a subclass would come back as its parent.
  switch (prototype) {
    case Object.prototype:
      return value;
    case Array.prototype:
      return encodeArray(value);
    case Date.prototype:
      return verbatim({ $date: formatTime(value) });
    case Set.prototype:
      return verbatim({ $set: contents([...value]) });
    case Map.prototype:
      return encodeMap(value);
    case RegExp.prototype:
      return verbatim({ $regexp: String(value) });
    case null:
      return verbatim({ $nullPrototype: contents(value) });
  }
  const name = tagOf(value);
  if (JSON_NUMBER_BRAND in value) return verbatim({ $decimal: String(value) });
  if (ArrayBuffer.isView(value) || name.endsWith('ArrayBuffer')) return encodeBinary(value);
  if (name.startsWith('Temporal.')) return encodeTemporal(value);
  if (name === 'URL') return verbatim({ $url: String(value) });
  // A ZodError that was made with `new` is no Error.
  if (name === 'Error' || value instanceof Error || (value._zod && value.issues)) return encodeError(value);
  // Any class can give itself the name of a box.
  if (/^(Number|String|Boolean|BigInt)$/.test(name) && typeof value.valueOf() !== 'object')
    return verbatim({ $boxed: slot(value.valueOf()) });
  const local = localPrototype(prototype);
  return local === prototype ? refused : encodeObject(value, local);
}
