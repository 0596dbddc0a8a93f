// The Table Schema of the orient `table`, both ways.

import type { Column } from '../../arrays/index.js';
import { contents, isPlainObject, type Members } from '../../kit/index.js';

const EXTENSION = /^(U?Int(8|16|32|64)|Float(32|64)|boolean|string)$/;
const TYPES: readonly (readonly [RegExp, string])[] = [
  [/^u?int/i, 'integer'],
  [/^(float|complex)/i, 'number'],
  [/^bool/, 'boolean'],
  [/^datetime/, 'datetime'],
  [/^timedelta/, 'duration'],
  [/^(category|string)/, 'any'],
];

export function fieldOf(name: unknown, { dtype, zone, categories, ordered }: Column): Members {
  const type = TYPES.find(([pattern]) => pattern.test(dtype))?.[1] ?? 'string';
  if (categories) return { name, type, constraints: { enum: contents(categories) }, ordered };
  return { name, type, tz: zone, extDtype: EXTENSION.test(dtype) ? dtype : undefined };
}

/** What a field says about its column. */
export interface Hint {
  /** Where it has none, the cells decide. */
  readonly dtype?: string | undefined;
  /** For a column without a cell that is not null. */
  readonly emptyDtype?: string | undefined;
  readonly isFloat?: boolean;
  readonly categories?: readonly unknown[];
  readonly ordered?: boolean;
}

export function hintOf({ type, tz, extDtype, constraints, ordered }: Members, hasRows: boolean): Hint {
  if (typeof extDtype === 'string' && EXTENSION.test(extDtype)) return { dtype: extDtype };
  if (isPlainObject(constraints) && Array.isArray(constraints.enum))
    return { dtype: 'category', categories: constraints.enum, ordered: ordered === true };
  switch (type) {
    case 'datetime':
      // pandas has no name for a fixed offset, and writes those times in UTC.
      if (tz === null) return { dtype: 'datetime64[ns, UTC]' };
      return { dtype: typeof tz === 'string' ? `datetime64[ns, ${tz}]` : 'datetime64[ns]' };
    case 'duration':
      return { dtype: 'timedelta64[ns]' };
    case 'number':
      return { isFloat: true, emptyDtype: 'float64' };
    case 'integer':
      return { emptyDtype: hasRows ? 'Int64' : 'int64' };
    case 'boolean':
      return { emptyDtype: hasRows ? 'boolean' : 'bool' };
    default:
      return { dtype: 'object' };
  }
}
