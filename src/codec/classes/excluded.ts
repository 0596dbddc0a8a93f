// Keeps the members in a type's `exclude` out of the text, wherever a class puts them.

import { isHookless, kindOf } from '../kinds.js';
import { isPlainObject, type Members, setMember } from '../members.js';

const isObject = (value: unknown): value is Members => typeof value === 'object' && value !== null;

/**
 * A copy of what a `toJSON` made of `source`, less the excluded members of every instance in it. The two are walked
 * side by side, since the `toJSON` of an ORM's model also flattens the models that it holds.
 */
export function withoutExcluded(
  json: unknown,
  source: Members,
  prototype: object,
  excluded: readonly string[],
  open = new Map<unknown, unknown>(),
): unknown {
  if (!isObject(json) || open.has(json)) return open.get(json) ?? json;
  const isInstance = Object.prototype.isPrototypeOf.call(prototype, source);
  const isData = isHookless(json) || (kindOf(json) === 'object' && !Object.getPrototypeOf(json));
  const goesByFields = isInstance && (json === source || (/^(instance|object)$/.test(kindOf(json)) && !json.toJSON));
  if (!isData && !goesByFields) return json;
  const copy = (Array.isArray(json) ? new Array(json.length) : {}) as Members;
  open.set(json, copy);
  for (const [key, member] of Object.entries(json)) {
    if (isInstance && excluded.includes(key)) continue;
    const original = isObject(member) ? source[key] : member;
    // The writer will meet a member that was passed on as it is. One that has no original is more of the same form.
    const inner = isObject(original) ? original : source;
    setMember(copy, key, original === member ? member : withoutExcluded(member, inner, prototype, excluded, open));
  }
  open.delete(json);
  return copy;
}

/** The key in `members` under which the instance's excluded member `key` would be written all the same. */
export function findExposure(instance: Members, key: string, members: Members): string | undefined {
  let secret: unknown;
  try {
    secret = instance[key];
  } catch {
    // Then it is known by its name alone.
  }
  if (!Object.prototype.propertyIsEnumerable.call(instance, key)) return findStore(instance, key, secret, members);
  // A field may have a copy, as in a record of changes.
  for (const name in members) {
    const inner = members[name];
    if (isPlainObject(inner) && inner[key] === secret && isDistinct(secret)) return name;
  }
  return undefined;
}

/** Whether it is no accident that another value equals it. */
function isDistinct(value: unknown): boolean {
  return isObject(value) || (typeof value === 'string' && value !== '');
}

/** What is no field itself may be kept in one, by its name or its value. Only an accessor leads far. */
function findStore(instance: Members, key: string, secret: unknown, members: Members): string | undefined {
  const isAccessor = key in instance;
  const isSecret = (name: unknown, value: unknown): boolean =>
    (typeof name === 'string' && name.replace(/^[_$]+/, '') === key) || (value === secret && isDistinct(secret));
  const search = (holder: unknown, levels: number): [unknown, unknown] | undefined => {
    if (!isObject(holder) || levels === 0 || ArrayBuffer.isView(holder)) return undefined;
    // Another instance of the class has its own exclusions.
    const isElsewhere = isAccessor
      ? holder.constructor === instance.constructor
      : !/^(object|map)$/.test(kindOf(holder));
    const entries = isElsewhere ? [] : holder instanceof Map ? [...holder] : Object.entries(holder);
    return entries.find(([name, value]) => isSecret(name, value) || search(value, levels - 1));
  };
  return search(members, isAccessor ? 4 : 2)?.[0] as string | undefined;
}
