import { JsonError } from '../../text/errors/error.js';
import { excerpt } from '../../text/errors/pointer.js';
import { isHookless, kindOf } from '../kinds.js';
import { type Members, setMember } from '../members.js';

/** Keeps the members in a type's `exclude` out of the text, wherever a class puts them. */
export class Excluded {
  readonly keys: readonly string[];
  private readonly typeName: string;
  private readonly prototype: object;

  constructor(typeName: string, prototype: object, keys: readonly string[]) {
    this.keys = keys;
    this.typeName = typeName;
    this.prototype = prototype;
  }

  /**
   * What a `toJSON` made of `source`, less the excluded members of every instance in it. The two are walked
   * side by side, since the `toJSON` of an ORM's model also flattens the models that it holds.
   */
  conceal(json: unknown, source: Members, open = new Map<unknown, unknown>()): unknown {
    if (!isObject(json) || open.has(json)) return open.get(json) ?? json;
    const isInstance = Object.prototype.isPrototypeOf.call(this.prototype, source);
    const isData = isHookless(json) || (kindOf(json) === 'object' && !Object.getPrototypeOf(json));
    const goesByFields = isInstance && (json === source || (/^(instance|object)$/.test(kindOf(json)) && !json.toJSON));
    if (!isData && !goesByFields) return json;
    const copy = (Array.isArray(json) ? new Array(json.length) : {}) as Members;
    open.set(json, copy);
    const members = Object.entries(json);
    for (const [key, member] of members) {
      if (isInstance && this.keys.includes(key)) continue;
      const original = isObject(member) ? source[key] : member;
      // The writer will meet a member that was passed on as it is. One that has no original is more of the same form.
      const inner = isObject(original) ? original : source;
      setMember(copy, key, original === member ? member : this.conceal(member, inner, open));
    }
    open.delete(json);
    if (isInstance) this.checkAliases(source, json, copy);
    // What has lost nothing stays itself, for a dialect that keeps shared objects shared.
    const isWhole = members.every(([key, member]) => Object.hasOwn(copy, key) && Object.is(copy[key], member));
    return isData && isWhole ? json : copy;
  }

  /** Throws if `members`, which are fields of the instance, hold an excluded value all the same. */
  check(instance: Members, members: Members): void {
    for (const key of this.keys) this.refuse(key, findHolder(instance, key, members));
  }

  /** An accessor that `toJSON` does not show may be another name for a member that it does. */
  private checkAliases(instance: Members, json: Members, shown: Members): void {
    for (const key of this.keys) {
      const secret = Object.hasOwn(json, key) || isField(instance, key) ? undefined : secretOf(instance, key);
      if (isDistinct(secret))
        this.refuse(
          key,
          Object.keys(shown).find((name) => shown[name] === secret),
        );
    }
  }

  private refuse(key: string, holder: unknown): void {
    if (holder === undefined) return;
    const problem = `The excluded ${excerpt(key)} of ${this.typeName} would be written in ${excerpt(String(holder))}`;
    const remedy = 'Give the type fields, which lists what to write, or encode.';
    throw new JsonError('unsupported', problem, { remedy });
  }
}

const isObject = (value: unknown): value is Members => typeof value === 'object' && value !== null;
const isField = (object: object, key: string): boolean => Object.prototype.propertyIsEnumerable.call(object, key);
/** Whether it is no accident that another value equals it. */
const isDistinct = (value: unknown): boolean => isObject(value) || (typeof value === 'string' && value !== '');

function secretOf(instance: Members, key: string): unknown {
  try {
    return instance[key];
  } catch {
    // Then it is known by its name alone.
    return undefined;
  }
}

/** The key in `members` under which the instance's member `key` is kept. */
function findHolder(instance: Members, key: string, members: Members): unknown {
  const secret = secretOf(instance, key);
  const isValue = (value: unknown): boolean => value === secret && isDistinct(secret);
  const isPlain = (holder: object): boolean => /^(object|map)$/.test(kindOf(holder));
  if (isField(instance, key)) {
    // A field may have a copy, as in a record of changes.
    const isCopy = (name: unknown, value: unknown): boolean => name === key && isValue(value);
    const isRecords = (holder: object): boolean => Array.isArray(holder) && isObject(holder[0]);
    return isDistinct(secret)
      ? search(members, 3, isCopy, (holder) => isPlain(holder) || isRecords(holder))
      : undefined;
  }
  // What is no field itself may be kept in one, by its name or its value.
  const isStore = (name: unknown, value: unknown): boolean =>
    (typeof name === 'string' && name.replace(/^[_$]+/, '') === key) || isValue(value);
  if (!(key in instance)) return search(members, 2, isStore, isPlain);
  // An accessor leads far, but another instance of the class has its own exclusions.
  const isInside = (holder: object): boolean =>
    holder.constructor !== instance.constructor && !ArrayBuffer.isView(holder);
  return search(members, 4, isStore, isInside);
}

/** The key in `holder` that leads, within some levels, to a member that matches. */
function search(
  holder: object,
  levels: number,
  matches: (key: unknown, value: unknown) => boolean,
  enters: (inner: object) => boolean,
): unknown {
  for (const [key, value] of holder instanceof Map ? holder : Object.entries(holder)) {
    if (matches(key, value)) return key;
    if (levels > 1 && isObject(value) && enters(value) && search(value, levels - 1, matches, enters) !== undefined)
      return key;
  }
  return undefined;
}
