import { kindOf } from '../../codec/kinds.js';
import type { HookContext } from '../../codec/place.js';
import { toJson } from '../../codec/symbols.js';
import { JsonError } from '../../text/errors/error.js';
import { Complex } from '../complex.js';
import { Dtype } from '../dtypes/dtype.js';
import { describe, invalid } from '../errors.js';
import { jsonElements, NDArray } from '../ndarray.js';
import { isList } from '../shape.js';
import { dtypeOfTypedArray, integerDtype } from '../storage/infer.js';

type Scalar = string | number | bigint | boolean | null;

/** The name of a column. As in pandas it need not be text, and has several parts under a MultiIndex. */
export type Label = Scalar | readonly Scalar[];

/** The cells of a column: a list, a typed array or an NDArray of rank 1. */
export type Cells = ArrayLike<unknown> | NDArray;

export interface CategoryOptions {
  /** For the dtype `category`: all the values that a cell may have. By default those that occur. */
  categories?: readonly unknown[] | undefined;
  /** For the dtype `category`: whether the order of `categories` ranks them. */
  ordered?: boolean | undefined;
}

const ZONED = /^datetime64\[(s|ms|us|ns), ([^\]]+)\]$/;

/** The NumPy dtype behind one of pandas' nullable ones. */
export function nullableBase(dtype: string): string | undefined {
  return /^(U?Int(8|16|32|64)|Float(32|64)|boolean)$/.test(dtype) ? dtype.toLowerCase().replace('ean', '') : undefined;
}

export function nullableOf(dtype: string): string {
  return dtype === 'bool' ? 'boolean' : dtype.replace(/^(ui|i|f)/, (start) => start.toUpperCase());
}

/**
 * A named list of cells with a dtype: one of NumPy's, or one of pandas' own (`Int64`, `Float64`, `boolean`, `str`,
 * `string`, `category`, `datetime64[ns, Europe/Paris]`).
 *
 * @example new Column('id', [1, null]).dtype // Int64
 */
export class Column {
  /** `null` if it has none. */
  readonly name: Label;
  /** As pandas prints it, such as `'float64'` or `'Int64'`. */
  readonly dtype: string;
  /** Of rank 1. Zoned times are in UTC, and pandas' other dtypes are kept as `object`. */
  readonly values: NDArray;
  /** The zone of a zoned time. */
  readonly zone: string | undefined;
  /** For the dtype `category`: all the values that a cell may have. */
  readonly categories: readonly unknown[] | undefined;
  /** Whether the order of `categories` ranks them. */
  readonly ordered: boolean;

  constructor(name: Label, cells: Cells, dtype?: string, { categories, ordered = false }: CategoryOptions = {}) {
    if (![name].flat().every((part) => part === null || /^(string|number|bigint|boolean)$/.test(typeof part)))
      throw invalid(`The name of a column is ${describe(name)}`, 'Give a string or a number.');
    if (cells instanceof NDArray ? cells.shape.length !== 1 : !isList(cells))
      throw invalid(`The cells of the column ${describe(name)} are no flat list`);
    const wanted = dtype ?? (cells instanceof NDArray ? cells.dtype : (dtypeOfTypedArray(cells) ?? inferDtype(cells)));
    const [, unit, zone] = ZONED.exec(wanted) ?? [];
    const isText = wanted === 'str' || wanted === 'string';
    const isOwn = wanted === 'category' || isText || nullableBase(wanted) !== undefined;
    this.name = name;
    const unify = dateUnifier();
    const listed = wanted === 'category' ? categories?.map(unify) : undefined;
    const given = wanted === 'category' ? Array.from(cells instanceof NDArray ? cells.flat() : cells, unify) : cells;
    this.values = store(name, given, isOwn ? 'object' : unit ? `datetime64[${unit}]` : wanted, nullableBase(wanted));
    this.dtype = isOwn || zone ? wanted : this.values.dtype;
    this.zone = zone;
    this.ordered = ordered;

    const present = isText || wanted === 'category' ? this.values.flat().filter((cell) => cell !== null) : [];
    this.categories = wanted === 'category' ? (listed ?? [...new Set(present)]) : undefined;
    const allowed = new Set(this.categories);
    const stray = present.find((cell) => (isText ? typeof cell !== 'string' : isStray(cell, allowed)));
    if (stray !== undefined) throw invalid(`The ${wanted} column ${describe(name)} cannot hold ${describe(stray)}`);
  }

