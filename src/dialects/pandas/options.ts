import type { Label } from '../../arrays/index.js';
import { isPlainObject, type OptionRules } from '../../kit/index.js';

export type Orient = 'split' | 'records' | 'index' | 'columns' | 'values' | 'table';

/** The digits of a second that each unit has. */
export const PLACES = { s: 0, ms: 3, us: 6, ns: 9 } as const;

export type DateUnit = keyof typeof PLACES;

/** A column that was taken for times, though neither the document nor an option says that it holds any. */
export interface Guess {
  /** `null` if it has none. */
  readonly name: Label;
  /** Whether it is a level of the index. */
  readonly isIndex: boolean;
  /** The unit that its numbers were taken to count; `undefined` if it was ISO text. */
  readonly unit: DateUnit | undefined;
}

/** The options of `pandas`, beside the usual ones. */
export interface PandasOptions {
  /** Writing defaults to `'columns'`, or `'index'` for a series. Reading goes by the document's shape. */
  orient?: Orient;
  /** JSON Lines: one record on each line. */
  lines?: boolean;
  /**
   * The unit of epoch times. On writing it cuts what is finer.
   * By default the one that they were read in, or else `'ms'` or a finer one that loses no digit.
   */
  dateUnit?: DateUnit;
  /** Writing: by default as the times were read, or else `'epoch'`. The orient `table` is always `'iso'`. */
  dateFormat?: 'epoch' | 'iso';
  /** Writing: `false` leaves the index out of `split` and `table`. */
  index?: boolean;
  /** Reading: what the document holds. By default it goes by the document's shape. */
  typ?: 'frame' | 'series';
  /** Reading: more columns to take as times than those with pandas' usual names, or `false` for none. */
  convertDates?: boolean | readonly string[];
  /** Reading: dtypes by column name. */
  dtypes?: Readonly<Record<string, string>>;
  /** Reading: called for each column that is taken for times by its name or its looks alone. */
  onGuess?: (guess: Guess) => void;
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
  onGuess: { expected: 'a function', test: (value) => typeof value === 'function' },
  dtypes: { expected: 'dtypes by column name', test: (value) => isPlainObject(value) && isTexts(Object.values(value)) },
};
