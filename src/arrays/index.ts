// `jsonwright/arrays`: carriers for scientific data.

export { fromMatrix, fromNdarray, fromTensor, toMatrix, toNdarray, toTensor } from './adapters.js';
export { type Cells, Column, type Label } from './column.js';
export { Complex, type ComplexOptions, complexType } from './complex.js';
export { type Descr, Dtype, type DtypeLike, type Field } from './dtype.js';
export type { ByteOrder } from './dtype-spellings.js';
export { Frame, type FrameOptions, type RecordsOptions, Series, type SeriesOptions } from './frame.js';
export { type BytesOptions, type ListOptions, NDArray, type Order, type ViewOptions } from './ndarray.js';
export { fromNpy, toNpy } from './npy.js';
export type { TypedArray } from './storage.js';
