// The containers of Python's standard library.

import {
  isPlainObject,
  kindOf,
  type Members,
  malformed,
  type Place,
  spendOnKeys,
  toObject,
} from '../../../kit/index.js';
import { checkMembers, expected, integerIn, listIn } from '../../common/python/payloads.js';
import { COUNTER, type Factory, type Flavour, flavours, frozenset, NAMESPACE, ORDERED_DICT } from '../origins.js';
import {
  forCopying,
  nameIn,
  Part,
  type Reduction,
  type Restorer,
  type Settle,
  type Step,
  tupleIn,
  unsupportedTag,
} from '../steps.js';
import { CLONE_FACTORY, DEFAULTDICT, isTag } from '../tags.js';

/** The parts of a call after its arguments, of which only the one at `index` may be there. */
function onlyPart({ name, rest }: Reduction, index = -1): unknown {
  if (rest.some((part, at) => part !== null && at !== index)) throw expected(`no more parts in a ${name}`);
  return rest[index] ?? null;
}

type Item = [key: unknown, value: unknown];

function spendOnItems(items: Item[], { restorer, place }: Reduction): void {
  const keys = items.map(([key]) => key);
  spendOnKeys(keys, restorer.budget, place);
}

function itemsOf(dict: unknown, name: string): Item[] {
  if (!(dict instanceof Map || isPlainObject(dict))) throw expected(`a dict for a ${name}`);
  return dict instanceof Map ? [...dict] : Object.entries(dict);
}

function* restoreFrozenset(reduction: Reduction): Step {
  const { args, place, restorer } = reduction;
  onlyPart(reduction);
  const [list] = listIn(tupleIn(args), 'a frozenset', 0, 1);
  const members = listIn((yield* forCopying(list, place, restorer)) ?? [], 'a frozenset');
  spendOnKeys(members, restorer.budget, place);
  return frozenset(members);
}

function* restoreOrderedDict(reduction: Reduction): Step {
  const { args, place, restorer, settle } = reduction;
  const pairs = onlyPart(reduction, 2);
  const map = settle(flavours.put(new Map(), ORDERED_DICT));
  const [dict] = listIn(tupleIn(args), 'an OrderedDict', 0, 1);
  const items = itemsOf((yield* forCopying(dict, place, restorer)) ?? {}, reduction.name);
  for (const item of pairs === null ? [] : yield* restorer.elements(tupleIn(pairs), place))
    items.push(listIn(item, 'an item', 2, 2) as Item);
  spendOnItems(items, reduction);
  for (const [key, value] of items) map.set(key, value);
  return map;
}

function* restoreDeque(reduction: Reduction): Step {
  const { name, args, place, restorer, settle } = reduction;
  const [first, maxlen = null] = listIn(tupleIn(args), 'a deque', 0, 2);
  if (first !== undefined) listIn(tupleIn(first), 'the first argument of a deque', 0, 0);
  const items = tupleIn(onlyPart(reduction, 1) ?? { 'py/tuple': [] });
  const flavour = { name, maxlen: maxlen === null ? undefined : integerIn(maxlen, 'maxlen', items.length) };
  return yield* restorer.elements(settle(flavours.put(items, flavour)), place);
}

/** A Counter or a namespace is read as the dict that it is made of, so that what that holds can refer to it. */
function* restoreAsDict(json: unknown, flavour: Flavour, reduction: Reduction): Step {
  const { place, restorer, settle } = reduction;
  if (isPlainObject(json) && !Object.keys(json).some(isTag)) {
    const settleDict = restorer.referents.reserve();
    return yield* restorer.dict(json, place, (dict) => settle(settleDict(flavours.put(dict, flavour))));
  }
  const dict = (yield* forCopying(json, place, restorer)) ?? {};
  const items = itemsOf(dict, reduction.name);
  spendOnItems(items, reduction);
  return flavours.put(dict instanceof Map ? new Map(items) : Object.fromEntries(items), flavour);
}

function restoreCounter(reduction: Reduction): Step {
  onlyPart(reduction);
  return restoreAsDict(listIn(tupleIn(reduction.args), 'a Counter', 0, 1)[0], COUNTER, reduction);
}

