import { JsonError } from '../../index.js';

const UNITS = [
  'years',
  'months',
  'weeks',
  'days',
  'hours',
  'minutes',
  'seconds',
  'milliseconds',
  'microseconds',
] as const;

export type DeltaFields = { readonly [Unit in (typeof UNITS)[number]]?: number };

/**
 * dateutil's `relativedelta`, normalised as there. A Temporal.Duration will do for `fields`.
 *
 * @example new RelativeDelta({ months: 14, weeks: 1 }) // 1 year, 2 months, 7 days
 */
export class RelativeDelta {
  /** Whole years. */
  readonly years: number;
  /** Up to 11, beside the years. */
  readonly months: number;
  /** Days, with 7 for each week. */
  readonly days: number;
  /** Up to 23. */
  readonly hours: number;
  /** Up to 59. */
  readonly minutes: number;
  /** Up to 59. */
  readonly seconds: number;
  /** Up to 999,999. */
  readonly microseconds: number;

  constructor(fields: DeltaFields) {
    const of = (unit: keyof DeltaFields): number => fields[unit] ?? 0;
    if (!UNITS.every((unit) => Number.isSafeInteger(of(unit))))
      throw new JsonError('unsupported', 'The fields of a RelativeDelta must be whole numbers');
    let carried = 0;
    const keep = (amount: number, per: number): number => {
      const total = amount + carried;
      carried = Math.trunc(total / per);
      return total - carried * per;
    };
    this.microseconds = keep(of('microseconds') + 1000 * of('milliseconds'), 1e6);
    this.seconds = keep(of('seconds'), 60);
    this.minutes = keep(of('minutes'), 60);
    this.hours = keep(of('hours'), 24);
    this.days = of('days') + 7 * of('weeks') + carried;
    carried = 0;
    this.months = keep(of('months'), 12);
    this.years = of('years') + carried;
  }
}
