// Instances and enum members. Only registered classes are built; nothing is looked up by a document's word.

import type { Type } from '../../index.js';
import {
  contents,
  type DialectCall,
  decodeAs,
  isPlainObject,
  kindOf,
  type Members,
  type Place,
  slot,
  unknownType,
} from '../../kit/index.js';
import { findClass, MAIN, Notes, qualified } from '../common/python/classes.js';
import { bigintIn, checkMembers, expected, listIn, stringIn } from '../common/python/payloads.js';
import { EnumMember, Uuid } from '../common/python/values.js';

/** How an instance came, which is how it has to go back. */
interface Origin {
  readonly name: string;
  readonly isEnum?: boolean;
  /** The names of its slots. */
  readonly slots?: readonly string[] | undefined;
}

const origins = new Notes<Origin>();

function classPair(name: string): [string | null, string] {
  const full = qualified(name);
  const dot = full.lastIndexOf('.');
  return [full.slice(0, dot) === MAIN ? null : full.slice(0, dot), full.slice(dot + 1)];
}

function classNameIn(pair: unknown): string {
  const [module, name] = listIn(pair, 'a class', 2, 2);
  return `${module === null ? MAIN : stringIn(module, 'a module')}.${stringIn(name, 'a class')}`;
}

export function enumTag({ type, name }: EnumMember): Members {
  return { __enum__: { __enum_instance_type__: classPair(type), name } };
}

/** A UUID has no tag of its own, so this is what its slots come to. */
export function uuidTag({ hex }: Uuid): Members {
  const is_safe = enumTag(new EnumMember('uuid.SafeUUID', 'unknown'));
  return { __instance_type__: ['uuid', 'UUID'], slots: { int: BigInt(`0x${hex}`), is_safe, __weakref__: null } };
}

export function instanceTag(type: Type, encoded: unknown, value: unknown): Members {
  const { name = type.name, isEnum, slots } = origins.of(value) ?? {};
  if (isEnum && typeof encoded === 'string') return enumTag(new EnumMember(name, encoded));
  const __instance_type__ = classPair(name);
  if (kindOf(encoded) !== 'object') return { __instance_type__, attributes: slot(encoded) };
  if (!slots) return { __instance_type__, attributes: contents(encoded as Members) };
  const members = Object.entries(encoded as Members);
  const isSlot = new Set(slots);
  const attributes = new Map(members.filter(([key]) => !isSlot.has(key)));
  return {
    __instance_type__,
    slots: contents(new Map(members.filter(([key]) => isSlot.has(key)))),
    // A class that has only slots cannot take even an empty dict.
    ...(attributes.size > 0 && { attributes: contents(attributes) }),
  };
}

export function readEnum(object: Members, place: Place, call: DialectCall): unknown {
  checkMembers(object, '__enum__');
  const member = object.__enum__;
  if (!isPlainObject(member)) throw expected('an object in __enum__');
  const name = classNameIn(member.__enum_instance_type__);
  const memberName = stringIn(member.name, 'the name of an enum member');
  const type = findClass(name, call);
  if (!type) return new EnumMember(name, memberName);
  return origins.put(decodeAs(type.name, memberName, call, place), { name, isEnum: true });
}

export function readInstance(object: Members, place: Place, call: DialectCall): unknown {
  checkMembers(object, '__instance_type__', ['attributes', 'slots']);
  const name = classNameIn(object.__instance_type__);
  const { slots, attributes = {} } = object;
  if (slots !== undefined && !(isPlainObject(slots) && isPlainObject(attributes)))
    throw expected('objects for slots and attributes');
  const payload = slots ? { ...(slots as Members), ...(attributes as Members) } : attributes;
  const type = findClass(name, call);
  if (type) {
    const origin = { name, slots: slots ? Object.keys(slots) : undefined };
    return origins.put(decodeAs(type.name, payload, call, place), origin);
  }
  if (name !== 'uuid.UUID' || !isPlainObject(payload)) throw unknownType(name, place);
  return new Uuid(bigintIn(payload.int, 'a UUID').toString(16).padStart(32, '0'));
}
