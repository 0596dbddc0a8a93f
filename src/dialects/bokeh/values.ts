import type { BokehBaseOptions } from '../common/bokeh/base.js';

export interface BokehOptions extends BokehBaseOptions {
  /** Whether bytes are gzipped, as from Bokeh 3.8. By default they are written so, and read either way. */
  gzip?: boolean;
  /** A Date is written as `'milliseconds'` (the default), or `'tagged'`, which only BokehJS reads. */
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
  declare readonly value?: unknown;
  declare readonly field?: string;
  declare readonly expr?: unknown;
  declare readonly transform?: unknown;
  declare readonly units?: string;

  constructor(fields: SpecFields) {
    Object.assign(this, fields);
  }
}

/** The objects that are written as they are and not as maps. */
export const structs: WeakSet<object> = new WeakSet();

/** The Uint8Arrays that were read from `bytes`, and so go back as that and not as typed arrays. */
export const byteStrings: WeakSet<object> = new WeakSet();

/**
 * Marks an object to be written as a plain object, as the envelope of a document is. Any other becomes a `map`.
 *
 * @example bokeh.stringify(struct({ title: 'Plot', roots: [plot] }))
 */
export function struct<T extends object>(object: T): T {
  structs.add(object);
  return object;
}
