import type { BokehBaseOptions } from '../common/bokeh/base.js';

export interface BokehOptions extends BokehBaseOptions {
  /**
   * Whether bytes are gzipped, as from Bokeh 3.8.
   * By default both are read, and what was read goes back as it came; other bytes are gzipped.
   */
  gzip?: boolean;
  /** A Date is written as `'milliseconds'` (the default), or `'tagged'`, which only BokehJS reads. One that was read goes back tagged. */
  dates?: 'milliseconds' | 'tagged';
}

export const SPEC_KINDS = ['value', 'field', 'expr'] as const;

export type SpecFields = ({ value: unknown } | { field: string } | { expr: unknown }) & {
  transform?: unknown;
  units?: string;
};

/**
 * What a vectorised property is set to: a value, a column's name or an expression.
 *
 * @example new Spec({ field: 'x' })
 */
export class Spec {
  /** One value for all points. */
  declare readonly value?: unknown;
  /** The name of the column that has a value for each point. */
  declare readonly field?: string;
  /** A model that computes the values. */
  declare readonly expr?: unknown;
  /** A model that maps the values before they are used. */
  declare readonly transform?: unknown;
  /** Such as `'data'` or `'screen'`. */
  declare readonly units?: string;

  constructor(fields: SpecFields) {
    Object.assign(this, fields);
  }
}

/** The objects that are written as they are and not as maps. */
export const structs: WeakSet<object> = new WeakSet();

/** How a value stood in the document that it was read from. */
export interface Origin {
  /** Its `type`, where the value alone does not tell: a Uint8Array may have been `bytes` or a `typed_array`. */
  readonly type?: unknown;
  readonly gzip?: boolean | undefined;
}

export const origins: WeakMap<object, Origin> = new WeakMap();

/**
 * Marks an object to be written as a plain object, as the envelope of a document is. Any other becomes a `map`.
 *
 * @example bokeh.stringify(struct({ title: 'Plot', roots: [plot] }))
 */
export function struct<T extends object>(object: T): T {
  structs.add(object);
  return object;
}
