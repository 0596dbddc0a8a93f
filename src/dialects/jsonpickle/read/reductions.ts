// `py/reduce` says "call this with those". Nothing is called: a few known names stand for data, and the rest fail.

import { decodeAs, isPlainObject, type Place, unknownType } from '../../../kit/index.js';
import { readDecimal } from '../../common/numbers/decimals.js';
import { findClass } from '../../common/python/classes.js';
import { bigintIn, expected, listIn, stringIn } from '../../common/python/payloads.js';
import { Fraction } from '../../common/python/values.js';
import { flavours, frozenset, origins } from '../origins.js';
import { nameIn, type Restorer, type Step, unsupportedTag } from '../steps.js';
import { NUMPY_CALLABLE, restorePickle } from '../values/numpy-pickles.js';
import { DATEUTIL_READERS, readTimedelta, ZONE_READERS } from '../values/times.js';

const REDUCE = 'py/reduce';

interface Reduction {
  readonly name: string;
  /** The JSON of the arguments, and of what follows them: state, list items and dict items. */
  readonly args: unknown;
  readonly rest: unknown[];
  readonly place: Place;
  readonly restorer: Restorer;
  settle<T>(value: T): T;
}

function argumentsIn(json: unknown): unknown[] {
  return listIn(isPlainObject(json) ? json['py/tuple'] : undefined, `the arguments in ${REDUCE}`);
}

/** Older releases of Python give a Fraction as `'1/3'`. */
function readFraction(args: unknown[], { restorer }: Reduction): Fraction {
  const [text] = args;
  const match =
    typeof text === 'string' && text.length <= restorer.call.limits.digits && /^(-?\d+)(?:\/(\d+))?$/.exec(text);
  if (match) return new Fraction(BigInt(match[1] as string), BigInt(match[2] ?? 1));
  const [numerator, denominator] = listIn(args, 'a Fraction', 2, 2).map((part) => bigintIn(part, 'a Fraction'));
  return new Fraction(numerator as bigint, denominator);
}

function readFrozenset(args: unknown[], { restorer, place }: Reduction): unknown {
  const members = listIn(listIn(args, 'a frozenset', 0, 1)[0] ?? [], 'a frozenset');
  // The list may be a reference, which costs the document nothing.
  restorer.budget.spend(32 * members.length, place);
  return frozenset(members);
}

/** The values that their arguments alone make. */
const CALLS = new Map<string, (args: unknown[], reduction: Reduction) => unknown>([
  [
    'decimal.Decimal',
    (args, { restorer, place }) => readDecimal(listIn(args, 'a Decimal', 1, 1)[0], restorer.call, place),
  ],
  ['datetime.timedelta', (args, { place }) => readTimedelta(args, place)],
  ['fractions.Fraction', readFraction],
  ['builtins.frozenset', readFrozenset],
  ...ZONE_READERS,
]);

function* restoreOrderedDict({ args, rest, place, restorer, settle }: Reduction): Step {
  const [state = null, listItems = null, dictItems = null] = rest;
  if (argumentsIn(args).length > 1 || state !== null || listItems !== null)
    throw expected('only items in an OrderedDict');
  const map = settle(flavours.put(new Map(), 'OrderedDict'));
  const [dict = {}] = yield* restorer.elements(argumentsIn(args), place);
  if (!(dict instanceof Map || isPlainObject(dict))) throw expected('a dict for an OrderedDict');
  const given = dict instanceof Map ? [...dict] : Object.entries(dict);
  restorer.budget.spend(32 * given.length, place);
  for (const [key, value] of given) map.set(key, value);
  for (const item of dictItems === null ? [] : yield* restorer.elements(argumentsIn(dictItems), place))
    map.set(...(listIn(item, 'an item', 2, 2) as [unknown, unknown]));
  return map;
}

function restoreEnum({ args, place, restorer: { call } }: Reduction): unknown {
  const [owner, member] = argumentsIn(args);
  const name = nameIn(owner);
  const type = name !== undefined && findClass(name, call);
  if (!type) throw unsupportedTag(`${REDUCE} of builtins.getattr on`, name ?? 'a value', place);
  return origins.put(decodeAs(type.name, stringIn(member, 'an enum member'), call, place), { name, form: 'enum' });
}

function* restoreDateutilZone({ name, args, rest, place, restorer }: Reduction): Step {
  const zoneClass = nameIn(argumentsIn(args)[0]) ?? name;
  const read = DATEUTIL_READERS.get(zoneClass);
  if (!read) throw unsupportedTag(`${REDUCE} of ${name} for`, zoneClass, place);
  // Its base class's instance, in the last argument.
  restorer.track()(null);
  return read(yield [rest[0], place]);
}

function* restoreCall(reduction: Reduction): Step {
  const { name, args, rest, place, restorer } = reduction;
  const read = CALLS.get(name);
  const type = read ? undefined : findClass(name, restorer.call);
  if (!read && !type) throw unknownType(name, place);
  if (rest.some((part) => part !== null)) throw unsupportedTag(`${REDUCE} with state for`, name, place);
  const values = yield* restorer.elements(argumentsIn(args), place);
  if (!type) return read?.(values, reduction);
  return origins.put(decodeAs(type.name, values, restorer.call, place), { name, form: 'call' });
}

export function* restoreReduction(payload: unknown, place: Place, restorer: Restorer): Step {
  const [maker, args, ...rest] = listIn(payload, REDUCE);
  const name = nameIn(maker);
  if (name === undefined) throw unsupportedTag(`${REDUCE} of`, typeof maker === 'string' ? maker : 'a value', place);
  const settle = restorer.track();
  const reduction = { name, args, rest, place, restorer, settle };
  if (NUMPY_CALLABLE.test(name)) return settle(yield* restorePickle(name, argumentsIn(args), rest[0], place, restorer));
  if (name === 'builtins.getattr') return settle(restoreEnum(reduction));
  if (name === 'collections.OrderedDict') return yield* restoreOrderedDict(reduction);
  return settle(yield* (name === 'copyreg._reconstructor' ? restoreDateutilZone : restoreCall)(reduction));
}
