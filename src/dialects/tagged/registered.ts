// The user's own types, under the keys `$:Name` and, from a type's second version on, `$:Name@2`.

import { JsonError, type Type } from '../../index.js';
import { type DialectCall, excerpt, findType, type Place, unknownType } from '../../kit/index.js';
import type { Tag } from './tag.js';

export const TYPE_PREFIX = '$:';

export function keyOfType(type: Type, call: DialectCall): string {
  const reader = findType(type.name, call);
  if (reader?.class !== type.class || (reader?.test !== type.test && reader?.decode !== type.decode)) {
    const remedy = 'Give each a name of its own, or one would be read back as the other.';
    throw new JsonError('option', `Two types are named ${excerpt(type.name)}`, { remedy });
  }
  return TYPE_PREFIX + type.name + (type.version > 1 ? `@${type.version}` : '');
}

export function tagOfType(key: string, call: DialectCall, place: Place): Tag {
  const [, name = '', written = '1'] = /^\$:(.*?)(?:@([1-9]\d{0,8}))?$/s.exec(key) ?? [];
  const type = findType(name, call);
  if (!type) throw unknownType(name, place);
  const version = Number(written);
  const { create, fill, decode, migrate } = type;
  if (version > type.version || (version < type.version && !migrate)) {
    const remedy = version > type.version ? 'Read it with the newer definition.' : 'Give the type a migrate function.';
    const problem = `Found version ${version} of the type ${excerpt(name)}, which is at version ${type.version}`;
    throw new JsonError('unknown-type', problem, { remedy, path: place.path });
  }
  const current = (payload: unknown, at: Place): unknown =>
    version < type.version ? migrate?.(payload, version, at) : payload;
  if (!create || !fill) return { decode: (payload, at) => decode?.(current(payload, at), at) };
  return {
    create: (_payload, at) => create(at),
    fill: (instance, payload, at) => fill(instance, current(payload, at), at),
    // One that only stores need not wait for its cycle, and so is whole when another type's hook looks at it.
    looksInside: version < type.version || !type.onlyStores,
  };
}
