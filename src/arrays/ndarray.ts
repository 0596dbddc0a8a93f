import type { HookContext } from '../codec/place.js';
import { toJson } from '../codec/symbols.js';
import { tagOf } from '../text/engine.js';
import { checkOptions } from '../text/errors/check-options.js';
import { shortestFloat32 } from '../text/numbers/float-format.js';
import { Complex } from './complex.js';
import { Dtype, type DtypeLike } from './dtypes/dtype.js';
import type { ByteOrder } from './dtypes/spellings.js';
import type { DtypeName, InferredDtype, NameIn, NameOf, StorageOf, TypedArray } from './dtypes/static-types.js';
import { convertCount, type TimeUnit } from './dtypes/times.js';
import { describe, invalid, refuseTransformer, shortName } from './errors.js';
import { fromHalf, keepFloat } from './numbers.js';
import { checkShape, isList, joinRows, type List, nest, rowsOf, sizeOf, spellShape } from './shape.js';
import { dtypeFor, dtypeOfRows, inferShape } from './storage/infer.js';
import { pack, packDoubles } from './storage/pack.js';
import {
  bytesOf,
  checkBytes,
  checkHasBytes,
  checkView,
  fortranView,
  gather,
  reorder,
  storageClass,
  storageOver,
  widthOf,
} from './storage/typed-arrays.js';
import { elementReader, fieldStorage, readRange, toText } from './storage/unpack.js';

/** `'C'` is row-major and `'F'`, for Fortran, column-major. */
export type Order = 'C' | 'F';

export interface LayoutOptions {
  /** With `'F'`, `data` is column-major. */
  order?: Order;
}

export interface ListOptions {
  /** The shape that the lists must have. It also says what empty lists cannot, such as `[0, 3]`. */
  shape?: readonly number[] | undefined;
  /** Whether the innermost lists are complex numbers as `[re, im]`. */
  pairs?: boolean;
  /** The layout to record for the array. The lists are in row order either way. */
  order?: Order;
}

export interface BytesOptions {
  /** The layout of the bytes; `'C'` by default. */
  order?: Order;
  /** Wins over the byte order that the dtype spells. */
  byteOrder?: ByteOrder | undefined;
}

export interface ViewOptions extends BytesOptions {
  /** For a view into the bytes: the distance between neighbours on each axis, in bytes. */
  strides?: readonly number[];
  /** Where the first element begins in the bytes. */
  offset?: number;
}

const OTHER_WAYS = 'Give a typed array or a flat list, or use NDArray.fromList or NDArray.fromBytes.';
const ORDER = { order: ['C', 'F'] };

/** What TypeScript infers for an array. Write `NDArray` in your own types. */
export class NDArrayOf<Known = InferredDtype<string>> {
  /** The elements, always row-major and in the host's byte order. A plain array only for the dtype `object`. */
  readonly data: StorageOf<NameIn<Known>>;
  /** The length of each axis; `[]` for a single value. */
  readonly shape: readonly number[];
  /** NumPy's name, such as `'float64'`, `'datetime64[ms]'` or `'<U8'`. */
  readonly dtype: NameIn<Known>;
  /** The dtype in full, with the byte order that it is written in. */
  readonly type: Dtype;
  /** The layout that it came in, which formats that record one give back. */
  readonly order: Order;

  constructor(data: ArrayLike<unknown>, shape?: readonly number[], dtype?: DtypeLike, options: LayoutOptions = {}) {
    checkOptions(options, ORDER, 'NDArray');
    if (!isList(data)) throw invalid(`The data of an NDArray is ${describe(data)}`, OTHER_WAYS);
    const type = dtypeFor(data, dtype);
    const isStorage = isStorageOf(data, type);
    const count = isStorage ? data.length / widthOf(type) : data.length;
    this.shape = checkShape(shape ?? [Math.floor(count)]);
    // Floats of another width, or in a plain array, may still be the parts of complex numbers in turn.
    const isParts = type.kind === 'c' && !isStorage && count === 2 * sizeOf(this.shape);
    if (count !== sizeOf(this.shape) && !isParts)
      throw invalid(
        `The shape ${spellShape(this.shape)} needs ${sizeOf(this.shape)} elements, but there are ${count}`,
        isList(data[0]) ? OTHER_WAYS : undefined,
      );

    let stored: TypedArray | unknown[];
    if (isStorage) stored = asStorage(data as TypedArray, type);
    else if (isParts) stored = pack(data, Dtype.from(`f${type.itemSize / 2}`), [...this.shape, 2]);
    else stored = pack(data, type, this.shape);
    const isFortran = options.order === 'F' && this.shape.length > 1;
    this.data = (isFortran ? transposed(stored, this.shape, type) : stored) as StorageOf<NameIn<Known>>;
    this.dtype = type.name as NameIn<Known>;
    this.type = type;
    this.order = isFortran ? 'F' : 'C';
  }

