import { JsonError, JsonNumber } from '../../index.js';
import { type ByteBudget, type DialectCall, decodeBase64, excerpt, malformed, type Place } from '../../kit/index.js';
import { checkDigits } from '../common/numbers/digits.js';
import { timeReaders, UNCHANGED } from './read-times.js';

export interface Reading {
  readonly call: DialectCall;
  readonly budget: ByteBudget;
}

/** Gives `undefined` for text that is not of its datatype. */
type LiteralReader = (text: string, place: Place, reading: Reading) => unknown;

const DOUBLE = /^(?:[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|INF)|NaN)$/;
const BOOLEANS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }));

let readers: Map<string, LiteralReader> | undefined;

/** The value of a literal, by its datatype's local name; `UNCHANGED` if it stays a value object. */
export function readLiteral(datatype: string, text: string, place: Place, reading: Reading): unknown {
  readers ??= createReaders();
  const read = readers.get(datatype);
  if (!read) return UNCHANGED;
  const problem = (): string => `${excerpt(text)} is no valid xsd:${datatype}`;
  let value: unknown;
  try {
    value = read(text.trim(), place, reading);
  } catch (cause) {
    throw cause instanceof JsonError ? cause : malformed(`${problem()} (${(cause as Error).message})`, place);
  }
  if (value === undefined) throw malformed(problem(), place);
  return value;
}

function createReaders(): Map<string, LiteralReader> {
  const signed = (bits: bigint): LiteralReader => integerReader(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
  const unsigned = (bits: bigint): LiteralReader => integerReader(0n, 2n ** bits - 1n);
  return new Map(
    Object.entries<LiteralReader>({
      ...timeReaders(),
      integer: integerReader(-Infinity, Infinity),
      nonNegativeInteger: integerReader(0, Infinity),
      positiveInteger: integerReader(1, Infinity),
      nonPositiveInteger: integerReader(-Infinity, 0),
      negativeInteger: integerReader(-Infinity, -1),
      long: signed(64n),
      int: signed(32n),
      short: signed(16n),
      byte: signed(8n),
      unsignedLong: unsigned(64n),
      unsignedInt: unsigned(32n),
      unsignedShort: unsigned(16n),
      unsignedByte: unsigned(8n),
      decimal: readDecimal,
      double: readDouble,
      float: readDouble,
      boolean: (text) => BOOLEANS.get(text),
      base64Binary: (text, place, { budget }) => decodeBase64(text.replace(/[ \t\r\n]/g, ''), budget, place),
      hexBinary: readHex,
      // A relative reference is no URL, and `URL` respells some that are.
      anyURI: (text) => (URL.canParse(text) && new URL(text).href === text ? new URL(text) : UNCHANGED),
    }),
  );
}

/** The datatype chooses between number and bigint, never the size of one value. */
function integerReader(least: number | bigint, most: number | bigint): LiteralReader {
  const fitsNumber = least > Number.MIN_SAFE_INTEGER && most < Number.MAX_SAFE_INTEGER;
  return (text, place, { call }) => {
    checkDigits(text, call.limits.digits, place);
    if (!/^[+-]?\d+$/.test(text)) return undefined;
    const value = BigInt(text);
    if (value < least || value > most) return undefined;
    return fitsNumber ? Number(value) : value;
  };
}

function readDecimal(text: string, place: Place, { call }: Reading): unknown {
  checkDigits(text, call.limits.digits, place);
  const [, sign, whole = '', fraction = ''] = /^([+-]?)(\d*)(?:\.(\d*))?$/.exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  const literal = (sign === '-' ? '-' : '') + (whole.replace(/^0+/, '') || '0') + (fraction && `.${fraction}`);
  const type = call.types.find(({ decimal, decode }) => decimal && decode);
  return type ? type.decode?.(literal, place) : new JsonNumber(literal);
}

function readDouble(text: string): number | undefined {
  return DOUBLE.test(text) ? Number(text.replace('INF', 'Infinity')) : undefined;
}

function readHex(text: string, place: Place, { budget }: Reading): Uint8Array | undefined {
  if (text.length % 2 || /[^\da-f]/i.test(text)) return undefined;
  budget.spend(text.length / 2, place);
  return new Uint8Array(text.length / 2).map((_, index) => Number.parseInt(text.slice(2 * index, 2 * index + 2), 16));
}
