// The Extended JSON for each kind of value, the `bson` package's too.

import { JsonError, type JsonNumber } from '../../index.js';
import {
  excerpt,
  isLiteral,
  type Kind,
  literalNumber,
  type Members,
  slot,
  tagOf,
  toBytes,
  verbatim,
} from '../../kit/index.js';
import { decimalText, NonFiniteDecimal } from '../common/numbers/decimals.js';
import { floatRepr } from '../common/python/base.js';
import { Uuid } from '../common/python/values.js';
import { formatDate } from '../common/times/iso-date.js';
import { fromDecimal128, fromLong } from './bson-numbers.js';
import { fitsDecimal128, isInt32, isInt64, ObjectId } from './values.js';
import { binaryPayload, bytesOfUuid } from './wrappers.js';

/** The text of a bare number, or a wrapper: its key, its payload, which may be a wrapper, and any other members. */
export type Form = string | readonly [key: string, payload: unknown, more?: Members];

function unsupported(problem: string, remedy: string): JsonError {
  return new JsonError('unsupported', problem, { remedy });
}

const FRACTIONS = /* @__PURE__ */ Array.from({ length: 1000 }, (_, count) => `${count / 1000}`.slice(1) || '.0');

/** A number of few decimal places, such as a price, is spelled from two small integers, which is much quicker. */
function doubleText(value: number): string {
  const thousandths = Math.round(value * 1000);
  if (!(thousandths > 0 && thousandths < 2 ** 30 && thousandths / 1000 === value)) return floatRepr(value);
  return `${(thousandths / 1000) | 0}${FRACTIONS[thousandths % 1000]}`;
}

export function doubleForm(value: number, isCanonical: boolean): Form {
  if (!Number.isFinite(value)) return ['$numberDouble', String(value)];
  return isCanonical ? ['$numberDouble', doubleText(value)] : doubleText(value);
}

/** A whole number is an integer as far as it is exact. */
export function numberForm(value: number, isCanonical: boolean): Form {
  if (!Number.isSafeInteger(value) || Object.is(value, -0)) return doubleForm(value, isCanonical);
  if (!isCanonical) return `${value}`;
  return isInt32(value) ? ['$numberInt', `${value}`] : ['$numberLong', `${value}`];
}

export function longForm(value: number | bigint, isCanonical: boolean): Form {
  if (typeof value === 'number' || isInt64(value)) return isCanonical ? ['$numberLong', `${value}`] : `${value}`;
  const remedy = "Give a JsonNumber of it for a Decimal128, or set bigint to 'string'.";
  throw unsupported(`The integer ${excerpt(`${value}`)} does not fit an int64`, remedy);
}

export function decimalForm(text: string): Form {
  if (/^(NaN|-?Infinity)$/.test(text) || fitsDecimal128(text))
    return ['$numberDecimal', /e|\.0{6}/i.test(text) ? decimalText(text) : text];
  throw unsupported(
    `The number ${excerpt(text)} does not fit a Decimal128`,
    'Round it to 34 digits, or give a string.',
  );
}

/** One that was read from a bare number is no decimal. */
function jsonNumberForm(number: JsonNumber, isCanonical: boolean): Form {
  const { text } = number;
  if (!isLiteral(number)) return decimalForm(text);
  if (!isCanonical) return text;
  if (!Number.isFinite(Number(text))) return decimalForm(text);
  return /^-?\d+$/.test(text) && text !== '-0' ? integerForm(BigInt(text)) : ['$numberDouble', text];
}

const integerForm = (value: bigint): Form =>
  isInt32(Number(value)) ? ['$numberInt', `${value}`] : longForm(value, true);

const YEAR_10000 = 253_402_300_800_000;

function dateForm(date: Date, isCanonical: boolean): Form {
  const time = date.getTime();
  if (Number.isNaN(time)) throw unsupported('Cannot write an invalid Date', 'Give a valid one, or null.');
  if (isCanonical || time < 0 || time >= YEAR_10000) return ['$date', ['$numberLong', `${time}`]];
  const text = formatDate(date) as string;
  return ['$date', time % 1000 ? text : `${text.slice(0, 19)}Z`];
}

