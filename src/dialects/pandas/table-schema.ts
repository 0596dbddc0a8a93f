// The Table Schema of the orient `table`, both ways.

import type { Column } from '../../arrays/index.js';
import { contents, isPlainObject, type Members } from '../../kit/index.js';
import { originOf } from './origins.js';

const EXTENSION = /^(U?Int(8|16|32|64)|Float(32|64)|boolean|str|string)$/;
const TYPES: readonly (readonly [RegExp, string])[] = [
  [/^u?int/i, 'integer'],
  [/^(float|complex)/i, 'number'],
  [/^bool/, 'boolean'],
  [/^datetime/, 'datetime'],
  [/^timedelta/, 'duration'],
  [/^(category|string)/, 'any'],
];

export function fieldOf(name: unknown, column: Column): Members {
  const { dtype, zone, categories, ordered } = column;
  const { field } = originOf(column);
  if (field && !categories) return { ...field, name };
  const type = TYPES.find(([pattern]) => pattern.test(dtype))?.[1] ?? 'string';
  if (!categories) return { name, type, tz: zone, extDtype: EXTENSION.test(dtype) ? dtype : undefined };
  // As they were read, whole floats among them are still floats.
  const listed = (field?.constraints as { enum?: unknown[] } | undefined)?.enum ?? categories;
  return { ...field, name, type, constraints: { enum: contents(listed) }, ordered };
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

const hasOffset = (cell: unknown): boolean =>
  typeof cell === 'string' && /(Z|:\d\d[+-]\d\d:\d\d|\.\d{1,9}[+-]\d\d:\d\d)$/.test(cell);

export function hintOf({ type, tz, extDtype, constraints, ordered }: Members, cells: readonly unknown[]): Hint {
  const hasRows = cells.length > 0;
  if (typeof extDtype === 'string' && EXTENSION.test(extDtype)) return { dtype: extDtype };
  if (isPlainObject(constraints) && Array.isArray(constraints.enum))
    return { dtype: 'category', categories: constraints.enum, ordered: ordered === true };
  switch (type) {
    case 'datetime':
      if (typeof tz === 'string') return { dtype: `datetime64[ns, ${tz}]` };
      // Older pandas has no name for a fixed offset, and writes those times in UTC.
      return { dtype: tz === null || cells.some(hasOffset) ? 'datetime64[ns, UTC]' : 'datetime64[ns]' };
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
