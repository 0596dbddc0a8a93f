// `py/object`: the classes that jsonpickle has handlers for, and the user's.

import { findType, type Members, malformed, type Place, unknownType } from '../../../kit/index.js';
import { findClass, readComplex } from '../../common/python/classes.js';
import { checkMembers, expected, listIn, stringIn } from '../../common/python/payloads.js';
import { Uuid } from '../../common/python/values.js';
import { nameIn, type Restorer, type Step, tupleIn, unsupportedTag } from '../steps.js';
import { NUMPY_CLASS, restoreNumpy } from '../values/numpy-handlers.js';
import { PATTERN, readPattern } from '../values/standard.js';
import { readTime, STATE_LENGTHS, TzInfo } from '../values/times.js';
import { readTypedArray } from '../values/typecodes.js';
import { DICT_LIKE, isNamedTuple, restoreDictLike, restoreNamedTuple } from './collections.js';
import { restoreInstance } from './instances.js';

/** The classes that jsonpickle has handlers for, and their members. */
const BUILT_IN = new Map<string, string[]>([
  ...Array.from(STATE_LENGTHS.keys(), (name): [string, string[]] => [name, ['__reduce__']]),
  ['builtins.complex', ['py/newargs']],
  ['uuid.UUID', ['hex']],
  ['array.array', ['typecode', 'values']],
]);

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
  checkMembers(json, 'py/object', BUILT_IN.get(name));
  if (STATE_LENGTHS.has(name)) return yield* restoreTime(name, json, place);
  if (name === 'uuid.UUID') return new Uuid(stringIn(json.hex, name));
  if (name === 'builtins.complex')
    return readComplex(yield* restorer.elements(tupleIn(json['py/newargs']), place), restorer.call, place);
  const values = listIn(json.values, name);
  restorer.budget.spend(8 * values.length, place);
  yield [values, place.child('values')];
  return readTypedArray(json.typecode, values);
}

export function* restoreObject(json: Members, place: Place, restorer: Restorer): Step {
  const name = stringIn(json['py/object'], 'py/object');
  const isBuiltIn = BUILT_IN.has(name) || NUMPY_CLASS.test(name);
  const type = isBuiltIn ? findType(name, restorer.call) : findClass(name, restorer.call);
  const settle = restorer.referents.reserve();
  if (type) return settle(yield* restoreInstance(type, name, json, place, restorer, settle));
  if (isBuiltIn) return settle(yield* restoreBuiltIn(name, json, place, restorer));
  if (DICT_LIKE.test(name)) return yield* restoreDictLike(name, json, place, restorer, settle);
  if (name === PATTERN) return settle(readPattern(json, place, restorer));
  if (isNamedTuple(json)) return settle(yield* restoreNamedTuple(name, json, place, restorer));
  if (name !== 'builtins.bytearray') throw unknownType(name, place);
  throw malformed('jsonpickle wrote a bytearray without its bytes', place, 'In Python, write bytes(value) instead.');
}
