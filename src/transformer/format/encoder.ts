import { type DialectCall, type Encoder, refused } from '../../codec/dialect.js';
import type { Kind } from '../../codec/kinds.js';
import type { Place } from '../../codec/place.js';
import { omit } from '../../codec/symbols.js';
import type { Type } from '../../codec/types.js';
import { contents, slot, tag, verbatim } from '../../codec/write/marks.js';
import { isLeftOut } from './tags/collections.js';
import { keyOfType } from './tags/registered.js';
import { encodePrimitive } from './tags/scalars.js';
import { encodeObject } from './tags/table.js';

/** The format's part in writing one document, for the codec's writer and for the serializer alike. */
export class FormatEncoder implements Encoder {
  declare readonly call: DialectCall;
  /** Where each object was written first. */
  protected readonly places: Map<object, Place> = new Map();

  constructor(call: DialectCall) {
    this.call = call;
  }

  /** The pointer to where `value` stands already; or nothing, and from now on it stands at `place`. */
  claim(value: object, place: Place): string | undefined {
    const first = this.places.get(value);
    if (first && first !== place && isWritten(first)) return first.wirePath;
    this.places.set(value, place);
    return undefined;
  }

  visit(value: object, place: Place, _depth?: number): unknown {
    const pointer = this.claim(value, place);
    return pointer === undefined ? undefined : verbatim({ $ref: pointer });
  }

  tag(type: Type, encoded: unknown, value: unknown): unknown {
    if (!type.decode) return undefined;
    if (type.byFields && Object.getPrototypeOf(value) !== type.class?.prototype) return refused;
    const isSame = encoded === value && typeof value === 'object' && value;
    return tag(keyOfType(type, this.call), isSame ? contents(value) : slot(encoded));
  }

  encode(value: unknown, _kind: Kind | undefined, place: Place): unknown {
    if (typeof value === 'object') return encodeObject(value);
    return isLeftOut(value, place) ? omit : encodePrimitive(value);
  }
}

function isWritten(place: Place): boolean {
  for (let link: Place | undefined = place; link; link = link.parent) if (link.dropped) return false;
  return true;
}
