// Arrays as Python's `tolist` gives them.

import { type Dtype, NDArray } from '../../../arrays/index.js';
import type { Mark } from '../../../kit/index.js';
import { float } from '../python/float.js';
import { asLists, recordAsList } from './payload.js';

/** A number that is written as a float. Only whole ones need the mark. */
export function asFloat(value: number): unknown {
  return Number.isInteger(value) ? float(value) : value;
}

/** Floats of any width as doubles, whose digits are those that Python prints. */
export function widened(array: NDArray): NDArray {
  return array.type.kind === 'f' && array.dtype !== 'float64'
    ? new NDArray(array.flat(), array.shape, 'float64')
    : array;
}

type Convert = (element: unknown, type: Dtype) => unknown;

function asInPython(convert: Convert | undefined): Convert {
  return (element, type) => {
    if (type.kind === 'f') return asFloat(element as number);
    return type.fields || !convert ? recordAsList(element, type) : convert(element, type);
  };
}

/** For use inside `verbatim`. `convert` may replace the elements that are no floats or records. */
export function pythonLists(array: NDArray, convert?: Convert): Mark {
  const isNumbers = array.shape.length > 0 && 'iuf'.includes(array.type.kind);
  return isNumbers ? asLists(widened(array)) : asLists(array, asInPython(convert));
}

/** The same as the whole result of a hook, where rank 0 gives one unmarked value. */
export function tolist(array: NDArray, convert?: Convert): unknown {
  return array.shape.length ? pythonLists(array, convert) : array.toList(asInPython(convert));
}