  /** The number of cells. */
  get length(): number {
    return this.values.size;
  }

  /**
   * The cells as in `NDArray.toList`, but for two things. 64-bit integers are numbers if all of them are exact as
   * such. Zoned times are Dates if their unit is `ms`, and else text that ends in `Z`.
   */
  toList(): unknown[] {
    const cells = this.values.flat();
    if (this.zone) {
      const isDate = this.values.type.unit?.name === 'ms';
      return cells.map((text, row) => text && (isDate ? new Date(Number(this.values.data[row])) : `${text}Z`));
    }
    const isNarrow = /^u?int64$/i.test(this.dtype) && cells.every((cell) => Number.isSafeInteger(Number(cell)));
    return isNarrow ? cells.map((cell) => (cell === null ? null : Number(cell))) : cells;
  }

  /** The cells as they stand in JSON. */
  toJSON(): unknown[] {
    return this[toJson]();
  }

  /** The same for the writer, to which whole floats stay floats. */
  [toJson](context?: HookContext): unknown[] {
    const type = Dtype.from(nullableBase(this.dtype) ?? this.values.type);
    if (!/[fcSV]/.test(type.kind)) return this.toList();
    const convert = jsonElements(context);
    return type.fields
      ? this.values.flat(convert)
      : this.toList().map((cell) => (cell === null ? null : convert(cell, type)));
  }
}

/** Gives the first Date that it saw for each instant, so that equal ones are one category. */
function dateUnifier(): (cell: unknown) => unknown {
  const dates = new Map<number, unknown>();
  return (cell) => {
    if (kindOf(cell) !== 'date') return cell;
    const time = Number(cell);
    if (!dates.has(time)) dates.set(time, cell);
    return dates.get(time);
  };
}

/** Objects have no equality to go by. */
function isStray(cell: unknown, categories: ReadonlySet<unknown>): boolean {
  return typeof cell !== 'object' && !categories.has(cell);
}

function store(name: Label, cells: Cells, dtype: string, base: string | undefined): NDArray {
  const isKept = cells instanceof NDArray && cells.dtype === dtype;
  if (isKept && !base) return cells;
  const unit = cells instanceof NDArray && cells.type.kind === 'm' && /^timedelta64\[(\w+)\]$/.exec(dtype)?.[1];
  if (unit) return (cells as NDArray).withUnit(unit);
  const given = cells instanceof NDArray ? cells.flat() : cells;
  const list = Array.isArray(given) && given.includes(undefined) ? Array.from(given, (cell) => cell ?? null) : given;
  try {
    return new NDArray(base ? withNulls(Array.from(list), base) : list, undefined, dtype);
  } catch (cause) {
    const { code, problem, remedy } = cause as JsonError;
    throw cause instanceof JsonError
      ? new JsonError(code, `${problem} in the column ${describe(name)}`, { remedy })
      : cause;
  }
}

/** The cells as the dtype holds them, and their nulls. */
function withNulls(cells: readonly unknown[], dtype: string): unknown[] {
  const pack = (list: readonly unknown[]): unknown[] => new NDArray(list, undefined, dtype).flat();
  let packed: unknown[];
  try {
    packed = pack(cells.filter((cell) => cell !== null));
  } catch {
    // Leaving the nulls out is quicker, but the error must count them to name the row.
    packed = pack(cells.map((cell) => cell ?? 0));
  }
  let next = 0;
  return cells.map((cell) => (cell === null ? null : packed[next++]));
}

/** The dtype that gives these cells back, with their nulls. */
function inferDtype(cells: ArrayLike<unknown>): string {
  const present = Array.from(cells).filter((cell) => cell !== null && cell !== undefined);
  const hasNulls = present.length < cells.length;
  const all = (test: (cell: unknown) => boolean): boolean => present.length > 0 && present.every(test);
  if (all((cell) => kindOf(cell) === 'date')) return 'datetime64[ms, UTC]';
  if (!hasNulls && all((cell) => cell instanceof Complex)) return 'complex128';
  const dtype =
    (present.length > 0 && integerDtype(present)) ||
    (all((cell) => typeof cell === 'number') && 'float64') ||
    (all((cell) => typeof cell === 'boolean') && 'bool');
  return dtype ? (hasNulls ? nullableOf(dtype) : dtype) : 'object';
}
