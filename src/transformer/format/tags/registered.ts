// The user's own types, under the keys `$:Name` and, from a type's second version on, `$:Name@2`.

import type { DialectCall } from '../../../codec/dialect.js';
import type { Place } from '../../../codec/place.js';
import type { Type } from '../../../codec/types.js';
import { findType } from '../../../kit/registered.js';
import { excerpt } from '../../../text/errors/pointer.js';
import { JsonNumber } from '../../../text/numbers/json-number.js';
import { fail, isObject, isText, type Payload, type Reading, type Tag } from './tag.js';

export const TYPE_PREFIX = '$:';

/** About what one field of an instance takes. */
const FIELD_BYTES = 32;

export function keyOfType(type: Type, call: DialectCall): string {
  const reader = findType(type.name, call);
  if (reader?.class !== type.class || (reader?.test !== type.test && reader?.decode !== type.decode))
    fail('option', `Two types are named ${excerpt(type.name)}`, 'Rename one.');
  return TYPE_PREFIX + type.name + (type.version > 1 ? `@${type.version}` : '');
}

export function tagOfType(key: string, call: DialectCall, place: Place): Tag {
  const [, name = '', stored = 1] = /^\$:(.*?)(?:@([1-9]\d{0,8}))?$/s.exec(key) ?? [];
  const type =
    findType(name, call) ??
    fail('unknown-type', `Unknown type ${excerpt(name)}`, 'Register it with defineType.', place);
  const version = Number(stored);
  const { create, fill, decode, migrate } = type;
  const isOld = version < type.version;
  if (version > type.version || (isOld && !migrate)) {
    const remedy = isOld ? 'Give the type migrate.' : 'Use the newer type.';
    fail('unknown-type', `Found version ${version} of the type ${excerpt(name)}, not ${type.version}`, remedy, place);
  }
  // Many instances may share a payload that the user's hook merely stores, so only a limit that the user set counts it.
  const isCounted = type.byFields || type.decimal || call.options.limits?.bytes !== undefined;
  const current = (payload: unknown, at: Place, reading: Reading, written: Payload): unknown => {
    // These two can stand for much more than their text.
    if (isCounted && (written?.$ref !== undefined || written?.$sparse))
      reading.budget.spendValues(sizeOf(payload), at, type.byFields ? FIELD_BYTES : 1);
    return isOld ? migrate?.(payload, version, at) : payload;
  };
  return {
    decode: (payload, at, reading, written) => decode?.(current(payload, at, reading, written), at),
    create: create && ((_written, at) => create(at)),
    fill: (instance, payload, at, reading, written) => fill?.(instance, current(payload, at, reading, written), at),
    // One that only stores need not wait for its cycle, and so is whole when another type's hook looks at it.
    waits: isOld || !type.onlyStores,
  };
}

function sizeOf(payload: unknown): number {
  const parts = payload instanceof JsonNumber ? payload.text : isObject(payload) ? Object.keys(payload) : payload;
  return Array.isArray(parts) || isText(parts) ? parts.length : 0;
}
