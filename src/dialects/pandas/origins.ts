// What a document said about a column that a Column has no room for, so that it goes back as it came.

import type { Column, Label, NDArray } from '../../arrays/index.js';
import type { Members } from '../../kit/index.js';
import type { DateUnit } from './options.js';

export interface Origin {
  /** The unit that its times were counted in. */
  readonly epochUnit?: DateUnit | undefined;
  /** The unit down to which the ISO text of its times went. */
  readonly isoUnit?: DateUnit | undefined;
  /** Its name, and that name as parsed, in which a whole float is still a float. */
  readonly name?: readonly [label: Label, parsed: unknown];
  /** Its field in the schema of the orient `table`. */
  readonly field?: Members | undefined;
}

/** By the values, which a column keeps when it is renamed or moved to another frame. */
const origins = new WeakMap<NDArray, Origin & { readonly dtype: string }>();

export function originOf({ values, dtype }: Column): Origin {
  const origin = origins.get(values);
  return origin?.dtype === dtype ? origin : {};
}

/** The name to write. */
export function nameOf(column: Column): unknown {
  const [label, parsed] = originOf(column).name ?? [];
  return label === column.name ? parsed : column.name;
}

export function remember(column: Column, origin: Origin): Column {
  origins.set(column.values, { ...originOf(column), ...origin, dtype: column.dtype });
  return column;
}