function instantForm({ epochNanoseconds }: { epochNanoseconds?: bigint }, isCanonical: boolean): Form | undefined {
  if (epochNanoseconds === undefined) return undefined;
  if (epochNanoseconds % 1_000_000n === 0n)
    return dateForm(new Date(Number(epochNanoseconds / 1_000_000n)), isCanonical);
  throw unsupported('A BSON date has whole milliseconds', "Round the time with round('millisecond').");
}

/** The flags `d`, `g` and `y` say how a program uses a pattern, and BSON has none of them. */
function regExpForm({ source, flags }: RegExp): Form {
  return ['$regularExpression', { pattern: source, options: flags.replace(/[dgy]/g, '').replace('v', 'u') }];
}

// biome-ignore lint/suspicious/noExplicitAny: `bson` is no dependency, so its classes have no types here
type BsonForm = (value: any, isCanonical: boolean) => Form;

/** By `_bsontype`, which tells the classes of any copy and release of `bson`. */
const BSON_FORMS = new Map<unknown, BsonForm>(
  Object.entries<BsonForm>({
    ObjectId: (id) => ['$oid', id.toHexString()],
    ObjectID: (id) => ['$oid', id.toHexString()],
    Int32: ({ value }, isCanonical) => numberForm(value, isCanonical),
    Double: ({ value }, isCanonical) => doubleForm(value, isCanonical),
    Long: (long, isCanonical) => longForm(fromLong(long), isCanonical),
    Decimal128: (decimal) => ['$numberDecimal', fromDecimal128(decimal)],
    Binary: ({ buffer, position, sub_type }) => ['$binary', binaryPayload(buffer.subarray(0, position), sub_type)],
    Timestamp: ({ high, low }) => ['$timestamp', { t: high >>> 0, i: low >>> 0 }],
    BSONRegExp: ({ pattern, options }) => ['$regularExpression', { pattern, options }],
    BSONSymbol: ({ value }) => ['$symbol', value],
    Code: ({ code, scope }) => ['$code', code, scope && { $scope: slot(scope) }],
    MinKey: () => ['$minKey', 1],
    MaxKey: () => ['$maxKey', 1],
  }),
);

/** `undefined` for an object that has no BSON type of its own. */
export function objectForm(value: object, kind: Kind, isCanonical: boolean): Form | undefined {
  if (kind === 'date') return dateForm(value as Date, isCanonical);
  if (kind === 'json-number') return jsonNumberForm(value as JsonNumber, isCanonical);
  const { _bsontype: bsonType } = value as { _bsontype?: unknown };
  if (bsonType !== undefined) return BSON_FORMS.get(bsonType)?.(value, isCanonical);
  if (value instanceof ObjectId) return ['$oid', value.text];
  if (kind === 'temporal') return instantForm(value, isCanonical);
  if (kind === 'regexp') return regExpForm(value as RegExp);
  if (value instanceof Uuid) return ['$binary', binaryPayload(bytesOfUuid(value), 4)];
  if (value instanceof NonFiniteDecimal) return decimalForm(value.text.replace(/.*NaN.*/, 'NaN'));
  return isBytes(value, kind) ? ['$binary', binaryPayload(toBytes(value) as Uint8Array, 0)] : undefined;
}

export function isBytes(value: object, kind: Kind): boolean {
  return kind === 'array-buffer' || kind === 'data-view' || (kind === 'typed-array' && tagOf(value) === 'Uint8Array');
}

/** A form as the general writer takes it. */
export function toMark(form: Form): unknown {
  if (typeof form === 'string') return verbatim(literalNumber(form));
  const [key, payload, more] = form;
  return verbatim({ [key]: Array.isArray(payload) ? toMark(payload as unknown as Form) : payload, ...more });
}