function restoreNamespace(reduction: Reduction): Step {
  listIn(tupleIn(reduction.args), 'a SimpleNamespace', 0, 0);
  return restoreAsDict(onlyPart(reduction, 0), NAMESPACE, reduction);
}

/** By the class that Python would call. */
export const COLLECTIONS: ReadonlyMap<string, (reduction: Reduction) => Step> = new Map([
  ['builtins.frozenset', restoreFrozenset],
  ['collections.OrderedDict', restoreOrderedDict],
  ['collections.deque', restoreDeque],
  ['collections.Counter', restoreCounter],
  ['types.SimpleNamespace', restoreNamespace],
]);

class CloneFactory extends Part {
  exemplar: unknown;

  onItsOwn(place: Place): never {
    throw malformed('Found the factory of a defaultdict on its own', place);
  }
}

/** The member that holds the factory, in a defaultdict or an instance of a subclass. jsonpickle 5 has a tag for it. */
export function factoryKeyIn(json: Members): string | undefined {
  if (Object.hasOwn(json, 'py/default_factory')) return 'py/default_factory';
  const factory = json.default_factory;
  if (kindOf(factory) !== 'object') return undefined;
  const isFactory =
    json['py/object'] === DEFAULTDICT || nameIn(factory) || Object(factory)['py/object'] === CLONE_FACTORY;
  return isFactory ? 'default_factory' : undefined;
}

export function* restoreFactory(json: Members, key: string, place: Place, { referents }: Restorer): Step<Factory> {
  const given: Members = Object(json[key]);
  if (typeof given['py/type'] === 'string') return { name: given['py/type'] };
  const shared = Object.hasOwn(given, 'py/id') && referents.find(given['py/id'], place);
  if (shared instanceof CloneFactory) return shared;
  if (given['py/object'] !== CLONE_FACTORY) throw unsupportedTag('the default_factory', nameIn(given), place);
  checkMembers(given, 'py/object', ['exemplar']);
  const factory = new CloneFactory();
  referents.add(factory);
  factory.exemplar = yield [given.exemplar, place];
  return factory;
}

/** Those that are written as their items or attributes, beside `py/object`. */
export const DICT_LIKE: RegExp = /^(collections\.(defaultdict|ChainMap|UserDict|UserList)|argparse\.Namespace)$/;

export function* restoreDictLike(name: string, json: Members, place: Place, restorer: Restorer, settle: Settle): Step {
  const factoryKey = factoryKeyIn(json);
  const members = Object.entries(json).filter(([key]) => key !== 'py/object');
  const items = members.filter(([key]) => key !== factoryKey);
  const tag = items.find(([key]) => isTag(key));
  if (tag) throw unsupportedTag(`${tag[0]} in a`, name, place);
  // It takes its numbers where it stands, which is first or last.
  const isFirst = members[0]?.[0] === factoryKey;
  let factory = factoryKey && isFirst ? yield* restoreFactory(json, factoryKey, place, restorer) : undefined;
  const dict = yield* restorer.dict(toObject(items, true), place, settle);
  if (factoryKey && !isFirst) factory = yield* restoreFactory(json, factoryKey, place, restorer);
  return flavours.put(dict, { name, factory });
}

/** How many tuples open at the start of this JSON. */
function leadingTuples(json: unknown): number {
  let count = 0;
  for (let items = Object(json)['py/tuple']; Array.isArray(items); items = Object(items[0])['py/tuple']) count++;
  return count;
}

/**
 * Python writes a named tuple's items twice, and we leave the second list empty. Any other subclass of tuple has one
 * more tuple around its arguments.
 */
export function isNamedTuple(json: Members): boolean {
  const [args, items] = [Object(json['py/newargs'])['py/tuple'], json['py/seq']];
  if (Object.keys(json).join() !== 'py/object,py/newargs,py/seq' || !Array.isArray(args) || !Array.isArray(items))
    return false;
  return items.length === 0 || (args.length === items.length && leadingTuples(args[0]) === leadingTuples(items[0]));
}

export function* restoreNamedTuple(name: string, json: Members, place: Place, restorer: Restorer): Step {
  const items = yield* restorer.elements(tupleIn(json['py/newargs']), place);
  yield* restorer.elements(json['py/seq'] as unknown[], place);
  return flavours.put(items, { name, isNamedTuple: true });
}
