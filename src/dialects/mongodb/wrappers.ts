// Reads the objects that stand for a BSON type, such as {"$oid": "…"}. The specification calls them type wrappers.
// One that JavaScript has no value for is checked, and stays the object that it is.

import { JsonNumber } from '../../index.js';
import {
  type ByteBudget,
  type DialectCall,
  decodeBase64,
  encodeBase64,
  excerpt,
  isNumberText,
  isPlainObject,
  literalNumber,
  type Members,
  malformed,
  type Place,
} from '../../kit/index.js';
import { readDecimal } from '../common/numbers/decimals.js';
import { checkDigits } from '../common/numbers/digits.js';
import { floatRepr } from '../common/python/base.js';
import { Uuid } from '../common/python/values.js';
import { parseDate } from '../common/times/iso-date.js';
import { toDecimal128 } from './bson-numbers.js';
import type { Bson, ReadingOptions } from './options.js';
import { fitsDecimal128, isInt32, isInt64, isObjectIdText, ObjectId } from './values.js';

export interface Reading {
  readonly call: DialectCall<ReadingOptions>;
  readonly bson: Bson | undefined;
  readonly budget: ByteBudget;
}

interface Wrapper {
  /** For the message when the payload is something else. */
  readonly expected: string;
  /** The one other key that it may have. */
  readonly companion?: string;
  /** `undefined` for a payload of another shape. */
  read(payload: unknown, wrapper: Members, reading: Reading, place: Place): unknown;
}

const matches = (value: unknown, pattern: RegExp): value is string => typeof value === 'string' && pattern.test(value);

/** The values under these keys, if the payload has no others. */
function fieldsOf(payload: unknown, ...keys: string[]): unknown[] {
  return isPlainObject(payload) && Object.keys(payload).length === keys.length ? keys.map((key) => payload[key]) : [];
}

/** A bare integer, whichever way the options have had it read. */
function integerOf(json: unknown): number {
  const isNumber = typeof json === 'number' || typeof json === 'bigint' || json instanceof JsonNumber;
  return isNumber && Number.isInteger(Number(json)) ? Number(json) : NaN;
}

function int64Of(text: unknown): bigint | undefined {
  const value = matches(text, /^[-+]?\d{1,19}$/) ? BigInt(text) : undefined;
  return value !== undefined && isInt64(value) ? value : undefined;
}

const REAL = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(e[-+]?\d+)?$/i;

function readDouble(text: unknown, _: Members, { call, bson }: Reading, place: Place): unknown {
  if (typeof text !== 'string') return undefined;
  checkDigits(text, call.limits.digits, place);
  const value = Number(text);
  if (!(Number.isFinite(value) ? REAL.test(text) : /^(NaN|-?Infinity)$/.test(text))) return undefined;
  // As a bare `1.0` comes from the parser, so that the decoder treats the two alike.
  const keepsSpelling = bson || call.options.numbers === 'text';
  return keepsSpelling && Number.isInteger(value) ? literalNumber(floatRepr(value)) : value;
}

/** The spelling that JSON has for a decimal such as `+.5` or `-inf`. */
function decimalLiteral(text: string): string | undefined {
  const [, sign, whole, fraction, exponent = ''] = REAL.exec(text) ?? [];
  const minus = text[0] === '-' ? '-' : '';
  if (sign === undefined)
    return /^[-+]?nan$/i.test(text) ? 'NaN' : /^[-+]?inf(inity)?$/i.test(text) ? `${minus}Infinity` : undefined;
  const literal = `${minus}${whole?.replace(/^0+/, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
  return fitsDecimal128(literal) ? literal : undefined;
}

function readDecimal128(text: unknown, _: Members, { call, bson }: Reading, place: Place): unknown {
  if (typeof text !== 'string') return undefined;
  checkDigits(text, call.limits.digits, place);
  const literal = isNumberText(text) && fitsDecimal128(text) ? text : decimalLiteral(text);
  return literal && (bson ? toDecimal128(literal, bson) : readDecimal(literal, call, place));
}

const ISO_TIME = /^\d{4}-\d\d-(\d\d)T(?:[01]\d|2[0-3]):\d\d(?::\d\d(?:\.\d{1,9})?)?(Z|[-+]\d\d(?::?\d\d)?)?$/;

function readIsoTime(text: string, wrapper: Members): unknown {
  const usual = parseDate(text);
  if (usual) return usual;
  const [, day, zone = ''] = ISO_TIME.exec(text) ?? [];
  // The engine would take 30 February for a day in March.
  if (!day || (day > '28' && new Date(text.slice(0, 10)).getUTCDate() !== Number(day))) return undefined;
  // pymongo writes an offset without its colon, and takes a time without one as UTC.
  const offset = zone.length > 1 ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}` : 'Z';
  const date = new Date(zone === offset ? text : text.slice(0, text.length - zone.length) + offset);
  if (Number.isNaN(date.getTime())) return undefined;
  return text.length > 24 && /\.\d{3}0*[1-9]/.test(text) ? wrapper : date;
}

