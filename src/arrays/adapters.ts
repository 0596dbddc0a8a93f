// NDArray to and from other libraries' arrays. Each library is the caller's: here it is known only by its shape.

import { JsonError } from '../text/errors/error.js';
import { Complex } from './complex.js';
import type { TypedArray } from './dtypes/static-types.js';
import { NDArray } from './ndarray.js';
import { fromHalf } from './numbers.js';
import { checkShape, sizeOf, spellShape } from './shape.js';
import { checkView, gather } from './storage/typed-arrays.js';

/** An array of the `ndarray` package, or a view of one. */
export interface StridedArray {
  readonly data: ArrayLike<unknown> | { readonly length: number; get(index: number): unknown };
  readonly shape: readonly number[];
  readonly stride?: readonly number[];
  readonly offset: number;
}

/** Shares the data of a view that is row-major and has no gaps, and copies that of any other. */
export function fromNdarray({ data, shape: given, stride: strides = [], offset }: StridedArray): NDArray {
  const shape = checkShape(given);
  const view = { shape, strides, offset };
  const size = sizeOf(shape);
  checkView(view, 1, data.length);
  if (!ArrayBuffer.isView(data)) {
    const source = 'get' in data ? Array.from({ length: data.length }, (_, index) => data.get(index)) : data;
    return new NDArray(gather(source, view, 1, [] as unknown[]), shape);
  }
  const whole = new NDArray(data as TypedArray);
  const source = whole.data as TypedArray;
  if (strides.every((stride, axis) => stride === sizeOf(shape.slice(axis + 1))))
    return new NDArray(source.subarray(offset, offset + size), shape, whole.type);
  const { itemSize } = whole.type;
  const inBytes = { strides: strides.map((stride) => stride * itemSize), offset: offset * itemSize };
  return NDArray.fromBytes(whole.toBytes(), shape, whole.type, inBytes);
}

/** Real numbers keep their typed array, shared; other dtypes become a plain array of values. */
export function toNdarray<Result>(array: NDArray, ndarray: (data: never, shape: number[]) => Result): Result {
  const { dtype, type, data } = array;
  const isReal = 'iuf'.includes(type.kind);
  const values = dtype === 'float16' ? Float32Array.from(data as Uint16Array, fromHalf) : isReal ? data : array.flat();
  return ndarray(values as never, [...array.shape]);
}

/** A tensor of TensorFlow.js. */
export interface Tensor {
  readonly shape: readonly number[];
  readonly dtype: string;
  dataSync(): ArrayLike<unknown>;
}

export interface TensorModule<Result> {
  tensor(values: never, shape: never, dtype: never): Result;
  complex(real: never, imag: never): unknown;
  tidy(make: never): unknown;
}

interface TensorOptions {
  /** Lets floats of 64 bits be rounded to 32. */
  round?: boolean | undefined;
}

/** A copy, which outlives the tensor. */
export function fromTensor(tensor: Tensor): NDArray {
  const { shape, dtype } = tensor;
  return new NDArray((tensor.dataSync() as TypedArray).slice(), shape, dtype === 'string' ? 'U' : dtype);
}

const TENSOR_DTYPES: Readonly<Record<string, string>> = {
  b: 'bool',
  i: 'int32',
  u: 'int32',
  f: 'float32',
  c: 'complex64',
};

/** Tensors have 32 bits. A value that needs more is an error, unless `round` allows that for floats. */
export function toTensor<Result>(
  array: NDArray,
  tf: TensorModule<Result>,
  { round = false }: TensorOptions = {},
): Result {
  const { kind } = array.type;
  const make = (values: unknown, dtype: string): Result =>
    tf.tensor(values as never, [...array.shape] as never, dtype as never);
  if (kind === 'U') return make(array.flat(), 'string');
  const dtype = TENSOR_DTYPES[kind];
  if (!dtype) throw new JsonError('unsupported', `A tensor cannot hold the dtype ${array.dtype}`);
  const isNarrowed = array.dtype === 'float64' || array.dtype === 'complex128';
  if (isNarrowed && !round && (array.data as Float64Array).some((value) => !Object.is(Math.fround(value), value))) {
    const remedy = 'Pass { round: true } to allow it.';
    throw new JsonError('unsupported', `A tensor would round these values to ${dtype}`, { remedy });
  }
  const data = new NDArray(array.dtype === dtype ? array.data.slice() : array.flat(), array.shape, dtype).data;
  if (kind !== 'c') return make(data, dtype);
  const part = (which: number): never =>
    make(
      (data as Float32Array).filter((_, at) => at % 2 === which),
      'float32',
    ) as never;
  return tf.tidy((() => tf.complex(part(0), part(1))) as never) as Result;
}

/** A dense or sparse matrix of math.js. */
export interface Matrix {
  size(): number[];
  toArray(): unknown;
}

export interface MatrixModule<Result> {
  matrix(data: never): Result;
  complex(re: number, im: number): unknown;
}

/** Without a dtype, it is the one that the elements suggest: `object` for BigNumbers, Fractions and Units. */
export function fromMatrix(matrix: Matrix, dtype?: string): NDArray {
  const { shape, data } = NDArray.fromList(matrix.toArray(), 'object', { shape: matrix.size() });
  const values = (data as ({ isComplex?: true } | null)[]).map((cell) => (cell?.isComplex ? Complex.from(cell) : cell));
  return new NDArray(values, shape, dtype);
}

/** A dense matrix of the math.js that you pass. Complex numbers become its own. */
export function toMatrix<Result>(array: NDArray, math: MatrixModule<Result>): Result {
  const { shape } = array;
  if (shape.length === 0 || shape.slice(0, -1).includes(0))
    throw new JsonError('unsupported', `A matrix of math.js cannot have the shape ${spellShape(shape)}`);
  return math.matrix(
    array.toList((cell) => (cell instanceof Complex ? math.complex(cell.re, cell.im) : cell)) as never,
  );
}
