// `jsonwright/arrays`: classes that hold scientific data.

export { fromMatrix, fromNdarray, fromTensor, toMatrix, toNdarray, toTensor } from './adapters.js';
export { Complex, type ComplexOptions, complexType } from './complex.js';
export { type Descr, Dtype, type DtypeLike, type Field } from './dtypes/dtype.js';
export type { ByteOrder } from './dtypes/spellings.js';
export type { DtypeName, InferredDtype, TypedArray } from './dtypes/static-types.js';
export { type Cells, Column, type Label } from './frames/column.js';
export { Frame, type FrameOptions, type RecordsOptions, Series, type SeriesOptions } from './frames/frame.js';
// A program that emits declarations must be able to name these.
export type { DeclaredNDArray, NDArrayConstructor, NDArrayOf } from './ndarray.js';
export { type BytesOptions, type ListOptions, NDArray, type Order, type ViewOptions } from './ndarray.js';
export { fromNpy, toNpy } from './npy.js';