function readDate(payload: unknown, wrapper: Members): unknown {
  if (typeof payload === 'string') return readIsoTime(payload, wrapper);
  const count = int64Of(isPlainObject(payload) ? fieldsOf(payload, '$numberLong')[0] : bareDigits(payload));
  if (count === undefined) return undefined;
  const date = new Date(Number(count));
  return Number.isNaN(date.getTime()) ? { $date: { $numberLong: String(count) } } : date;
}

/** Legacy files have a bare count, which some tools spell as `1.6e12`. */
function bareDigits(json: unknown): string {
  return String(typeof json === 'bigint' ? json : integerOf(json));
}

const UUID_SUBTYPE = 4;

function toUuid(bytes: Uint8Array): Uuid {
  return new Uuid(Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(''));
}

export function binaryPayload(bytes: Uint8Array, subtype: number): Members {
  return { base64: encodeBase64(bytes), subType: subtype.toString(16).padStart(2, '0') };
}

export function bytesOfUuid({ hex }: Uuid): Uint8Array {
  return Uint8Array.from({ length: 16 }, (_, index) => Number.parseInt(hex.slice(2 * index, 2 * index + 2), 16));
}

function readBinary(payload: unknown, wrapper: Members, { bson, budget }: Reading, place: Place): unknown {
  const [text, hex] = '$type' in wrapper ? [payload, wrapper.$type] : fieldsOf(payload, 'base64', 'subType');
  if (typeof text !== 'string' || !matches(hex, /^[\da-f]{1,2}$/i)) return undefined;
  const bytes = decodeBase64(text, budget, place);
  const subtype = Number.parseInt(hex, 16);
  if (subtype === UUID_SUBTYPE && bytes.length === 16) return bson ? new bson.UUID(bytes) : toUuid(bytes);
  if (bson) return new bson.Binary(bytes, subtype);
  return subtype === 0 ? bytes : { $binary: binaryPayload(bytes, subtype) };
}

function readUuid(text: unknown, _: Members, { bson }: Reading): unknown {
  if (!matches(text, /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i)) return undefined;
  return bson ? new bson.UUID(bytesOfUuid(new Uuid(text))) : new Uuid(text);
}

/** No RegExp is made: the server's patterns are another language, and the document must not choose what is compiled. */
function toRegularExpression([pattern, flags]: unknown[], { bson }: Reading): unknown {
  if (typeof pattern !== 'string' || pattern.includes('\0') || !matches(flags, /^[ilmsux]{0,6}$/)) return undefined;
  const options = [...flags].sort().join('');
  return bson ? new bson.BSONRegExp(pattern, options) : { $regularExpression: { pattern, options } };
}

function readTimestamp(payload: unknown, _: Members, { bson }: Reading): unknown {
  const [t = NaN, i = NaN] = fieldsOf(payload, 't', 'i').map(integerOf);
  if (t >>> 0 !== t || i >>> 0 !== i) return undefined;
  return bson ? new bson.Timestamp({ t, i }) : { $timestamp: { t, i } };
}