  /**
   * From nested lists, or from one value for rank 0.
   *
   * @example NDArray.fromList([[1, 2], [3, 4]], 'int8')
   */
  static fromList<Name extends DtypeName>(
    list: unknown,
    dtype: Name,
    options?: ListOptions,
  ): NDArrayOf<InferredDtype<Name>>;
  /** From nested lists, or from one value for rank 0. Without a dtype, it is the one that the values suggest. */
  static fromList(list: unknown, dtype?: DtypeLike, options?: ListOptions): NDArray;
  static fromList(list: unknown, dtype?: DtypeLike, options: ListOptions = {}): NDArray {
    const type = dtype === undefined ? (options.pairs ? Dtype.from('complex128') : undefined) : Dtype.from(dtype);
    const shape = checkShape(options.shape ?? inferShape(list, type, options.pairs === true));
    const rows = rowsOf(list, shape);
    const { order = 'C' } = options;
    const isDoubles = type ? type.name === 'float64' : Array.isArray(rows[0]) && typeof rows[0][0] === 'number';
    const doubles = isDoubles && packDoubles(rows, sizeOf(shape));
    if (doubles) return new NDArray(doubles, shape, type).withOrder(order);
    const values = joinRows(rows);
    const full = dtypeFor(values, type ?? dtypeOfRows(rows));
    return new NDArray(pack(values, full, shape), shape, full).withOrder(order);
  }

  /** From raw bytes, which it shares where their alignment, order and layout allow. */
  static fromBytes<Name extends DtypeName>(
    bytes: Uint8Array,
    shape: readonly number[],
    dtype: Name,
    options?: ViewOptions,
  ): NDArrayOf<InferredDtype<Name>>;
  /** From raw bytes, which it shares where their alignment, order and layout allow. */
  static fromBytes(bytes: Uint8Array, shape: readonly number[], dtype: DtypeLike, options?: ViewOptions): NDArray;
  static fromBytes(bytes: Uint8Array, shape: readonly number[], dtype: DtypeLike, options: ViewOptions = {}): NDArray {
    const { order = 'C', byteOrder, strides, offset = 0 } = options;
    checkBytes(bytes);
    const type = Dtype.from(dtype, byteOrder);
    const lengths = checkShape(shape);
    const needed = sizeOf(lengths) * type.itemSize;
    checkHasBytes(type);
    if (strides) {
      const view = { shape: lengths, strides, offset };
      checkView(view, type.itemSize, bytes.length);
      const own = gather(bytes, view, type.itemSize, new Uint8Array(needed));
      return NDArray.fromBytes(own, lengths, type).withOrder(order);
    }
    const own = options.offset === undefined ? bytes : bytes.subarray(offset, offset + needed);
    if (own.length !== needed || offset < 0)
      throw invalid(
        `The shape ${spellShape(lengths)} of ${shortName(type)} needs ${needed} bytes, but there are ${own.length}`,
      );
    return new NDArray(storageOver(own, type), lengths, type, { order });
  }

  /** A shape from a document, as numbers. Throws if it is none. */
  static checkShape(shape: unknown): number[] {
    return checkShape(shape);
  }

  /** The number of elements. */
  get size(): number {
    return sizeOf(this.shape);
  }

  /** The same elements, with another layout on record. Below rank 2 there is only one. */
  withOrder(order: Order): NDArrayOf<Known> {
    if (order === this.order) return this;
    checkOptions({ order }, ORDER, 'NDArray');
    if (this.shape.length < 2) return this;
    return Object.assign(new NDArrayOf<Known>(this.data, this.shape, this.type), { order });
  }

  /** The same datetimes or timedeltas in another unit, such as `'us'`. Throws if one is not exact in it. */
  withUnit(unit: string): NDArray {
    const { kind, unit: from } = this.type;
    const type = Dtype.from(`${kind}8[${unit}]`);
    const counts = Array.from(this.data as BigInt64Array, (count) => {
      const converted = convertCount(count, kind === 'm', from, type.unit as TimeUnit);
      if (converted !== undefined) return converted;
      throw invalid(`The dtype ${type} cannot hold ${count} of ${this.dtype}`, 'Choose a finer unit.');
    });
    return new NDArray(counts, this.shape, type);
  }

  /** Row-major and in the byte order of `type`, unless told otherwise. It shares `data` where it can. */
  toBytes({ order, byteOrder }: BytesOptions = {}): Uint8Array {
    const { type, shape } = this;
    if (order) checkOptions({ order }, ORDER, 'NDArray');
    checkHasBytes(type);
    const data = order === 'F' ? transposed(this.data, shape.toReversed(), type) : this.data;
    return reorder(bytesOf(data as TypedArray), Dtype.from(type, byteOrder));
  }

  /**
   * Nested lists, or the one value for rank 0. 64-bit integers and timedeltas are bigints, datetimes ISO text, NaT
   * null, bytes a `Uint8Array` and records objects. `convert` may replace each element, and each field's.
   */
  toList(convert?: (element: unknown, type: Dtype) => unknown): unknown {
    const read = elementReader(this.data, this.type, convert);
    return nest(this.shape, (start, end) => readRange(read, start, end));
  }

  /** The elements of `toList` in one flat list. */
  flat(convert?: (element: unknown, type: Dtype) => unknown): unknown[] {
    return readRange(elementReader(this.data, this.type, convert), 0, this.size);
  }

