// `py/reduce` says "call this with those". Nothing is called: a few known names stand for data, and the rest fail.

import { JsonError } from '../../../index.js';
import { type DialectCall, decodeAs, excerpt, type Place } from '../../../kit/index.js';
import { readDecimal } from '../../common/numbers/decimals.js';
import { checkDigits } from '../../common/numbers/digits.js';
import { findClass } from '../../common/python/classes.js';
import { bigintIn, listIn, stringIn } from '../../common/python/payloads.js';
import { EnumMember, Fraction, Path, Range, Slice } from '../../common/python/values.js';
import { flavours, origins } from '../origins.js';
import { nameIn, type Reduction, type Restorer, type Step, tupleIn, unsupportedTag } from '../steps.js';
import { NUMPY_CALLABLE, restorePickle } from '../values/numpy-pickles.js';
import { IP_ADDRESS, readAddress, readStandardEnum, STANDARD_ENUM } from '../values/standard.js';
import { readTimedelta, ZONE_READERS } from '../values/times.js';
import { COLLECTIONS } from './collections.js';
import { restoreFixedZone, restoreZoneFile, ZONE_FILE } from './dateutil.js';
import { isException, restoreCall, restoreException } from './instances.js';

const REDUCE = 'py/reduce';

type Reader = (args: unknown[], name: string, call: DialectCall, place: Place) => unknown;

/** Older releases of Python give a Fraction as `'1/3'`. */
function readFraction(args: unknown[], _name: string, { limits }: DialectCall): Fraction {
  const [text] = args;
  const parts = typeof text === 'string' ? [...text.split('/', 3), '1'].slice(0, 2) : [];
  for (const part of parts) checkDigits(part, limits.digits);
  const isText = parts.length > 0 && /^-?\d+(\/\d+)?$/.test(text as string);
  const given = isText ? parts.map(BigInt) : listIn(args, 'a Fraction', 2, 2);
  const [numerator, denominator] = given.map((part) => bigintIn(part, 'a Fraction'));
  return new Fraction(numerator as bigint, denominator);
}

function readRange(args: unknown[]): Range {
  const parts = listIn(args, 'a range', 3, 3).map((part) => bigintIn(part, 'a range'));
  const [start = 0, stop = 0, step] = parts.map((part) => (Number.isSafeInteger(Number(part)) ? Number(part) : part));
  return new Range(start, stop, step);
}

/** From its parts, of which only a root ends in a separator, or from its whole text. */
function readPath(args: unknown[], name: string): Path {
  const separator = name.includes('Windows') ? '\\' : '/';
  const [first = '.', ...others] = args.map((part) => stringIn(part, 'a path'));
  const isRoot = first.endsWith(separator) || (separator === '\\' && /^\w:$/.test(first));
  const text = first + (isRoot || others.length === 0 ? '' : separator) + others.join(separator);
  // Python 3.13 names a private module, which earlier ones lack.
  return flavours.put(new Path(text), { name: name.replace('._local', '') });
}

const PATH = /^pathlib\.(_local\.)?(Pure)?(Posix|Windows)?Path$/;

/** The values that their arguments alone make. */
const CALLS = new Map<string, Reader>([
  ['decimal.Decimal', (args, _name, call, place) => readDecimal(listIn(args, 'a Decimal', 1, 1)[0], call, place)],
  ['datetime.timedelta', (args, _name, _call, place) => readTimedelta(args, place)],
  ['fractions.Fraction', readFraction],
  ['builtins.range', readRange],
  ['builtins.slice', (args) => new Slice(...listIn(args, 'a slice', 3, 3))],
  ...ZONE_READERS,
]);

function readerOf(name: string): Reader | undefined {
  if (PATH.test(name)) return readPath;
  if (IP_ADDRESS.test(name)) return readAddress;
  return STANDARD_ENUM.test(name) ? readStandardEnum : CALLS.get(name);
}

/** A registered class never stands in for these. */
const RESERVED = /^(decimal|datetime|fractions|zoneinfo|pytz)\.|^builtins\.(frozenset|ZoneInfo)|OrderedDict$/;

function restoreEnum({ args, place, restorer: { call } }: Reduction): unknown {
  const [owner, given] = tupleIn(args);
  const name = nameIn(owner);
  const type = name !== undefined && findClass(name, call);
  const member = stringIn(given, 'an enum member');
  if (type) return origins.put(decodeAs(type.name, member, call, place), { name, form: 'enum' });
  // Only a public attribute of a class can be a member.
  if (name?.includes('.') && Object(owner)['py/type'] && !member.startsWith('__')) return new EnumMember(name, member);
  throw unsupportedTag(`${REDUCE} of builtins.getattr on`, name ?? 'a value', place);
}

function* restoreValue(read: Reader, { name, args, rest, place, restorer }: Reduction): Step {
  if (rest.some((part) => part !== null)) throw unsupportedTag(`${REDUCE} with state for`, name, place);
  return read(yield* restorer.elements(tupleIn(args), place), name, restorer.call, place);
}

function* restore(reduction: Reduction): Step {
  const { name, args, rest, place, restorer } = reduction;
  if (NUMPY_CALLABLE.test(name)) return yield* restorePickle(name, tupleIn(args), rest[0], place, restorer);
  if (name === 'builtins.getattr') return restoreEnum(reduction);
  if (name === 'copyreg._reconstructor') return yield* restoreFixedZone(reduction);
  const read = readerOf(name);
  const collection = COLLECTIONS.get(name);
  const isReserved = (read || collection) && (RESERVED.test(name) || rest.length > 1);
  const type = isReserved ? undefined : findClass(name, restorer.call);
  if (type) return yield* restoreCall(type, reduction);
  if (read) return yield* restoreValue(read, reduction);
  if (collection) return yield* collection(reduction);
  if (isException(name)) return yield* restoreException(reduction);
  if (ZONE_FILE.test(name)) return restoreZoneFile(reduction);
  const remedy =
    'If it is a class or an enum of yours, register it under that name with defineType, in the option types.';
  throw new JsonError('unknown-type', `Unknown type ${excerpt(name)}`, { remedy, path: place.path });
}

export function* restoreReduction(payload: unknown, place: Place, restorer: Restorer): Step {
  const [maker, args, ...rest] = listIn(payload, REDUCE);
  const name = nameIn(maker);
  if (name === undefined) throw unsupportedTag(`${REDUCE} of`, typeof maker === 'string' ? maker : 'a value', place);
  const settle = restorer.referents.reserve();
  return settle(yield* restore({ name, args, rest, place, restorer, settle }));
}