function readCode(code: unknown, wrapper: Members, { bson }: Reading): unknown {
  const { $scope: scope } = wrapper;
  if (typeof code !== 'string' || !(scope === undefined || isPlainObject(scope))) return undefined;
  return bson ? new bson.Code(code, scope as never) : wrapper;
}

function readDbPointer(payload: unknown, wrapper: Members): unknown {
  const [collection, id] = fieldsOf(payload, '$ref', '$id');
  return typeof collection === 'string' && isObjectIdText(fieldsOf(id, '$oid')[0]) ? wrapper : undefined;
}

function bound(key: string, name: 'MinKey' | 'MaxKey'): Wrapper {
  return {
    expected: '1',
    read: (one, _, { bson }) => (integerOf(one) !== 1 ? undefined : bson ? new bson[name]() : { [key]: 1 }),
  };
}

const WRAPPERS = new Map(
  Object.entries<Wrapper>({
    $oid: {
      expected: '24 hexadecimal digits',
      read: (hex, _, { bson }) => (isObjectIdText(hex) ? new (bson?.ObjectId ?? ObjectId)(hex) : undefined),
    },
    $numberInt: {
      expected: 'an int32 in a string',
      read: (text) => (matches(text, /^[-+]?\d{1,10}$/) && isInt32(Number(text)) ? Number(text) | 0 : undefined),
    },
    $numberLong: { expected: 'an int64 in a string', read: int64Of },
    $numberDouble: { expected: 'a double in a string', read: readDouble },
    $numberDecimal: { expected: 'a Decimal128 in a string', read: readDecimal128 },
    $date: { expected: 'an ISO 8601 time or a count of milliseconds', read: readDate },
    $binary: { expected: 'base64 and a subtype', companion: '$type', read: readBinary },
    $uuid: { expected: 'a UUID with hyphens', read: readUuid },
    $regularExpression: {
      expected: 'a pattern and options',
      read: (payload, _, reading) => toRegularExpression(fieldsOf(payload, 'pattern', 'options'), reading),
    },
    $regex: {
      expected: 'a pattern and options',
      companion: '$options',
      read: (pattern, { $options }, reading) => toRegularExpression([pattern, $options], reading),
    },
    $timestamp: { expected: 'two unsigned 32-bit integers, t and i,', read: readTimestamp },
    $code: { expected: 'a string, and an object as the scope,', companion: '$scope', read: readCode },
    $minKey: bound('$minKey', 'MinKey'),
    $maxKey: bound('$maxKey', 'MaxKey'),
    $symbol: {
      expected: 'a string',
      read: (text, wrapper, { bson }) =>
        typeof text !== 'string' ? undefined : bson ? new bson.BSONSymbol(text) : wrapper,
    },
    $undefined: { expected: 'true', read: (payload, wrapper) => (payload === true ? wrapper : undefined) },
    $dbPointer: { expected: '$ref and $id', read: readDbPointer },
  }),
);

/** Whether an object with this key may be a wrapper. Other keys with a `$`, such as `$gt` and `$ref`, are data. */
export const isWrapperKey = (key: string): boolean => key.charCodeAt(0) === 0x24 && WRAPPERS.has(key);

/** The key that makes an object a wrapper, if it has one. Without `$options`, `$regex` is a query operator. */
export function wrapperKeyOf(object: Members): string | undefined {
  for (const key in object) {
    if (!isWrapperKey(key)) continue;
    if (key !== '$regex') return key;
    const [pattern, options] = fieldsOf(object, key, '$options');
    if (typeof pattern === 'string' && typeof options === 'string') return key;
  }
  return undefined;
}

export function readWrapper(wrapper: Members, key: string, reading: Reading, place: Place): unknown {
  const { expected, companion, read } = WRAPPERS.get(key) as Wrapper;
  for (const other in wrapper) {
    if (other !== key && other !== companion && Object.hasOwn(wrapper, other))
      throw malformed(`Found ${excerpt(other)} beside ${key}`, place);
  }
  const value = read(wrapper[key], wrapper, reading, place);
  if (value === undefined) throw malformed(`Expected ${expected} in ${key}`, place);
  return value;
}
