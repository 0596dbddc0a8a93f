import { NDArray } from '../../arrays/index.js';
import type { Mark } from '../../kit/index.js';
import { asLists, recordAsList } from './array-payload.js';
import { float } from './python-float.js';

/**
 * An array's elements as `tolist` gives them: narrow floats with a double's digits, complex numbers and bytes for the
 * dialect to tag, and records without their names. Times are ISO text or counts, which NumPy takes in every unit.
 */
export function pythonLists(array: NDArray): Mark {
  const { shape, type } = array;
  if (shape.length > 0 && 'iuf'.includes(type.kind))
    return asLists(type.kind === 'f' && type.itemSize < 8 ? new NDArray(array.flat(), shape, 'float64') : array);
  return asLists(array, (cell, cellType) =>
    cellType.kind === 'f' ? float(cell as number) : recordAsList(cell, cellType),
  );
}
