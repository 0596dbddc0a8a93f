import { Complex, NDArray } from '../../arrays/index.js';
import { type DialectCall, decodeTree, decodingFailure, type Members, malformed, type Place } from '../../kit/index.js';
import { readDecimal } from '../common/numbers/decimals.js';
import { restoreDouble } from '../common/numbers/digits.js';
import { Fraction } from '../common/python/values.js';

export interface MathjsOptions {
  /** For reading: math.js or an instance of it, whose own classes are then built. */
  math?: { reviver(key: string, value: never): unknown };
}

/** The `datatype` that a DenseMatrix was read with, so that it goes back with it. */
export const datatypes: WeakMap<NDArray, string> = new WeakMap();

function readInteger(value: unknown, call: DialectCall, place: Place): bigint {
  const text = typeof value === 'object' ? '' : String(value);
  if (!/^-?\d+$/.test(text)) throw malformed('Expected the digits of an integer', place);
  // This holds it to `limits.digits`.
  readDecimal(text.replace(/^(-?)0+(?=\d)/, '$1'), { ...call, types: [] }, place);
  return BigInt(text);
}

function readMatrix({ data, size, datatype }: Members, place: Place): NDArray {
  const cells = NDArray.fromList(data, 'object', { shape: NDArray.checkShape(size) });
  const values = cells.data as unknown[];
  if (values.some(Array.isArray)) throw malformed('The data of a DenseMatrix nests deeper than its size', place);
  const all = (test: (value: unknown) => boolean): boolean => values.every(test);
  const isPacked =
    all((value) => typeof value === 'number' || value instanceof Complex) ||
    all((value) => typeof value === 'boolean') ||
    all((value) => typeof value === 'bigint');
  const array = isPacked ? new NDArray(values, cells.shape) : cells;
  if (typeof datatype === 'string') datatypes.set(array, datatype);
  return array;
}

/** The members that must be lists or present, for the forms that stay plain objects without `math`. */
function checked(lists: readonly string[], others: readonly string[]): Reader {
  return (object, place) => {
    const missing = lists.find((key) => !Array.isArray(object[key])) ?? others.find((key) => object[key] === undefined);
    if (missing) throw malformed(`Expected ${missing} in a ${object.mathjs}`, place);
    return object;
  };
}

type Reader = (object: Members, place: Place, call: DialectCall) => unknown;

/** Only data. The nodes of expressions, which math.js would also revive, are left as plain objects. */
const READERS = new Map<unknown, Reader>(
  Object.entries<Reader>({
    number({ value }, place) {
      if (value === 'NaN' || value === 'Infinity' || value === '-Infinity') return Number(value);
      throw malformed('Expected NaN, Infinity or -Infinity in a number', place);
    },
    bigint: ({ value }, place, call) => readInteger(value, call, place),
    Complex: ({ re, im }) => Complex.from([re, im]),
    BigNumber: ({ value }, place, call) => readDecimal(value, call, place),
    Fraction: ({ n, d }, place, call) => new Fraction(readInteger(n, call, place), readInteger(d, call, place)),
    DenseMatrix: readMatrix,
    SparseMatrix: checked(['index', 'ptr', 'size'], []),
    Unit: checked([], ['value']),
    Range: checked([], ['start', 'end']),
  }),
);

/** math.js writes a double such as 1e20 in full, and gives bigints a tag. */
function restoreDoubles(container: Members): undefined {
  for (const key of Array.isArray(container) ? container.keys() : Object.keys(container)) {
    if (typeof container[key] === 'bigint') container[key] = restoreDouble(container[key]);
  }
}

export function decode(json: unknown, call: DialectCall<MathjsOptions>, root: Place): unknown {
  const { math } = call.options;
  return decodeTree(restoreDouble(json), call, root, {
    enter: (container) => restoreDoubles(container as Members),
    object(object, place) {
      const read = READERS.get(object.mathjs);
      if (!read) return object;
      try {
        const value = read(object, place, call);
        return math && typeof value === 'object' ? math.reviver('', object as never) : value;
      } catch (cause) {
        throw decodingFailure(object.mathjs as string, cause, place);
      }
    },
  });
}
