// Instances of the user's registered classes, and exceptions.

import type { Type } from '../../../index.js';
import {
  decodeAs,
  decodingFailure,
  defineMember,
  isPlainObject,
  type Members,
  type Place,
  setMember,
} from '../../../kit/index.js';
import { expected, listIn } from '../../common/python/payloads.js';
import { type Origin, origins } from '../origins.js';
import {
  forCopying,
  type Reduction,
  type Restorer,
  type Settle,
  type Step,
  tupleIn,
  unsupportedTag,
} from '../steps.js';
import { isTag } from '../tags.js';
import { factoryKeyIn, restoreFactory } from './collections.js';

type Payload = Step<[payload: unknown, origin: Origin]>;

/** With `create`, the instance exists before its payload is read, which may then refer to it. */
function* build(type: Type, name: string, reading: Payload, place: Place, restorer: Restorer, settle: Settle): Step {
  const { create, fill } = type;
  const run = <T>(hook: () => T): T => {
    try {
      return hook();
    } catch (cause) {
      throw decodingFailure(name, cause, place);
    }
  };
  const instance = create && fill && settle(run(() => create(place)));
  const [payload, origin] = yield* reading;
  if (!(create && fill)) return origins.put(decodeAs(type.name, payload, restorer.call, place), origin);
  run(() => fill(instance, payload, place));
  return origins.put(instance, origin);
}

function formOf(keys: string[], name: string, place: Place): Origin['form'] {
  const tags = keys.filter(isTag);
  if (tags.length === 0) return 'members';
  const form = tags.length === keys.length && tags.sort().join();
  if (form === 'py/state') return 'state';
  if (form === 'py/newargs' || form === 'py/newargs,py/seq') return 'newargs';
  throw unsupportedTag(`${tags.join(' and ')} in this`, name, place);
}

/** Reads every member in the order of the text, which is the order of the numbering. */
function* objectPayload(name: string, json: Members, place: Place, restorer: Restorer): Payload {
  const factoryKey = factoryKeyIn(json);
  const keys = Object.keys(json).filter((key) => key !== 'py/object');
  const form = formOf(
    keys.filter((key) => key !== factoryKey),
    name,
    place,
  );
  const members: Members = {};
  let factory: Origin['factory'];
  for (const key of keys) {
    if (key === factoryKey) factory = yield* restoreFactory(json, key, place, restorer);
    // A named tuple has its items twice. Here they are in a tag's own array, which takes no number.
    else if (key === 'py/seq') yield* restorer.elements(listIn(json[key], key), place);
    else if (isTag(key)) members[key] = yield* forCopying(json[key], place, restorer);
    else setMember(members, key, yield [json[key], place.child(key)]);
  }
  return [form === 'members' ? members : members[`py/${form}`], { name, form, factory }];
}

/** A `py/object` of a registered class. */
export function restoreInstance(
  type: Type,
  name: string,
  json: Members,
  place: Place,
  restorer: Restorer,
  settle: Settle,
): Step {
  return build(type, name, objectPayload(name, json, place, restorer), place, restorer, settle);
}

/** A call with state as one object: the state's members beside `args`, and an error's `name` and `message`. */
function callMembers(name: string, args: unknown[], state: Members, isError: boolean): [Members, Origin] {
  const message = args.find((argument) => typeof argument === 'string') ?? '';
  const hasArgs = isError || args.length > 0;
  if (hasArgs && Object.hasOwn(state, 'args')) throw expected('no attribute args beside the arguments of a call');
  const own = { ...(isError && { name: name.slice(name.lastIndexOf('.') + 1), message }), ...(hasArgs && { args }) };
  const added = Object.keys(own).filter((key) => !Object.hasOwn(state, key));
  return [
    { ...own, ...state },
    { name, form: 'call', added },
  ];
}

function* callPayload(
  { name, args, rest: [given = null, ...items], place, restorer }: Reduction,
  type?: Type,
): Payload {
  if (items.some((part) => part !== null)) throw unsupportedTag('py/reduce with items for', name, place);
  const values = yield* restorer.elements(tupleIn(args), place);
  const state = (yield* forCopying(given, place, restorer)) ?? {};
  if (!isPlainObject(state)) throw unsupportedTag('py/reduce with a state that is no dict for', name, place);
  // An exception has a state even if nothing is in it.
  if (type && Object.keys(state).length === 0 && (given === null || !type.byFields))
    return [values, { name, form: 'call', argument: values[0] }];
  return callMembers(name, values, state, !type || type.class?.prototype instanceof Error);
}

/** A `py/reduce` of a registered class. */
export function restoreCall(type: Type, reduction: Reduction): Step {
  const { name, place, restorer, settle } = reduction;
  return build(type, name, callPayload(reduction, type), place, restorer, settle);
}

const MODULES_WITH_EXCEPTIONS = new Set(
  `builtins _csv _queue asyncio.exceptions binascii concurrent.futures._base configparser decimal http.client ipaddress
  json.decoder queue re shutil socket sqlite3 ssl statistics struct subprocess urllib.error zipfile zlib`.split(/\s+/),
);
const EXCEPTION_NAME =
  /\.(\w{0,30}([Ee]rror|Exception(Group)?|Warning|Exit|Iteration|Interrupt|Expired)|Empty|Full|InvalidOperation|DivisionByZero)$/;

export function isException(name: string): boolean {
  return MODULES_WITH_EXCEPTIONS.has(name.slice(0, name.lastIndexOf('.'))) && EXCEPTION_NAME.test(name);
}

/** One of Python's own exceptions, as an Error with that name. */
export function* restoreException(reduction: Reduction): Step {
  const error = reduction.settle(new Error());
  const [members, origin] = yield* callPayload(reduction);
  for (const [key, value] of Object.entries(members as Members)) defineMember(error, key, value);
  for (const key of ['name', 'message']) Object.defineProperty(error, key, { enumerable: false });
  return origins.put(error, origin);
}
