import { Complex, NDArray } from '../../arrays/index.js';
import {
  type DialectCall,
  decodeTree,
  decodingFailure,
  kindOf,
  type Members,
  malformed,
  type Place,
} from '../../kit/index.js';
import { readDecimal } from '../common/numbers/decimals.js';
import { checkDigits, restoreDouble } from '../common/numbers/digits.js';
import { Fraction } from '../common/python/values.js';

export interface MathjsOptions {
  /** For reading: math.js or an instance of it, whose own classes are then built. */
  math?: { reviver(key: string, value: never): unknown };
}

/** What a DenseMatrix had that an NDArray has no room for, so that it goes back with it. */
interface Origin {
  readonly datatype: string | undefined;
  /** For a matrix of complex numbers: the cells as they were read, some of which may be real. */
  readonly cells: readonly unknown[] | undefined;
}

export const origins: WeakMap<NDArray, Origin> = new WeakMap();

/** Enough for any unit of physics. math.js raises exact values to these powers. */
const MOST_POWERS = 100;

function readInteger(value: unknown, call: DialectCall, place: Place): bigint {
  const text = typeof value === 'object' && kindOf(value) !== 'json-number' ? '' : String(value);
  checkDigits(text, call.limits.digits, place);
  if (!/^-?\d+$/.test(text)) throw malformed('Expected the digits of an integer', place);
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
  origins.set(array, {
    datatype: typeof datatype === 'string' ? datatype : undefined,
    cells: array.type.kind === 'c' ? values : undefined,
  });
  return array;
}

/** Its parts must agree, since math.js takes them unchecked and loops as far as they say. */
function checkSparse(object: Members, place: Place): Members {
  const { values, index, ptr, size } = object;
  if (!Array.isArray(index) || !Array.isArray(ptr) || !Array.isArray(size))
    throw malformed('Expected the lists index, ptr and size in a SparseMatrix', place);
  const [rows = 0, columns = 0] = NDArray.checkShape(size);
  const isBelow = (count: unknown, end: number): boolean =>
    Number.isInteger(toNumber(count)) && toNumber(count) >= 0 && toNumber(count) < end;
  const isSound =
    size.length === 2 &&
    ptr.length > columns &&
    (!values || (Array.isArray(values) && values.length === index.length)) &&
    index.every((row) => isBelow(row, rows)) &&
    ptr.every((start, column) =>
      isBelow(start, (column + 1 < ptr.length ? toNumber(ptr[column + 1]) : index.length) + 1),
    );
  if (!isSound) throw malformed('The values, index and ptr of a SparseMatrix do not fit its size', place);
  return object;
}

const toNumber = (value: unknown): number =>
  typeof value === 'number' || kindOf(value) === 'json-number' ? Number(value) : NaN;

function checkUnit(object: Members, place: Place, { options }: DialectCall<MathjsOptions>): Members {
  const { value, unit } = object;
  if (value === undefined && typeof unit !== 'string') throw malformed('Expected value or unit in a Unit', place);
  const factors = options.math && typeof unit === 'string' ? unit.match(/\^[\s(+-]*[\d.]+(e[+-]?\d+)?|[a-z]+/gi) : [];
  const powers = factors?.reduce(
    (sum, factor) => sum + (factor[0] === '^' ? Number(factor.replace(/^\D*?(?=[\d.])/, '')) : 1),
    0,
  );
  if (!((powers ?? 0) <= MOST_POWERS))
    throw malformed(`The powers of a Unit add up to more than ${MOST_POWERS}`, place);
  return object;
}

function checkRange(object: Members, place: Place): Members {
  if (object.start === undefined || object.end === undefined)
    throw malformed('Expected start and end in a Range', place);
  return object;
}

type Reader = (object: Members, place: Place, call: DialectCall<MathjsOptions>) => unknown;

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
    SparseMatrix: checkSparse,
    Unit: checkUnit,
    Range: checkRange,
  }),
);

/** math.js writes a double such as 1e20 in full, and gives bigints a tag. */
function restoreDoubles(container: Members): void {
  for (const key of Array.isArray(container) ? container.keys() : Object.keys(container)) {
    if (typeof container[key] === 'bigint') container[key] = restoreDouble(container[key]);
  }
}

export function decode(json: unknown, call: DialectCall<MathjsOptions>, root: Place): unknown {
  const { math, parseInt } = call.options;
  // The bigints of a `parseInt` hook stay, but for those inside math.js' own forms, which need numbers.
  const inForms = new WeakSet<Place>();
  return decodeTree(parseInt ? json : restoreDouble(json), call, root, {
    enter(container, place) {
      if (parseInt && (READERS.has((container as Members).mathjs) || inForms.has(place.parent as Place)))
        inForms.add(place);
      if (!parseInt || inForms.has(place)) restoreDoubles(container as Members);
    },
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
