import * as bson from 'bson';
import fc from 'fast-check';

const text = fc.string({ unit: 'grapheme' }).map((string) => string.replaceAll('\0', ''));
const key = text.map((string) => `k${string}`);
const bytes = (length?: number) => fc.uint8Array({ minLength: length, maxLength: length });
const uint32 = fc.integer({ min: 0, max: 2 ** 32 - 1 });
const digits = fc.oneof(
  fc.bigInt(-99_999n, 99_999n),
  fc.bigInt(-(10n ** 16n), 10n ** 16n),
  fc.bigInt(1n - 10n ** 34n, 10n ** 34n - 1n),
);
const exponent = fc.oneof(fc.integer({ min: -8, max: 1 }), fc.integer({ min: -6176, max: 6111 }));

export const bsonLong = fc
  .oneof(fc.integer().map(BigInt), fc.maxSafeInteger().map(BigInt), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n))
  .map((value) => bson.Long.fromBigInt(value));

const scalar = fc.oneof(
  fc.constantFrom(
    null,
    true,
    new bson.MinKey(),
    new bson.MaxKey(),
    new bson.Decimal128('-Infinity'),
    new bson.Decimal128('-0.00'),
  ),
  text,
  bsonLong,
  fc.integer().map((value) => new bson.Int32(value)),
  fc.oneof(fc.double(), fc.integer()).map((value) => new bson.Double(value)),
  fc.tuple(digits, exponent).map((parts) => new bson.Decimal128(parts.join('E'))),
  bytes(12).map((id) => new bson.ObjectId(id)),
  bytes(16).map((id) => new bson.UUID(id)),
  fc.tuple(bytes(), fc.constantFrom(0, 1, 5, 128, 255)).map(([data, subtype]) => new bson.Binary(data, subtype)),
  fc.date({ noInvalidDate: true }),
  fc.date({ noInvalidDate: true, min: new Date(-1e12), max: new Date(4e12) }),
  fc.record({ t: uint32, i: uint32 }).map((parts) => new bson.Timestamp(parts)),
  fc.tuple(text, fc.subarray([...'imsux'])).map(([pattern, flags]) => new bson.BSONRegExp(pattern, flags.join(''))),
  text.map((code) => new bson.Code(`f(${code})`)),
);

/** Documents with every BSON type that is not deprecated, as values of the `bson` package. */
export const bsonDocument = fc.letrec((tie) => ({
  document: fc.dictionary(key, tie('value'), { maxKeys: 6, noNullPrototype: true }),
  value: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: scalar, weight: 6 },
    fc.array(tie('value'), { maxLength: 4 }),
    tie('document'),
    tie('document').map((scope) => new bson.Code('f()', scope)),
  ),
})).document;
