// Fast path: a scalar goes straight to its text, without a decision. That is right where there is no replacer and
// no type with a test (`plan.hasPlainScalars`), and for the dialect's own scalars, which no hook sees.

import { PIECE_LENGTH } from '../emit/containers.js';
import { bigintText, finiteText } from '../emit/tokens.js';
import type { FloatWidth } from '../frame.js';
import type { WritePlan } from '../plan.js';

/** `''` for a value that an option or the dialect has a say in. */
export function plainScalarText(value: unknown, width: FloatWidth, plan: WritePlan, takesBigints: boolean): string {
  if (typeof value === 'string') return value.length > PIECE_LENGTH ? '' : plan.escaper.quote(value);
  if (typeof value === 'number') {
    const isOrdinary = value === 0 ? 1 / value > 0 : Number.isFinite(value);
    return isOrdinary && !plan.floatFormat ? finiteText(value, width, plan) : '';
  }
  if (typeof value === 'boolean') return value ? 'true' : 'false';
  if (typeof value === 'bigint') return takesBigints ? bigintText(value, plan) : '';
  return value === null && !plan.options.exclude?.nulls ? 'null' : '';
}
