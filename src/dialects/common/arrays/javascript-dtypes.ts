// For formats that a browser reads into typed arrays, and that so have only some of NumPy's dtypes.

import { NDArray } from '../../../arrays/index.js';

/** The dtypes that BokehJS and plotly.js have typed arrays for. */
export const BINARY_DTYPE = /^(u?int(8|16|32)|float(32|64))$/;

/** 64-bit integers in the first of these widths that holds them all. Other arrays stay as they are. */
export function narrowed(array: NDArray, widths: readonly number[]): NDArray {
  if (!/^u?int64$/.test(array.dtype)) return array;
  const wrap = array.dtype === 'int64' ? BigInt.asIntN : BigInt.asUintN;
  const bits = widths.find((width) => (array.data as BigInt64Array).every((value) => wrap(width, value) === value));
  return bits ? new NDArray(array.data, array.shape, array.dtype.replace('64', `${bits}`)) : array;
}
