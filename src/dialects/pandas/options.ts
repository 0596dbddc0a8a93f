import { isPlainObject, type OptionRules } from '../../kit/index.js';

export type Orient = 'split' | 'records' | 'index' | 'columns' | 'values' | 'table';

/** The digits of a second that each unit has. */
export const PLACES = { s: 0, ms: 3, us: 6, ns: 9 } as const;

export type DateUnit = keyof typeof PLACES;

export interface PandasOptions {
  /** Writing defaults to `'columns'`, or `'index'` for a series. Reading goes by the document's shape. */
  orient?: Orient;
  /** JSON Lines: one record on each line. */
  lines?: boolean;
  /** The unit of epoch times. By default `'ms'` or, where that would lose digits, a finer one. */
  dateUnit?: DateUnit;
  /** Writing: `'epoch'` by default, but `'iso'` in the orient `table`. */
  dateFormat?: 'epoch' | 'iso';
  /** Writing: `false` leaves the index out of `split` and `table`. */
  index?: boolean;
  /** Reading: what the document holds. By default it goes by the document's shape. */
  typ?: 'frame' | 'series';
  /** Reading: more columns to take as times than those with pandas' usual names, or `false` for none. */
  convertDates?: boolean | readonly string[];
  /** Reading: dtypes by column name. */
  dtypes?: Readonly<Record<string, string>>;
}

const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === 'string');

export const RULES: OptionRules = {
  orient: ['split', 'records', 'index', 'columns', 'values', 'table'],
  lines: [false, true],
  dateUnit: Object.keys(PLACES),
  dateFormat: ['epoch', 'iso'],
  index: [false, true],
  typ: ['frame', 'series'],
  convertDates: {
    expected: 'a boolean or a list of names',
    test: (value) => typeof value === 'boolean' || isTexts(value),
  },
  dtypes: { expected: 'dtypes by column name', test: (value) => isPlainObject(value) && isTexts(Object.values(value)) },
};
