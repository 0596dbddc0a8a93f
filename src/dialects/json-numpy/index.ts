import type { Codec } from '../../index.js';
import { createDialect, verbatim } from '../../kit/index.js';
import { arrayDialect } from '../common/arrays/numpy-base.js';
import { arrayFromBase64, asBase64, readHeader } from '../common/arrays/payload.js';

/**
 * The format of the Python package json-numpy.
 *
 * @example jsonNumpy.stringify(Int16Array.of(1, 2)) // {"__numpy__": "AQACAA==", "dtype": "<i2", "shape": [2]}
 */
export const jsonNumpy: Codec = createDialect(
  arrayDialect({
    name: 'json-numpy',
    keys: ['__numpy__'],
    write: (array) => verbatim({ __numpy__: asBase64(array.toBytes()), dtype: array.type.descr, shape: array.shape }),
    read: ({ __numpy__: text, dtype, shape }, budget, place) =>
      arrayFromBase64(text, readHeader({ dtype, shape }, place), budget, place),
  }),
);
