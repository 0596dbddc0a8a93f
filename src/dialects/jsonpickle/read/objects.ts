// `py/object`: the classes that jsonpickle has handlers for, and the user's.

import type { Type } from '../../../index.js';
import {
  decodeAs,
  decodingFailure,
  findType,
  isPlainObject,
  type Members,
  type Place,
  setMember,
  unknownType,
} from '../../../kit/index.js';
import { findClass, readComplex } from '../../common/python/classes.js';
import { checkMembers, expected, listIn, stringIn } from '../../common/python/payloads.js';
import { Uuid } from '../../common/python/values.js';
import { type Origin, origins } from '../origins.js';
import { nameIn, type Restorer, type Step, unsupportedTag } from '../steps.js';
import { isTag } from '../tags.js';
import { NUMPY_CLASS, restoreNumpy } from '../values/numpy-handlers.js';
import { readTime, STATE_LENGTHS, TzInfo } from '../values/times.js';
import { readTypedArray } from '../values/typecodes.js';

const OBJECT = 'py/object';

/** The classes that jsonpickle has handlers for, and their members. */
const BUILT_IN = new Map<string, string[]>([
  ...Array.from(STATE_LENGTHS.keys(), (name): [string, string[]] => [name, ['__reduce__']]),
  ['builtins.complex', ['py/newargs']],
  ['uuid.UUID', ['hex']],
  ['array.array', ['typecode', 'values']],
]);

/** Reads every member in the order of the text, which is the order of the numbering. */
function* membersOf(json: Members, place: Place, restorer: Restorer): Step<Members> {
  const members: Members = {};
  for (const key of Object.keys(json)) {
    // A named tuple has its items twice. Here they are in a tag's own array, which takes no number.
    if (key === 'py/seq') yield* restorer.elements(listIn(json[key], key), place);
    else if (key !== OBJECT) setMember(members, key, yield [json[key], isTag(key) ? place : place.child(key)]);
  }
  return members;
}

function* restoreTime(name: string, json: Members, place: Place): Step {
  const [maker, args] = listIn(json.__reduce__, '__reduce__', 2, 2);
  if (nameIn(maker) !== name) throw unsupportedTag('__reduce__', nameIn(maker), place);
  const [state, zone = null] = listIn(args, name, 1, name === 'datetime.date' ? 1 : 2);
  const tzinfo = yield [zone, place, true];
  if (tzinfo !== null && !(tzinfo instanceof TzInfo)) throw expected(`a time zone in a ${name}`);
  return readTime(name, stringIn(state, name), tzinfo ?? undefined, place);
}

function* restoreBuiltIn(name: string, json: Members, place: Place, restorer: Restorer): Step {
  if (NUMPY_CLASS.test(name)) return yield* restoreNumpy(name, json, place, restorer);
  checkMembers(json, OBJECT, BUILT_IN.get(name));
  if (STATE_LENGTHS.has(name)) return yield* restoreTime(name, json, place);
  if (name === 'uuid.UUID') return new Uuid(stringIn(json.hex, name));
  if (name === 'builtins.complex') return readComplex(yield [json['py/newargs'], place], restorer.call, place);
  const members = yield* membersOf(json, place, restorer);
  restorer.budget.spend(8 * listIn(members.values, name).length, place);
  return readTypedArray(members);
}

function formOf(json: Members, place: Place): Origin['form'] {
  const keys = Object.keys(json).filter((key) => key !== OBJECT);
  const tags = keys.filter(isTag);
  if (tags.length === 0) return 'members';
  const form = tags.length === keys.length && tags.sort().join();
  if (form === 'py/state') return 'state';
  if (form === 'py/newargs' || form === 'py/newargs,py/seq') return 'newargs';
  throw unsupportedTag(`${tags.join(' and ')} in this`, json[OBJECT], place);
}

function* restoreInstance(type: Type, name: string, json: Members, place: Place, restorer: Restorer): Step {
  const settle = restorer.track();
  const form = formOf(json, place);
  const { create, fill } = type;
  const run = <T>(hook: () => T): T => {
    try {
      return hook();
    } catch (cause) {
      throw decodingFailure(name, cause, place);
    }
  };
  const instance = create && fill && settle(run(() => create(place)));
  const members = yield* membersOf(json, place, restorer);
  const payload = form === 'members' ? members : members[`py/${form}`];
  // One state can be shared by any number of instances, each of which copies it.
  if (form === 'state' && isPlainObject(payload)) restorer.budget.spend(32 * Object.keys(payload).length, place);
  if (!(create && fill)) return origins.put(settle(decodeAs(type.name, payload, restorer.call, place)), { name, form });
  run(() => fill(instance, payload, place));
  return origins.put(instance, { name, form });
}

export function* restoreObject(json: Members, place: Place, restorer: Restorer): Step {
  const name = stringIn(json[OBJECT], OBJECT);
  const isBuiltIn = BUILT_IN.has(name) || NUMPY_CLASS.test(name);
  const type = isBuiltIn ? findType(name, restorer.call) : findClass(name, restorer.call);
  if (type) return yield* restoreInstance(type, name, json, place, restorer);
  if (!isBuiltIn) throw unknownType(name, place);
  const settle = restorer.track();
  return settle(yield* restoreBuiltIn(name, json, place, restorer));
}
