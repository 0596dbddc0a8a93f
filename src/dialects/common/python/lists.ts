// Arrays from what NumPy's `tolist` gives, in the formats that tag whatever it leaves in the lists.

import { type Dtype, NDArray } from '../../../arrays/index.js';
import type { ByteBudget, Place } from '../../../kit/index.js';
import { arrayFromList, type ClaimedHeader } from '../arrays/payload.js';

/** More than the axes of an array and of its fields. */
const DEEPEST = 128;

/** How many lists and elements `toList` makes. An array without any bytes can still have many. */
export function countValues(shape: readonly number[], type?: Dtype): number {
  const element = (type?.fields ?? []).reduce((count, field) => count + countValues(field.shape, field.type), 1);
  return shape.reduceRight((inside, length) => 1 + length * inside, element);
}

/** A record's field that is an array stays one in `tolist`. */
function withListedFields(value: unknown, budget: ByteBudget, place: Place, depth = 0): unknown {
  if (Array.isArray(value) && depth < DEEPEST)
    return value.map((item) => withListedFields(item, budget, place, depth + 1));
  if (!(value instanceof NDArray)) return value;
  budget.spendValues(countValues(value.shape, value.type), place, 8);
  return value.toList();
}

export function arrayFromPython(
  lists: unknown,
  header: ClaimedHeader & { dtype: string },
  budget: ByteBudget,
  place: Place,
): NDArray {
  const { dtype } = header;
  // NumPy 2's strings of any length.
  if (dtype.startsWith('StringDType(')) return arrayFromList(lists, { ...header, dtype: 'object' }, budget, place);
  return arrayFromList(/^[[{]/.test(dtype) ? withListedFields(lists, budget, place) : lists, header, budget, place);
}
