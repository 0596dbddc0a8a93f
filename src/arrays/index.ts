// `jsonwright/arrays`: carriers for scientific data.

export { Complex, type ComplexOptions, complexType } from './complex.js';
export { type Descr, Dtype, type DtypeLike, type Field } from './dtype.js';
export type { ByteOrder } from './dtype-spellings.js';
export { type BytesOptions, type ListOptions, NDArray, type Order, type ViewOptions } from './ndarray.js';
export type { TypedArray } from './storage.js';