  /** One field of an array of records. */
  field(name: string): NDArray {
    const field = this.type.fields?.find((candidate) => candidate.name === name);
    if (!field) throw invalid(`The dtype ${shortName(this.dtype)} has no field ${describe(name)}`);
    const data = fieldStorage(this.data as Uint8Array, this.type.itemSize, field);
    return new NDArray(data, [...this.shape, ...field.shape], field.type);
  }

  /** Nested lists as they stand in JSON. */
  toJSON(): unknown {
    return this.toList(toJsonElement);
  }

  /** Rows of numbers are typed arrays, which the writer knows for floats and writes in runs. */
  [toJson](context?: HookContext): unknown {
    refuseTransformer(context, 'an NDArray');
    const { dtype, shape } = this;
    if (shape.length === 0 || this.size === 0 || !'iuf'.includes(this.type.kind))
      return this.toJSON === NDArrayOf.prototype.toJSON ? this.toList(jsonElements(context)) : this.toJSON();
    let data = this.data as TypedArray;
    if (dtype === 'float16') data = Float32Array.from(data as Uint16Array, fromHalf);
    // Dialects take a Uint8Array for bytes.
    if (dtype === 'uint8') data = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
    return nest(shape, (start, end) => data.subarray(start, end));
  }
}

/** A class's own constructor could not tell TypeScript a dtype by a typed array. */
export interface NDArrayConstructor extends Pick<typeof NDArrayOf, 'fromList' | 'fromBytes' | 'checkShape'> {
  readonly prototype: NDArray;
  /** Over a typed array, which is shared and gives the dtype. Without a shape it has one axis. */
  new <Data extends TypedArray>(
    data: Data,
    shape?: readonly number[],
    dtype?: undefined,
    options?: LayoutOptions,
  ): NDArrayOf<InferredDtype<NameOf<Data>>>;
  /** From a flat list of values. A typed array of the dtype's storage class is shared, not copied. */
  new <Name extends DtypeName>(
    data: ArrayLike<unknown>,
    shape: readonly number[] | undefined,
    dtype: Name,
    options?: LayoutOptions,
  ): NDArrayOf<InferredDtype<Name>>;
  /** From a flat list of values. Without a dtype, it is the one that they suggest. */
  new (data: ArrayLike<unknown>, shape?: readonly number[], dtype?: DtypeLike, options?: LayoutOptions): NDArray;
}

/** What `NDArray<Name>` stands for. Unlike an inferred type it takes that dtype only. */
export interface DeclaredNDArray<Name extends string> extends NDArrayOf<InferredDtype<Name>> {}

/** An n-dimensional array. `NDArray<'float32'>` is one whose `data` is known to be a `Float32Array`. */
export type NDArray<Name extends string = string> = string extends Name ? NDArrayOf : DeclaredNDArray<Name>;

/**
 * An n-dimensional array with NumPy's dtypes. It holds the elements and does no arithmetic.
 *
 * @example new NDArray(Int16Array.of(1, 2, 3, 4), [2, 2]).toList() // [[1, 2], [3, 4]]
 */
export const NDArray = /* @__PURE__ */ Object.defineProperty(NDArrayOf, 'name', {
  value: 'NDArray',
}) as NDArrayConstructor;

/** `toJsonElement` for the writer, which is to know whole floats for floats. */
export function jsonElements(context: HookContext | undefined): (element: unknown, type: Dtype) => unknown {
  return (element, type) =>
    type.kind === 'f' ? keepFloat(toJsonElement(element, type), context) : toJsonElement(element, type);
}

/** An element as it stands in JSON lists: narrow floats in their own shortest digits, and bytes as Latin-1 text. */
export function toJsonElement(element: unknown, { kind, itemSize, fields }: Dtype): unknown {
  if (kind === 'f' && itemSize < 8) return shortestFloat32(element as number);
  if (kind === 'c' && itemSize === 8) {
    const { re, im } = element as Complex;
    return new Complex(shortestFloat32(re), shortestFloat32(im));
  }
  return /[SV]/.test(kind) && !fields ? toText(element as Uint8Array) : element;
}

function isStorageOf(data: List, type: Dtype): boolean {
  const tag = tagOf(data).replace('Clamped', '');
  return tag === 'Float16Array' ? type.name === 'float16' : tag === storageClass(type).name && type.kind !== 'O';
}

/** A Float16Array is kept as its bits, and a Buffer as a plain Uint8Array. */
function asStorage(data: TypedArray, type: Dtype): TypedArray {
  const Storage = storageClass(type);
  return data.constructor === Storage ? data : new Storage(data.buffer, data.byteOffset, data.length);
}

/** Column-major data of this shape, in row-major order. Bytes are moved, so that a NaN keeps its bits. */
function transposed(data: TypedArray | unknown[], shape: readonly number[], type: Dtype): TypedArray | unknown[] {
  if (Array.isArray(data)) return gather(data, fortranView(shape, 1), 1, [] as unknown[]);
  const result = new (storageClass(type))(data.length);
  gather(bytesOf(data), fortranView(shape, type.itemSize), type.itemSize, bytesOf(result));
  return result;
}
